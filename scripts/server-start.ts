// What the tests' database servers share in starting.
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import type { AddressInfo } from 'node:net';
import type { Readable } from 'node:stream';

export async function freePort(host: string): Promise<number> {
  const probe = createServer().listen(0, host);
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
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
