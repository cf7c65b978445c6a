export * from './grammar/blocks.ts';
export * from './grammar/conditional-compilation.ts';
export * from './grammar/cursor-openers.ts';
export * from './grammar/units.ts';
export type * from './tree.ts';
