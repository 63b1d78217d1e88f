// A numbered page and aggregates on Drizzle, beside hand-written statements that DataLoader batches.
import { createLoader } from '@graphql-selected/load/drizzle';
import { makeExecutableSchema } from '@graphql-tools/schema';
import DataLoader from 'dataloader';
import { and, avg, count, desc, eq, inArray, max, sum } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { parse } from 'graphql';
import type { GraphQLSchema } from 'graphql';
import pg from 'pg';
import { againstTarget } from '../generation/rounds.js';
import { perRequest } from '../loader-orms/contenders.js';
import { formatMeasurement, measure } from '../orm/measure.js';
import { pairedRatio } from '../statistics.js';
import { printHeader, printRow } from '../table.js';
import type { Types } from './contenders.js';
import { statementCount } from './counting-client.js';
import { posts, schema, users } from './tables.js';
import type { Database } from './tables.js';

const TARGET = 1.2;
const [SKIP, TAKE] = [2, 3];

const typeDefs = `
  type Query { users(limit: Int!): [User!]! }
  type User { id: Int! page(skip: Int!, take: Int!): PostList! sum: Int, mean: Float, newest: Int }
  type PostList { items: [Post!]! total: Int! }
  type Post { id: Int! title: String! }`;

const CASES = {
  'a numbered page': `page(skip: ${SKIP}, take: ${TAKE}) { total items { id title } }`,
  'three aggregates': 'sum mean newest',
};

export async function compareReports(
  config: pg.PoolConfig,
  sizes: readonly { users: number; rounds: number }[],
): Promise<void> {
  const pool = new pg.Pool(config);
  const db = drizzle(pool, { schema });
  const [loader, batched] = [withLoader(db), byHand(db)];
  console.log('\n### loader, Drizzle, against hand-written batched statements\n');
  printHeader('case', ['loader', 'batched', `ratio (at most ${TARGET}×)`]);
  for (const [name, fields] of Object.entries(CASES)) {
    const document = parse(`query ($limit: Int!) { users(limit: $limit) { id ${fields} } }`);
    const byName = { loader: { schema: loader, document }, batched: { schema: batched, document } };
    for (const { users: limit, rounds } of sizes) {
      const [ours, theirs] = await measure({ byName, statements: statementCount }, rounds, () => ({
        limit,
      }));
      const ratio = againstTarget(pairedRatio(ours.milliseconds, theirs.milliseconds), TARGET);
      printRow([
        `${name}, ${limit} users`,
        formatMeasurement(ours),
        formatMeasurement(theirs),
        ratio,
      ]);
    }
  }
  await pool.end();
}

function withLoader(db: Database): GraphQLSchema {
  const loader = createLoader<Types, Database>(
    db,
    {
      User: {
        fields: {
          page: {
            relation: 'posts',
            orderBy: ['-id'],
            limit: ({ args }) => args['take'] as number,
            offset: ({ args }) => args['skip'] as number,
          },
          sum: { sum: 'posts.id' },
          mean: { avg: 'posts.id' },
          newest: { max: 'posts.id' },
        },
      },
    },
    { ownRows: 'keep', pageFields: { items: 'nodes', total: 'totalCount' } },
  );
  return loader.attach(
    makeExecutableSchema({
      typeDefs,
      resolvers: {
        Query: {
          users: (_parent, { limit }, context, info) => loader.User.many({ info, context, limit }),
        },
      },
    }),
  );
}

function byHand(db: Database): GraphQLSchema {
  const items = batchedBy((ids) => {
    const own = db
      .select({ id: posts.id, title: posts.title })
      .from(posts)
      .where(eq(posts.userId, users.id));
    const page = own.orderBy(desc(posts.id)).limit(TAKE).offset(SKIP).as('page');
    return db
      .select({ userId: users.id, id: page.id, title: page.title })
      .from(users)
      .innerJoinLateral(page, and(inArray(users.id, ids)))
      .orderBy(desc(page.id));
  });
  const grouped = <Fields extends Parameters<Database['select']>[0]>(fields: Fields) =>
    batchedBy((ids) =>
      db
        .select({ ...(fields as object), userId: posts.userId })
        .from(posts)
        .where(inArray(posts.userId, ids))
        .groupBy(posts.userId),
    );
  const totals = grouped({ total: count() });
  const aggregates = grouped({
    sum: sum(posts.id).mapWith(Number),
    mean: avg(posts.id).mapWith(Number),
    newest: max(posts.id),
  });
  const valueIn =
    (loader: typeof totals, name: string) =>
    async ({ id }: { id: number }, _args: unknown, context: object) =>
      Reflect.get((await loader(context).load(id))[0] ?? {}, name);
  return makeExecutableSchema({
    typeDefs,
    resolvers: {
      Query: {
        users: (_parent, { limit }) =>
          db.select({ id: users.id }).from(users).orderBy(users.id).limit(limit),
      },
      User: {
        page: (user) => user,
        ...Object.fromEntries(
          ['sum', 'mean', 'newest'].map((name) => [name, valueIn(aggregates, name)]),
        ),
      },
      PostList: {
        items: ({ id }, _args, context) => items(context).load(id),
        total: valueIn(totals, 'total'),
      },
    },
  });
}

function batchedBy(
  load: (userIds: number[]) => PromiseLike<{ userId: number }[]>,
): (context: object) => DataLoader<number, object[]> {
  return perRequest(
    () =>
      new DataLoader(async (ids: readonly number[]) => {
        const groups = new Map(ids.map((id) => [id, [] as object[]]));
        for (const row of await load([...ids])) groups.get(row.userId)?.push(row);
        return [...groups.values()];
      }),
  );
}
