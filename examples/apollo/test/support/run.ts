import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';

/** Runs a script of the example, with only the given `PORT` and `DATABASE_URL`. */
export function run(script, env) {
  const child = spawn(process.execPath, ['--import', 'tsx', `src/${script}.ts`], {
    cwd: new URL('../..', import.meta.url),
    env: { ...process.env, PORT: '0', DATABASE_URL: '', ...env },
  });
  const printed = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (printed.stdout += chunk));
  child.stderr.on('data', (chunk) => (printed.stderr += chunk));
  const ended = once(child, 'close').then(([code]) => ({ code, ...printed }));
  const stop = () => (child.kill(), ended);
  onTestFinished(stop);

  const address = () =>
    Promise.race([
      once(child.stdout, 'data').then(() => /http:\S+/.exec(printed.stdout)![0]),
      ended.then(({ stderr }) => Promise.reject(new Error(stderr))),
    ]);
  return { ended, address, stop };
}
