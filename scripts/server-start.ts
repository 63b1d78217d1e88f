// What the tests' database servers share in starting.
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';

export const HOST = '127.0.0.1';

export interface DatabaseServer {
  /** Connects with every privilege. */
  readonly url: string;
  /** Stops the server and deletes its data. */
  readonly stop: () => Promise<void>;
}

interface Started {
  readonly server: ChildProcess;
  readonly url: string;
  /** What shuts the server down without waiting for its clients. The default is SIGTERM. */
  readonly signal?: NodeJS.Signals;
}

/** Lets `start` keep a server's data in a directory that is deleted when the server stops. */
export async function inTemporaryDirectory(
  name: string,
  start: (directory: string) => Promise<Started>,
): Promise<DatabaseServer> {
  const directory = mkdtempSync(join(tmpdir(), `graphql-selected-${name}-`));
  const remove = (): void => rmSync(directory, { recursive: true, force: true });
  try {
    const { server, url, signal } = await start(directory);
    const exited = once(server, 'exit');
    const shutDown = (): void => void server.kill(signal);
    process.once('exit', shutDown);
    return {
      url,
      async stop() {
        shutDown();
        await exited;
        remove();
      },
    };
  } catch (error) {
    remove();
    throw error;
  }
}

/** `TEST_PORTS=21000-21099` keeps to that range. Without it, the system chooses. */
export async function freePort(host: string): Promise<number> {
  const [first = 0, last = first] = process.env.TEST_PORTS?.split('-').map(Number) ?? [];
  for (let wanted = first; wanted <= last; wanted++) {
    const probe = createServer().listen(wanted, host);
    const isFree = await once(probe, 'listening').then(Boolean, () => false);
    if (!isFree) continue;
    const { port } = probe.address() as AddressInfo;
    await once(probe.close(), 'close');
    return port;
  }
  throw new Error(`No port from ${first} to ${last} is free. Change TEST_PORTS.`);
}

/** Waits for `readyLine` in the server's `output`, and fails with that log if it exits first. */
export function untilReady(
  name: string,
  server: ChildProcess,
  output: Readable,
  readyLine: string,
): Promise<void> {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (chunk: Buffer): void => {
      log += chunk.toString();
      if (!log.includes(readyLine)) return;
      // The stream keeps flowing, so a full pipe never blocks the server.
      output.off('data', read);
      resolve();
    };
    output.on('data', read);
    server.once('close', () => reject(new Error(`${name} did not start:\n${log}`)));
  });
}
