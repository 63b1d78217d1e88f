import { defineConfig, mergeConfig } from 'vitest/config';
import base from '../../vitest.base.ts';

// The memory tests collect garbage on demand.
const execArgv = ['--expose-gc'];
const memory = 'test/cost/memory.test.ts';

// The tests import the built package, so that they cover what ships.
export default defineConfig({
  test: {
    projects: [
      mergeConfig(base, {
        test: { name: 'graphql-16', execArgv, exclude: [memory, 'node_modules/**'] },
      }),
      mergeConfig(base, {
        test: { name: 'memory', execArgv, include: [memory], typecheck: { enabled: false } },
      }),
      {
        resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql-17' }] },
        test: {
          name: 'graphql-17',
          execArgv,
          testTimeout: base.test?.testTimeout,
          server: { deps: { inline: [/runtime\/dist/] } },
          // The servers and the compiler load graphql themselves, and would get 16.
          exclude: ['test/servers/**', 'test/editor/**', 'test/recipes/**', 'node_modules/**'],
        },
      },
    ],
  },
});
