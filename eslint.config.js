import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';
import imports from './scripts/lint-imports.js';

/** Holds a package's source to its layers, lowest first. Those that share a layer stay apart. */
function layered(name, layers) {
  const root = fileURLToPath(new URL(`packages/${name}/src`, import.meta.url));
  return {
    files: [`packages/${name}/src/**/*.ts`],
    rules: { 'imports/layers': ['error', { root, layers: layers.map((layer) => [layer].flat()) }] },
  };
}

export default defineConfig(
  globalIgnores(['**/dist/', '**/generated/', '**/*.golden.*']),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['{packages,examples}/*/src/**/*.ts'],
    // Its types exist only once it is installed. Its own `npm test` runs tsc.
    ignores: ['examples/prisma/**'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    plugins: { imports },
    rules: { 'imports/no-cycle': 'error' },
  },
  layered('runtime', [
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
    'index.ts',
  ]),
  layered('load', ['core', 'batch', 'loader', 'orms', '*']),
  layered('orm', [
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
  ]),
  {
    files: ['**/test/**'],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
);
