import { execFile } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

const TIMEOUT_MS = 15 * 60_000;

// `npm run` adds the checkout's tools, which would stand in for any that an install left out.
const SYSTEM_PATH = (process.env.PATH ?? '')
  .split(delimiter)
  .filter((folder) => !folder.startsWith(CHECKOUT));

// In a git hook, `GIT_DIR` and its kin would point a scratch repository's commands at the checkout.
const SYSTEM_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(GIT_(DIR|WORK_TREE|INDEX_FILE)|NODE_ENV|NODE_PATH)$/.test(name),
  ),
);

// No tool may report home, or look for a newer version of itself.
const QUIET = { NO_COLOR: '1', DO_NOT_TRACK: '1', DENO_NO_UPDATE_CHECK: '1' };

/**
 * Gives a command's output, or fails with all that it printed.
 *
 * @param project The folder whose installed tools come first, `node` among them.
 */
export function run(
  cwd: string,
  [command, ...args]: readonly [string, ...string[]],
  project?: string,
): Promise<string> {
  const env = environmentFor(project);
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env, timeout: TIMEOUT_MS }, (error, stdout) => {
      if (error) reject(new Error(`In ${cwd}: ${error.message}${stdout}`));
      else resolve(stdout);
    });
  });
}

export function environmentFor(project: string | undefined): NodeJS.ProcessEnv {
  const tools = project === undefined ? [] : [join(project, 'node_modules', '.bin')];
  return { ...SYSTEM_ENV, ...QUIET, PATH: [...tools, ...SYSTEM_PATH].join(delimiter) };
}
