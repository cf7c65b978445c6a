import paths from './xml-paths.sql?raw';
import text from './xml-text.sql?raw';

export const xmlFiles: readonly string[] = [text, paths];
