// The loader's core and the shared suite on Drizzle, with graphql 17.
import { defineConfig } from 'vitest/config';
import base from './vitest.config.ts';

export default defineConfig({
  ...base,
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql-17' }] },
  test: {
    ...base.test,
    typecheck: { enabled: false },
    include: ['test/loader/core/*.test.ts', 'test/loader/drizzle/suite.test.ts'],
    // The servers load graphql themselves, and would get 16.
    exclude: ['test/loader/core/servers.test.ts'],
    server: {
      deps: { inline: [/runtime\/dist/, /@graphql-tools/, /graphql-(yoga|middleware|shield)/] },
    },
  },
});
