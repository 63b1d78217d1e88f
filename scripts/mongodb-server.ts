import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { HOST, freePort, inTemporaryDirectory, untilReady } from './server-start.js';
import type { DatabaseServer } from './server-start.js';

/** Starts an empty MongoDB server on a free port of the loopback interface. */
export async function startMongodb(): Promise<DatabaseServer> {
  const program = process.env.MONGOD ?? 'mongod';
  return inTemporaryDirectory('mongodb', async (directory) => {
    const port = await freePort(HOST);
    const flags = ['--dbpath', directory, '--bind_ip', HOST, '--port', `${port}`, '--nounixsocket'];
    const server = spawn(program, flags, { stdio: ['ignore', 'pipe', 'inherit'] });
    await once(server, 'spawn').catch((cause: unknown) => {
      throw new Error(`Cannot run ${program}. Install MongoDB, or set MONGOD to its path.`, {
        cause,
      });
    });
    await untilReady('MongoDB', server, server.stdout, 'Waiting for connections');
    return { server, url: `mongodb://${HOST}:${port}` };
  });
}
