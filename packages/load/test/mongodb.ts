import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { MongoClient } from 'mongodb';
import { afterAll, describe, expect, test } from 'vitest';
import { createProjector } from '../src/index.js';
import { snakeCase, tables } from './support/data.js';
import { createMongodbDatabase } from './support/databases.js';
import { storeOn } from './support/plain-store.js';
import type { Read } from './support/plain-store.js';
import type { Statement } from './support/store.js';
import { describeProjector } from './support/suite.js';

const client = await MongoClient.connect(createMongodbDatabase());
const db = client.db();
afterAll(() => client.close());

// As projectors.md writes it.
const projectionOf = (columns: string[]) =>
  Object.fromEntries(columns.map((column) => [column, 1]));

describeProjector('plain rows on MongoDB', async () => {
  for (const [name, rows] of Object.entries(tables)) {
    await db.collection(name).insertMany(structuredClone(rows));
  }

  const statements: Statement[] = [];
  const read: Read = async (table, columns, where, take) => {
    const filter = Object.entries(where).map(([name, values]) => [name, { $in: values }]);
    const rows = await db
      .collection(table)
      .find(Object.fromEntries(filter), { projection: projectionOf(columns), limit: take ?? 100 })
      .toArray();
    // In place of SQL, the suite reads the names that the server sent back.
    const names = new Set([table, ...rows.flatMap(Object.keys)]);
    statements.push({ sql: [...names].map(snakeCase).join(' '), rows: rows.length });
    return rows;
  };
  return {
    ...storeOn(read),
    takeStatements: async () => statements.splice(0),
    close: async () => {},
  };
});

describe('documents with an _id and an embedded address', async () => {
  const people = db.collection('people');
  const address = { street: 'High Street', city: 'Leeds' };
  const { insertedId: _id } = await people.insertOne({ name: 'Ada', address });

  async function run(columns: string[], fields: object, selection: string) {
    const project = createProjector({
      Person: { key: '_id', columns, fields: { id: { columns: ['_id'] }, ...fields } },
    });
    let loaded;
    const schema = makeExecutableSchema({
      typeDefs: `
        type Query { person: Person }
        type Person { id: ID, name: String, city: String, address: Address }
        type Address { street: String, city: String }`,
      resolvers: {
        Query: {
          async person(_parent, _args, _context, info) {
            const projection = projectionOf(project.Person(info).columns);
            return (loaded = await people.findOne({}, { projection }));
          },
        },
        Person: { id: ({ _id }) => String(_id), city: ({ address }) => address.city },
      },
    });
    const { data, errors } = await graphql({ schema, source: `{ person { ${selection} } }` });
    return { person: data?.person, error: errors?.[0]?.message, loaded };
  }
  const CITY = { city: { columns: ['address.city'] } };

  test('load the address whole, if it is a column', async () => {
    expect(await run(['name', 'address'], {}, 'id address { city }')).toEqual({
      person: { id: String(_id), address: { city: 'Leeds' } },
      loaded: { _id, address },
    });
  });

  test('load a part of it, if its paths are columns', async () => {
    expect(await run(['name', 'address.street', 'address.city'], CITY, 'city')).toEqual({
      person: { city: 'Leeds' },
      loaded: { _id, address: { city: 'Leeds' } },
    });
  });

  test('are refused by the server, if both are', async () => {
    const { error } = await run(['address', 'address.city'], CITY, 'city address { street }');
    expect(error).toMatch(/Path collision/);
  });
});
