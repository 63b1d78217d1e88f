import { makeExecutableSchema } from '@graphql-tools/schema';
import { PrismaPg } from '@prisma/adapter-pg';
import { graphql } from 'graphql';
import pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { reads } from '../../packages/load/src/index.js';
import { createLoader } from '../../packages/load/src/orms/prisma.js';
import { createPostgresDatabase } from '../../packages/load/test/support/databases.js';
import { PrismaClient } from '#prisma/columns';

// The tables are outside the search path, where only the driver adapter's option finds them.
const SET_UP = `
  create schema lab;
  set search_path to lab;
  create type "Level" as enum ('HIGH', 'LOW');
  create table "Sensor" (id int primary key);
  create table "all samples" ("sample id" uuid primary key, "sensorId" int, "taken at" timestamptz(6),
    checked boolean, level "Level", ratio real, weight float8, price numeric(65, 30), serial bigint);
  create table "Visit" (id int primary key, "sensorId" int, "sampleId" uuid);
  insert into "Sensor" values (1), (2);
  insert into "all samples"
    select md5(n::text)::uuid, 1 + n % 2,
      case when n % 5 > 0 then '1969-12-31 23:59:59.9985+00'::timestamptz + n % 7 * interval '333 microseconds' end,
      case when n % 3 > 0 then n % 3 = 1 end, (array['LOW', 'HIGH'])[1 + n / 4 % 2]::"Level", n % 3 / 10.0, n % 4 / 3.0,
      12345678901234567890.5 + n % 3, 9007199254740992 + n
    from generate_series(1, 14) n;
  insert into "Visit" values (1, 1, md5('1')::uuid), (2, 1, md5('1')::uuid), (3, 1, null), (4, 2, md5('1')::uuid);`;

const PAGE_ARGS = 'first: Int, after: String, last: Int, before: String';
const typeDefs = `
  type Query { sensors: [Sensor!]! }
  type Sensor { samples(${PAGE_ARGS}): SampleConnection! visited: [Sample!]! visitedCount: Int!
    sum: String mean: String most: String serials: String }
  type Sample { id: ID! serial: String! price: String! }
  type SampleConnection { nodes: [Sample!]! pageInfo: PageInfo! }
  type PageInfo { hasNextPage: Boolean! hasPreviousPage: Boolean! startCursor: String endCursor: String }`;

let client: pg.Client;
let prisma: PrismaClient;

beforeAll(async () => {
  const connectionString = await createPostgresDatabase();
  client = new pg.Client(connectionString);
  await client.connect();
  await client.query(SET_UP);
  prisma = new PrismaClient({ adapter: new PrismaPg({ connectionString }, { schema: 'lab' }) });
});
afterAll(() => Promise.all([client.end(), prisma.$disconnect()]));

function serve(orderBy: string[], db = prisma, options = {}) {
  const fields = {
    samples: { orderBy },
    visited: { relation: 'visits.sample' },
    visitedCount: { count: 'visited' },
    sum: { sum: 'visited.price' },
    mean: { avg: 'visited.price' },
    most: { max: 'visited.price' },
    serials: { sum: 'visited.serial' },
  };
  const loader = createLoader(db, { Sensor: { fields } }, options);
  const resolvers = {
    Query: {
      sensors: (_parent, _args, context, info) => loader.Sensor.many({ info, context, limit: 5 }),
    },
    Sensor: Object.fromEntries(
      ['sum', 'mean', 'most', 'serials'].map((name) => [name, (sensor) => sensor[name].toString()]),
    ),
    Sample: {
      serial: reads(['serial'], ({ serial }) => String(serial)),
      price: reads(['price'], ({ price }) => price.toFixed(1)),
    },
  };
  const schema = loader.attach(makeExecutableSchema({ typeDefs, resolvers }));
  return async (selection: string) => {
    const { data, errors } = await graphql({
      schema,
      source: `{ sensors { ${selection} } }`,
      contextValue: {},
    });
    if (errors) throw errors[0];
    return data.sensors;
  };
}

test.each([
  [['takenAt'], '"taken at"'],
  [['-takenAt', 'checked'], '"taken at" desc, checked'],
  [['checked'], 'checked'],
  [['-checked', '-weight'], 'checked desc, weight desc'],
  [['price'], 'price'],
  // The database's enum has another order than the Prisma schema's.
  [['level', '-takenAt'], 'level, "taken at" desc'],
  [['-ratio'], 'ratio desc'],
  [['-serial'], 'serial desc'],
])('pages by %j have the rows and the order that SQL has', async (orderBy, sql) => {
  const { rows } = await client.query(
    `select "sample id" id, serial::text, round(price, 1)::text price from "all samples"
      where "sensorId" = 1 order by ${sql}, 1`,
  );
  const query = serve(orderBy);
  const walk = async (size: string, from: string, cursorName: string, more: string) => {
    const nodes = [];
    let pageInfo;
    do {
      const cursor = JSON.stringify(pageInfo?.[cursorName] ?? null);
      const [{ samples }] = await query(
        `samples(${size}: 1, ${from}: ${cursor}) { nodes { id serial price } pageInfo { ${cursorName} ${more} } }`,
      );
      expect(nodes.push(...samples.nodes)).toBeLessThanOrEqual(rows.length);
      pageInfo = samples.pageInfo;
    } while (pageInfo[more]);
    return nodes;
  };
  expect(await walk('first', 'after', 'endCursor', 'hasNextPage')).toEqual(rows);
  expect(await walk('last', 'before', 'startCursor', 'hasPreviousPage')).toEqual(rows.toReversed());
});

test('a page fails if raw SQL does not see its rows', async () => {
  const blind = prisma.$extends({ query: { $queryRawUnsafe: async () => [] } });
  const reported = [];
  const query = serve(['takenAt'], blind, { onDatabaseError: (error) => reported.push(error) });
  await expect(query('samples { pageInfo { endCursor } }')).rejects.toThrow('could not answer');
  expect(reported[0].message).toContain('Raw SQL does not see the rows');
});

test('a pair that the join model holds twice is listed and counted once', async () => {
  const one = { visited: [{ serial: '9007199254740993' }], visitedCount: 1 };
  expect(await serve([])('visited { serial } visitedCount')).toEqual([one, one]);
});

test('totals through a join model lose no digit, and take a repeated pair once', async () => {
  await client.query(`insert into "Visit" values (5, 1, md5('2')::uuid)`);
  const [totals] = await serve([])('sum mean most serials').finally(() =>
    client.query('delete from "Visit" where id = 5'),
  );
  expect(totals).toEqual({
    sum: '24691357802469135784',
    mean: '12345678901234567892',
    most: '12345678901234567892.5',
    serials: '18014398509481987',
  });
});

test('a limit for each parent rounds no big integer', async () => {
  const [, { samples }] = await serve(['serial'])('samples(first: 1) { nodes { serial } }');
  expect(samples.nodes).toEqual([{ serial: '9007199254740993' }]);
});

test('MongoDB is refused by name', () => {
  const onMongodb = Object.create(prisma, { _activeProvider: { value: 'mongodb' } });
  expect(() => createLoader(onMongodb)).toThrow('does not support Prisma\'s provider "mongodb"');
});
