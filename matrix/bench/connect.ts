// The Prisma half of `npm run bench -- loader`, which generates the clients before it loads this.
import { PrismaPg } from '@prisma/adapter-pg';
import type pg from 'pg';
import { ON_PRISMA, ON_PRISMA_JOINS } from '../../bench/src/loader/contenders.js';
import { POTHOS, POTHOS_JOINS } from '../../bench/src/loader/contenders.js';
import type { Servers } from '../../bench/src/loader/contenders.js';
import { PrismaClient as JoiningClient } from '../generated/bench-joins/blog/client/client.js';
import { PrismaClient } from '../generated/bench-queries/blog/client/client.js';
import { withLoader } from './with-loader.js';
import { withPothos } from './with-pothos.js';

export function connect(config: pg.PoolConfig): Servers[] {
  const plain = new PrismaClient({ adapter: new PrismaPg(config) });
  // The preview feature makes joins the default, so the same calls serve both clients.
  const joining = new JoiningClient({ adapter: new PrismaPg(config) }) as unknown as PrismaClient;
  return [serve(plain, ON_PRISMA, POTHOS), serve(joining, ON_PRISMA_JOINS, POTHOS_JOINS)];
}

function serve(prisma: PrismaClient, ours: string, theirs: string): Servers {
  const [loader, pothos] = [withLoader(prisma), withPothos(prisma)];
  return {
    byName: { [ours]: () => loader, [theirs]: () => pothos },
    close: () => prisma.$disconnect(),
  };
}
