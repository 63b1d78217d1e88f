// The contenders that need the matrix's packages, for `npm run bench -- loader`, which generates the clients before it loads this.
import { register } from 'node:module';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { ON_PRISMA, ON_PRISMA_JOINS } from '../../bench/src/loader/contenders.js';
import { POTHOS, POTHOS_DRIZZLE, POTHOS_JOINS } from '../../bench/src/loader/contenders.js';
import type { Servers } from '../../bench/src/loader/contenders.js';
import { PrismaClient as JoiningClient } from '../generated/bench-joins/blog/client/client.js';
import { PrismaClient } from '../generated/bench-queries/blog/client/client.js';
import { withLoader } from './with-loader.js';
import { withPothos } from './with-pothos.js';

register('./drizzle-1-hooks.js', import.meta.url);
const { withPothosOnDrizzle } = await import('./with-pothos-drizzle.js');

export function connect(config: pg.PoolConfig): Servers[] {
  const plain = new PrismaClient({ adapter: new PrismaPg(config) });
  // The preview feature makes joins the default, so the same calls serve both clients.
  const joining = new JoiningClient({ adapter: new PrismaPg(config) }) as unknown as PrismaClient;
  const pool = new pg.Pool(config);
  const pothos = withPothosOnDrizzle(pool);
  const onDrizzle = { byName: { [POTHOS_DRIZZLE]: () => pothos }, close: () => pool.end() };
  return [
    serve(plain, ON_PRISMA, POTHOS),
    serve(joining, ON_PRISMA_JOINS, POTHOS_JOINS),
    onDrizzle,
  ];
}

function serve(prisma: PrismaClient, ours: string, theirs: string): Servers {
  const [loader, pothos] = [withLoader(prisma), withPothos(prisma)];
  return {
    byName: { [ours]: () => loader, [theirs]: () => pothos },
    close: () => prisma.$disconnect(),
  };
}
