import paths from './json-paths.sql?raw';
import results from './json-results.sql?raw';
import text from './json-text.sql?raw';

export const jsonFiles: readonly string[] = [text, paths, results];
