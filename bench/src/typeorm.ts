// A projected `find` beside a plain one, for 1,000 users with two lists, with TypeORM and PGlite.
import { deepStrictEqual } from 'node:assert';
import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import { createProjector } from '@graphql-selected/load/typeorm';
import { resolveInfo } from '@graphql-selected/runtime/testing';
import { buildSchema } from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { DataSource, EntitySchema } from 'typeorm';
import { againstTarget } from './generation/rounds.js';
import { median, roundsToTime } from './statistics.js';

const USERS = 1000;
const ROWS_PER_LIST = 3;
const MAX_RATIO = 1.5;

const columns = { id: { type: 'int', primary: true }, text: { type: 'text' } } as const;
const User = new EntitySchema<Record<string, unknown>>({
  name: 'User',
  columns,
  relations: {
    posts: { type: 'one-to-many', target: 'Post', inverseSide: 'author' },
    comments: { type: 'one-to-many', target: 'Comment', inverseSide: 'author' },
  },
});
const lists = ['Post', 'Comment'].map(
  (name) =>
    new EntitySchema<Record<string, unknown>>({
      name,
      columns,
      relations: { author: { type: 'many-to-one', target: 'User' } },
    }),
);

const pglite = await PGlite.create();
const server = new PGLiteSocketServer({ db: pglite, host: '127.0.0.1', port: 0 });
await server.start();
const dataSource = await new DataSource({
  type: 'postgres',
  url: `postgres://postgres@${server.getServerConn()}/postgres`,
  poolSize: 1,
  entities: [User, ...lists],
  synchronize: true,
}).initialize();
const children = `select n, 'text ' || n, n % ${USERS} + 1 from generate_series(1, ${USERS * ROWS_PER_LIST}) n`;
await dataSource.query(`
  insert into "user" select n, 'text ' || n from generate_series(1, ${USERS}) n;
  insert into post ${children};
  insert into comment ${children};
  analyze`);

// Every column is selected, so the projection saves nothing and only its cost shows.
const info = resolveInfo({
  schema: buildSchema(`
    type Query { users: [User!]! }
    type User { id: Int!, text: String!, posts: [Post!]!, comments: [Comment!]! }
    type Post { id: Int!, text: String! }
    type Comment { id: Int!, text: String! }`),
  source: '{ users { id text posts { id text } comments { id text } } }',
  path: 'users',
});
const project = createProjector(dataSource) as { User: (info: GraphQLResolveInfo) => object };
const findPlain = (): Promise<unknown> =>
  dataSource.manager.find(User, { relations: { posts: true, comments: true } });
const findProjected = (): Promise<unknown> => dataSource.manager.find(User, project.User(info));
deepStrictEqual(await findProjected(), await findPlain());

async function time(find: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await find();
  return performance.now() - start;
}

const plain: number[] = [];
const projected: number[] = [];
for (let round = roundsToTime(20); round > 0; round--) {
  plain.push(await time(findPlain));
  projected.push(await time(findProjected));
}
console.log(`${USERS} users with two lists of ${ROWS_PER_LIST} rows each, median`);
console.log(`plain find:     ${median(plain).toFixed(0)} ms`);
console.log(`projected find: ${median(projected).toFixed(0)} ms`);
console.log(`ratio:          ${againstTarget(median(projected) / median(plain), MAX_RATIO)}`);

await dataSource.destroy();
await server.stop();
await pglite.close();
