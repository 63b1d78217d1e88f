// The configuration of the one run that src/main.ts names.
import { mergeConfig } from 'vitest/config';
import load from '../packages/load/vitest.config.ts';
import { RUNS } from './runs.ts';
import { resolutionPlugin, writeCompilerOptions } from './src/resolution.ts';
import { REPOSITORY } from './src/run.ts';

const run = RUNS.find(({ name }) => name === process.env.MATRIX_RUN);
if (!run) throw new Error('Start the matrix with: npm test --prefix matrix');
const typeTests = run.files.filter((file) => file.endsWith('.test-d.ts'));

export default mergeConfig(load, {
  root: REPOSITORY,
  plugins: [resolutionPlugin(run)],
  test: {
    include: run.files.filter((file) => !typeTests.includes(file)),
    typecheck: {
      enabled: typeTests.length > 0,
      include: typeTests,
      tsconfig: writeCompilerOptions(run, typeTests),
    },
  },
});
