import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { MongoClient } from 'mongodb';
import { HOST, freePort, inTemporaryDirectory, untilReady } from './server-start.js';
import type { DatabaseServer } from './server-start.js';

/** Starts an empty MongoDB server on a free port of the loopback interface. It has transactions. */
export async function startMongodb(): Promise<DatabaseServer> {
  const program = process.env.MONGOD ?? 'mongod';
  return inTemporaryDirectory('mongodb', async (directory) => {
    const port = await freePort(HOST);
    const flags = ['--dbpath', directory, '--bind_ip', HOST, '--port', `${port}`, '--nounixsocket'];
    const server = spawn(program, [...flags, '--replSet', 'test'], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    await once(server, 'spawn').catch((cause: unknown) => {
      throw new Error(`Cannot run ${program}. Install MongoDB, or set MONGOD to its path.`, {
        cause,
      });
    });
    await untilReady('MongoDB', server, server.stdout, 'Waiting for connections');
    await startReplicaSet(`${HOST}:${port}`).catch((error: unknown) => {
      server.kill();
      throw error;
    });
    return { server, url: `mongodb://${HOST}:${port}` };
  });
}

/** Only a replica set has transactions. A client waits until its one member is the primary. */
async function startReplicaSet(host: string): Promise<void> {
  const client = await MongoClient.connect(`mongodb://${host}`, { directConnection: true });
  const replSetInitiate = { _id: 'test', members: [{ _id: 0, host }] };
  await client
    .db('admin')
    .command({ replSetInitiate })
    .finally(() => client.close());
}
