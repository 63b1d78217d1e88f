import type { Run } from '../src/run.js';
import { own } from './files.js';

export const NESTJS_RUNS: readonly Run[] = [
  {
    name: 'nestjs recipes',
    version: 'prisma-7',
    server: 'postgres',
    files: own('nestjs-recipes.test.ts'),
    prismaSchemas: own('nestjs.prisma'),
  },
];
