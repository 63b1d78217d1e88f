import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MongoClient } from 'mongodb';
import { freePort, untilReady } from '../../../../scripts/server-start.js';

const HOST = '127.0.0.1';

/** An empty database, on a MongoDB server of its own. */
export async function startMongo() {
  const program = process.env.MONGOD ?? 'mongod';
  const port = await freePort(HOST);
  const directory = mkdtempSync(join(tmpdir(), 'graphql-selected-mongodb-'));
  const flags = ['--dbpath', directory, '--bind_ip', HOST, '--port', `${port}`, '--nounixsocket'];
  const server = spawn(program, flags, { stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = new Promise((resolve) => server.once('close', resolve)).then(() =>
    rmSync(directory, { recursive: true }),
  );
  await once(server, 'spawn').catch(async (cause) => {
    await closed;
    throw new Error(`Cannot run ${program}. Install MongoDB, or set MONGOD to its path.`, {
      cause,
    });
  });
  await untilReady('MongoDB', server, server.stdout, 'Waiting for connections');

  const client = await MongoClient.connect(`mongodb://${HOST}:${port}`);
  return {
    db: client.db('test'),
    async stop() {
      await client.close();
      server.kill();
      await closed;
    },
  };
}
