import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Vite would pick graphql's ESM build while Node gives dependencies the CommonJS one.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    // Databases take seconds to boot, and the compiler as long to load.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    typecheck: { enabled: true, tsconfig: 'test/tsconfig.json' },
  },
});
