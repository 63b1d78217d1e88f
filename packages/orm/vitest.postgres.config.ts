// The suite on a server, once for each driver. `npm run test:postgres` starts a server for it.
import { defineConfig, mergeConfig } from 'vitest/config';
import base from '../../vitest.base.ts';

const onDriver = (name: string) =>
  mergeConfig(base, {
    // Both ORMs import postgres.js by name, so their driver modules go through Vite to get the alias.
    resolve: { alias: name === 'postgres-4' ? [{ find: /^postgres$/, replacement: name }] : [] },
    test: {
      name,
      env: { TEST_DRIVER: name },
      // The guide uses node-postgres.
      exclude: ['test/editor.test.ts', ...(name === 'node-postgres' ? [] : ['**/guide.test.ts'])],
      include: ['test/**/*.test.ts'],
      server: { deps: { inline: [/postgres-js/] } },
      typecheck: { enabled: false },
    },
  });

export default defineConfig({
  test: { projects: ['node-postgres', 'postgres-3', 'postgres-4'].map(onDriver) },
});
