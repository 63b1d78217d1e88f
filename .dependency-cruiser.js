// Keeps imports going one way. docs/architecture.md says what each layer is for.

/**
 * The layers of each folder, lowest first. A layer is a file or folder, or a list of them that may
 * not import each other. `*` stands for all that are not listed.
 */
const LAYERS = {
  'packages/runtime/src': [
    '*',
    'base',
    'schema',
    'arguments',
    'collect',
    'join',
    'cache',
    'text',
    'selection',
    ['helpers', 'testing'],
    'upstream',
    'index.ts',
  ],
  'packages/load/src': ['model', 'projector', 'batch', 'loader', 'sql', 'orms', '*'],
  'packages/load/src/loader': [
    'base',
    'plan',
    'request',
    'fetch',
    'read',
    ['calls', 'resolve'],
    '*',
  ],
  'packages/orm/src': [
    'errors.ts',
    'sql',
    'adapter.ts',
    'request',
    'mapping',
    'statement',
    'filters',
    'rows',
    'pages',
    'plan',
    ['check', 'types'],
    '*',
    ['drizzle', 'orchid'],
  ],
};

/** One rule for each name: it may import only from itself and from lower layers. */
function layerRules(root, layers) {
  const listed = layers.flat().filter((name) => name !== '*');
  const pathOf = (name) =>
    name === '*' ? `^${root}/(?!(${listed.join('|')})(/|$))` : `^${root}/${name}(/|$)`;
  return layers.flatMap((layer, height) =>
    [layer].flat().flatMap((name) => {
      const forbidden = layers
        .slice(height)
        .flat()
        .filter((other) => other !== name);
      if (!forbidden.length) return [];
      return {
        name: 'only-lower-layers',
        severity: 'error',
        from: { path: pathOf(name) },
        to: { path: forbidden.map(pathOf) },
      };
    }),
  );
}

export default {
  forbidden: [
    { name: 'no-cycle', severity: 'error', from: {}, to: { circular: true } },
    ...Object.entries(LAYERS).flatMap(([root, layers]) => layerRules(root, layers)),
  ],
  options: {
    includeOnly: '^packages/[^/]+/src/',
    // Type imports count.
    tsPreCompilationDeps: true,
  },
};
