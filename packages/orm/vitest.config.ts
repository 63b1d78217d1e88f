import { configDefaults, mergeConfig } from 'vitest/config';
import base from '../../vitest.base.ts';

// These need a PostgreSQL server: `npm run test:postgres` runs them.
export default mergeConfig(base, {
  test: { exclude: [...configDefaults.exclude, 'test/postgres/**'] },
});
