/**
 * Each workspace's top-level folders and files, from the ground up. At run time an entry imports only those before it,
 * so no circle can form among them. Types may be imported from anywhere in the workspace.
 */
export const LAYERS = {
  'packages/core': 'text uris media-types parameters entity-tags markup documents templates admin-api index.ts',
  'packages/syntax': 'dialect-error.ts faults.ts warnings.ts lexer json-path xquery sql plsql scripts index.ts',
  'packages/dialect': `names.ts types catalog sql functions documents json xml xquery plsql supplied translate-query.ts
    scripts language.ts install index.ts`,
  'packages/client': 'errors json options.ts links http formats states resources client.ts gallery index.ts',
  'apps/server': `group-by.ts locations.ts version.ts problems database project stores access handlers templates server-context.ts
    runtime import-export openapi admin http server.ts cli`,
  'apps/admin': `styles api controls session shell schema templates access code reference editor import-export router.ts
    App.vue main.ts`,
};

/** The other workspaces that each one imports. */
export const USES = {
  'packages/core': [],
  'packages/syntax': [],
  'packages/dialect': ['packages/syntax'],
  'packages/client': ['packages/core'],
  'apps/server': ['packages/core', 'packages/syntax', 'packages/dialect'],
  'apps/admin': ['packages/core'],
};
