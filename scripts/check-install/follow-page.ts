import { deepStrictEqual, ok } from 'node:assert';
import { spawn } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { blocksIn } from '../markdown-blocks.js';
import { freePort, HOST } from '../server-start.js';
import { readPage, writeText } from './files.js';
import { environmentFor, run } from './run.js';

const PACK = '# in this repository';
const START = 'npx tsx src/main.ts\n';

/** Keeps Prisma from downloading its migration engine, which the page never runs, or calling home. */
const OFFLINE_PRISMA = `export CHECKPOINT_DISABLE=1 PRISMA_SCHEMA_ENGINE_BINARY='${process.execPath}'
export npm_config_ignore_scripts=true npm_config_audit=false npm_config_fund=false
`;

/**
 * Follows the page from top to bottom: saves each block that names a file, runs each `sh` block,
 * and compares each `json` block with the output of the command before it.
 */
export async function followPage(
  page: string,
  folder: string,
  tarballs: readonly string[],
): Promise<string> {
  mkdirSync(folder, { recursive: true });
  for (const tarball of tarballs) copyFileSync(tarball, join(folder, basename(tarball)));

  const port = String(await freePort(HOST));
  let stopServer: (() => Promise<unknown>) | undefined;
  let output = '';
  let responses = 0;
  try {
    for (const { language, code, file } of blocksIn(readPage(page))) {
      if (file !== undefined) {
        writeText(join(folder, file), code);
      } else if (language === 'json') {
        deepStrictEqual(JSON.parse(output), JSON.parse(code));
        responses++;
      } else if (code === START) {
        await stopServer?.();
        stopServer = await startServer(folder, port);
      } else if (language === 'sh' && !code.startsWith(PACK)) {
        ok(
          stopServer || !code.includes(':4000'),
          `${page} sends a request before its server runs.`,
        );
        const commands = OFFLINE_PRISMA + code.replaceAll(':4000', `:${port}`);
        // Without `--no`, npx would fetch a namesake of a tool that the page did not install.
        output = await run(folder, ['sh', '-ec', commands.replaceAll('npx ', 'npx --no -- ')]);
      }
    }
  } finally {
    await stopServer?.();
  }
  ok(responses > 0, `${page} shows no response.`);
  return `every step runs, and ${responses} responses are as shown`;
}

/** Returns a function that stops the server. `tsx` passes the signal on to it. */
async function startServer(cwd: string, port: string): Promise<() => Promise<unknown>> {
  const env = { ...environmentFor(cwd), PORT: port };
  const server = spawn('tsx', ['src/main.ts'], { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
  const [printed] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
  if (String(printed).startsWith('Listening')) return () => stop(server);
  server.kill();
  throw new Error(`The page's server did not start: ${String(printed)}`);
}

/** The next server needs the port. */
async function stop(server: ChildProcess): Promise<unknown> {
  return server.kill() && once(server, 'exit');
}
