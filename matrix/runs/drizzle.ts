import type { Run } from '../src/run.js';
import { load, own } from './files.js';

const LOADER_ON_DRIZZLE = (['drizzle-0.45', 'drizzle-1'] as const).flatMap((name): Run[] => {
  const base = name === 'drizzle-1' ? { version: name } : {};
  const files = load('loader/drizzle/suite.test.ts');
  return [
    { name: `loader ${name} postgres`, ...base, files, server: 'postgres', isQuick: !base.version },
    { name: `loader ${name} mysql`, ...base, files, server: 'mysql' },
    { name: `loader ${name} mariadb`, ...base, files, server: 'mariadb' },
    {
      name: `loader ${name} sqlite`,
      ...base,
      files: [...files, ...load('loader/drizzle/d1.test.ts', 'loader/drizzle/types.test-d.ts')],
      env: { TEST_DIALECT: 'sqlite' },
    },
  ];
});

export const DRIZZLE_RUNS: readonly Run[] = [
  {
    name: 'projector drizzle-1',
    version: 'drizzle-1',
    files: [...load('drizzle.test.ts', 'drizzle.test-d.ts'), ...own('drizzle-1.test.ts')],
  },
  ...LOADER_ON_DRIZZLE,
];
