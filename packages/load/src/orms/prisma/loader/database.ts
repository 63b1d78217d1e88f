import type { Model } from '../../../model/model.js';
import type { CountQuery, Found, Parents, Query } from '../../../loader/base/adapter.js';
import { readModels } from '../describe.js';
import type { PrismaModel } from '../describe.js';
import { hasForeignKeys, providerOf } from '../internals.js';
import type { PrismaJoin } from './joins.js';

export type PrismaQuery = Query<PrismaJoin>;
export type ListQuery = Omit<PrismaQuery, 'limit' | 'offset' | 'perParent'>;
export type PrismaCountQuery = CountQuery<PrismaJoin>;
export type PrismaParents = Parents<PrismaJoin>;
export type Range = Pick<PrismaQuery, 'limit' | 'offset'>;
export type Find = (query: PrismaQuery) => Promise<Found[]>;

/** What holds for every client of one Prisma schema. */
export interface Database {
  readonly provider: string;
  readonly maxParameters: number;
  readonly hasForeignKeys: boolean;
  /** Whether null is the least value where an order does not say. */
  readonly isNullLeast: boolean;
  readonly models: ReadonlyMap<string, PrismaModel>;
  readonly modelOf: (model: Model) => PrismaModel;
}

/** The most parameters that Prisma puts in a statement, for each provider that the loader serves. */
const MAX_PARAMETERS: Readonly<Record<string, number>> = {
  postgresql: 32_766,
  cockroachdb: 32_766,
  mysql: 65_535,
  sqlite: 999,
  sqlserver: 2098,
};

export function describeDatabase(prisma: object): Database {
  const models = readModels(prisma);
  const provider = providerOf(prisma) ?? 'unknown';
  const maxParameters = MAX_PARAMETERS[provider];
  if (!maxParameters) {
    throw new TypeError(
      `createLoader() does not support Prisma's provider "${provider}". It supports ${Object.keys(MAX_PARAMETERS).join(', ')}. Use createProjector() instead.`,
    );
  }
  return {
    provider,
    maxParameters,
    hasForeignKeys: hasForeignKeys(prisma),
    isNullLeast: provider !== 'postgresql',
    models,
    modelOf: ({ name }) => models.get(name) as PrismaModel,
  };
}

export function keyOf({ model }: { readonly model: Model }): string[] {
  return model.key.map(({ column }) => column);
}
