import aggregates from './aggregates.sql?raw';
import arithmetic from './arithmetic.sql?raw';
import definitions from './definitions.sql?raw';
import dictionary from './dictionary.sql?raw';
import objects from './objects.sql?raw';
import storage from './storage.sql?raw';

/** What translated operators, queries and DDL rely on. */
export const operatorFiles: readonly string[] = [storage, arithmetic, aggregates, definitions, dictionary, objects];
