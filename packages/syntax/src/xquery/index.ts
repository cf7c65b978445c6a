export * from './grammar/module.ts';
export type * from './tree.ts';
