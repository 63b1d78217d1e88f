// Prisma cannot be a dependency of a workspace, so its contenders are in matrix/bench.
import { execFileSync } from 'node:child_process';
import type pg from 'pg';
import { generatePrismaClients } from '../../../matrix/src/prisma.js';
import { MATRIX, REPOSITORY } from '../../../matrix/src/run.js';
import type { Servers } from './contenders.js';

export function installPrisma(): void {
  const script = `${REPOSITORY}scripts/ensure-installed.js`;
  execFileSync(process.execPath, [script, MATRIX], { stdio: ['ignore', 'ignore', 'inherit'] });
}

export async function onPrisma(config: pg.PoolConfig): Promise<Servers[]> {
  installPrisma();
  const run = { files: [], prismaSchemas: ['matrix/bench/blog.prisma'] };
  generatePrismaClients({ ...run, name: 'bench queries' });
  generatePrismaClients({ ...run, name: 'bench joins', prismaPreviewFeatures: ['relationJoins'] });
  // It imports those clients, so the workspace's compiler must not follow the path.
  const { connect } = await import(
    new URL('../../../matrix/bench/connect.js', import.meta.url).href
  );
  return connect(config);
}
