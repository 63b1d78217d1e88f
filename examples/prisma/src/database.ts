import { readFileSync } from 'node:fs';
import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import { PrismaPg } from '@prisma/adapter-pg';
import { PrismaClient } from './generated/prisma/client.js';

// Postgres in memory, so that there is nothing to set up. With your own, keep only the client.
const postgres = await PGlite.create();
await postgres.exec(readFileSync(new URL('../prisma/set-up.sql', import.meta.url), 'utf8'));
const socket = new PGLiteSocketServer({ db: postgres, host: '127.0.0.1', port: 0 });
await socket.start();
const connectionString = `postgres://postgres@${socket.getServerConn()}/postgres`;

export const prisma = new PrismaClient({
  adapter: new PrismaPg({ connectionString, max: 1 }),
  // The loader honours this: it loads the column only where its mapping names it.
  omit: { user: { passwordHash: true } },
  log: [{ emit: 'event', level: 'query' }],
});

export async function closeDatabase(): Promise<void> {
  await prisma.$disconnect();
  await socket.stop();
  await postgres.close();
}
