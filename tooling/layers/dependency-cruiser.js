// The rules that `npm run lint` holds imports to.
import { LAYERS, USES } from './layers.js';

const anyOf = (names) => `(${names.join('|').replaceAll('.', '\\.')})(/|$)`;
const rule = (name, from, to) => ({ name, severity: 'error', from, to });

function layerRules(workspace, list) {
  const layers = list.split(/\s+/);
  const source = `^${workspace}/src/`;
  const unlisted = { path: source, pathNot: source + anyOf(layers) };
  return [
    rule('not-in-layers.js', { path: source }, unlisted),
    ...layers
      .slice(0, -1)
      .map((layer, index) =>
        rule(
          'imports-a-higher-layer',
          { path: source + anyOf([layer]) },
          { path: source + anyOf(layers.slice(index + 1)), dependencyTypesNot: ['type-only'] },
        ),
      ),
    rule(
      'imports-another-workspace',
      { path: source },
      { path: '^(packages|apps|tooling)/', pathNot: `^${anyOf([workspace, ...USES[workspace]])}` },
    ),
  ];
}

export default {
  forbidden: [
    ...Object.entries(LAYERS).flatMap(([workspace, list]) => layerRules(workspace, list)),
    rule(
      'driver-imports-the-other-driver',
      { path: '^apps/server/src/database/(oracle|postgres)/' },
      { path: '^apps/server/src/database/(oracle|postgres)/', pathNot: '^apps/server/src/database/$1/' },
    ),
  ],
  options: {
    exclude: { path: 'node_modules|\\.test\\.ts$' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
