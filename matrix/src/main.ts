// Usage: npm test --prefix matrix -- [quick or slow] [words of a run's name] [--options for Vitest]
// MATRIX_JOBS is the number of runs at a time.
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
  words.every((word) => word === (isQuick ? 'quick' : 'slow') || name.includes(word)),
);
if (!chosen.length) {
  console.error(`No run matches. The runs are:\n${RUNS.map(({ name }) => name).join('\n')}`);
  process.exit(1);
}

const jobs = Number(process.env['MATRIX_JOBS'] ?? 1);
if (!Number.isInteger(jobs) || jobs < 1) {
  console.error('MATRIX_JOBS must be a whole number from 1 up.');
  process.exit(1);
}

// Outlive an interruption, to stop the servers.
const interruption = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => interruption.abort());

const summary: string[] = [];
try {
  // One by one, so that no two servers choose the same port.
  for (const { server } of chosen) if (server) await serverEnvironment(server);
  const waiting = [...chosen];
  await Promise.all(Array.from({ length: jobs }, () => work(waiting)));
} finally {
  interruption.abort();
  await stopServers();
  console.log(summary.join('\n'));
}

/** Takes runs from the list until none is left. */
async function work(waiting: Run[]): Promise<void> {
  for (let run = waiting.shift(); run; run = waiting.shift()) {
    const start = performance.now();
    const hasPassed = await passes(run);
    const seconds = Math.round((performance.now() - start) / 1000);
    summary.push(`${hasPassed ? 'passed' : 'FAILED'}  ${run.name} (${seconds} s)`);
    if (!hasPassed) process.exitCode = 1;
  }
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
    stdio: jobs > 1 ? ['ignore', 'pipe', 'pipe'] : 'inherit',
    signal: interruption.signal,
  });
  // Runs that share the terminal print when they end, so that their lines do not mix.
  const output: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr])
    stream?.on('data', (chunk) => output.push(chunk));
  const heading = `\n=== ${run.name} ===\n`;
  if (jobs === 1) process.stdout.write(heading);
  const [status] = (await once(child, 'close')) as [number | null];
  if (jobs > 1) process.stdout.write(heading + Buffer.concat(output).toString());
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
