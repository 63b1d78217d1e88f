// Usage: npm test --prefix matrix -- [quick] [words of a run's name] [--options for Vitest]
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { RUNS } from '../runs.js';
import { generatePrismaClients } from './prisma.js';
import { MATRIX, REPOSITORY } from './run.js';
import type { Run } from './run.js';
import { serverEnvironment, stopServers } from './servers.js';
import { versionOf } from './versions.js';

const args = process.argv.slice(2);
const firstOption = args.findIndex((arg) => arg.startsWith('-'));
const vitestOptions = firstOption < 0 ? [] : args.splice(firstOption);
const words = args.flatMap((arg) => arg.split(' '));
const chosen = RUNS.filter(({ name, isQuick }) =>
  words.every((word) => (word === 'quick' ? isQuick : name.includes(word))),
);
if (!chosen.length) {
  console.error(`No run matches. The runs are:\n${RUNS.map(({ name }) => name).join('\n')}`);
  process.exit(1);
}

// Outlive an interruption, to stop the servers.
const interruption = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => interruption.abort());

const summary: string[] = [];
try {
  for (const run of chosen) {
    console.log(`\n=== ${run.name} ===`);
    const start = performance.now();
    const hasPassed = await passes(run);
    const seconds = Math.round((performance.now() - start) / 1000);
    summary.push(`${hasPassed ? 'passed' : 'FAILED'}  ${run.name} (${seconds} s)`);
    if (!hasPassed) process.exitCode = 1;
  }
} finally {
  await stopServers();
  console.log(summary.join('\n'));
}

async function passes(run: Run): Promise<boolean> {
  generatePrismaClients(run);
  const env = {
    ...process.env,
    ...(run.server && (await serverEnvironment(run.server))),
    ...run.env,
    MATRIX_RUN: run.name,
  };
  const vitest = join(REPOSITORY, 'node_modules/vitest/vitest.mjs');
  const command = [vitest, 'run', '--config', join(MATRIX, 'vitest.config.ts'), ...vitestOptions];
  const child = spawn(nodeFor(run), command, {
    // MikroORM 6 refuses to start beside a package.json that lists MikroORM 7.
    cwd: REPOSITORY,
    env,
    stdio: 'inherit',
    signal: interruption.signal,
  });
  const [status] = (await once(child, 'exit')) as [number | null];
  return status === 0;
}

/** The npm package `node` has each release, and its install script picks the platform's build. */
function nodeFor(run: Run): string {
  const { node } = versionOf(run);
  if (!node || parseInt(process.versions.node) >= parseInt(node)) return process.execPath;
  const install = ['exec', '--yes', '--ignore-scripts=false', `--package=node@${node}`];
  const printPath = ['node', '--print', 'process.execPath'];
  return execFileSync('npm', [...install, '--', ...printPath], { encoding: 'utf8' }).trim();
}
