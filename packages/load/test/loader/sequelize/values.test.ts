// Keys and cursors whose text the database reads in a way of its own.
import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { DataTypes, Sequelize } from 'sequelize';
import { afterAll, expect, test } from 'vitest';
import { cursorsFor } from '../../../src/loader/read/cursors.js';
import { createLoader } from '../../../src/orms/sequelize.js';
import { openDatabase } from '../support/database.js';
import { optionsFor } from './connect.js';

const database = await openDatabase();
const sequelize = new Sequelize({ ...optionsFor(database), minifyAliases: true });
afterAll(() => sequelize.close().then(database.close));

const { DATE, DECIMAL, DOUBLE, ENUM, STRING } = DataTypes;
const Language = sequelize.define('Language', { code: { type: STRING, primaryKey: true } });
const Note = sequelize.define('Note', { postId: DataTypes.INTEGER, remark: STRING });
Language.hasMany(Note, { as: 'notes', foreignKey: 'locale' });
const Sale = sequelize.define('Sale', {
  soldAt: DATE(3),
  price: DECIMAL(6, 2),
  share: DOUBLE,
  size: ENUM('small', 'large'),
});
await Sale.sync();
await Sale.bulkCreate(
  [1, 2, 3, 4, 5].map((id) => ({
    id,
    soldAt: id === 4 ? null : new Date(Date.UTC(2024, 0, 1, 0, 0, 0, id % 3)),
    price: ['10.50', '9.25', '10.50', '100.00', null][id - 1],
    share: (id % 3) / 10,
    size: id % 2 ? 'small' : 'large',
  })),
);

const loader = createLoader(sequelize, {
  Language: {
    fields: {
      last: { relation: 'notes', orderBy: ['-id'], limit: 2 },
      total: { count: 'notes' },
      isUsed: { exists: 'notes' },
    },
  },
});
const schema = loader.attach(
  makeExecutableSchema({
    typeDefs: `type Query { languages: [Language!]!, sales(first: Int, after: String): Sales! }
      type Language { last: [Note!]!, total: Int!, isUsed: Boolean! }
      type Note { id: Int! }
      type Sale { id: Int! }
      type Sales { nodes: [Sale!]!, cursor: String }`,
    resolvers: {
      Query: {
        languages: (_, _args, { codes }) => codes.map((code) => ({ code })),
        sales: (_, _args, context, info) => loader.Sale.page({ info, context, ...context }),
      },
    },
  }),
);

test('each text key gets the rows that findAll finds for it, in one statement for each field', async () => {
  await Note.bulkCreate(
    ['pl', 'PL', 'Pl', 'Lodz', "it's"].map((locale, index) => ({
      id: 100 + index,
      postId: 1,
      locale,
      remark: '',
    })),
  );
  const codes = ['pl', 'PL', 'Łódź', "IT'S", '\\"', 'none'];
  const lists = await Promise.all(
    codes.map((locale) => Note.findAll({ where: { locale }, order: [['id', 'DESC']] })),
  );
  expect(lists[0]).toHaveLength(3);

  database.takeStatements();
  const source = '{ languages { last { id } total isUsed } }';
  const languages = lists.map((all) => ({
    last: all.slice(0, 2).map(({ id }) => ({ id })),
    total: all.length,
    isUsed: all.length > 0,
  }));
  expect(await graphql({ schema, source, contextValue: { codes } })).toEqual({
    data: { languages },
  });
  expect(database.takeStatements().length).toBeLessThanOrEqual(3);
});

test.each([
  ['soldAt', [3, 1, 2, 5, 4]],
  ['-price', [5, 4, 1, 3, 2]],
  ['share', [3, 1, 4, 2, 5]],
  // SQLite has no enums, and sorts their text.
  ['size', database.dialect === 'sqlite' ? [2, 4, 1, 3, 5] : [1, 3, 5, 2, 4]],
])('pages by %s show every row once', async (term, expected) => {
  const found = [];
  let after = null;
  do {
    const source = `{ sales(first: 1, after: ${JSON.stringify(after)}) { nodes { id } cursor } }`;
    const { data, errors } = await graphql({ schema, source, contextValue: { orderBy: [term] } });
    expect(errors).toBeUndefined();
    found.push(...data.sales.nodes.map(({ id }) => id));
    after = data.sales.cursor;
  } while (after && found.length < 9);
  expect(found).toEqual(expected);
});

test.each([
  ['price', 'NaN'],
  ['share', 'Infinity'],
  ['soldAt', 'infinity'],
])(
  'a cursor forged for %s with %s is bad input, except on PostgreSQL, which has that value',
  async (name, text) => {
    const terms = [name, 'id'].map((one) => ({
      name: one,
      isDescending: false,
      isNullable: false,
    }));
    const source = `{ sales(after: "${cursorsFor('Sale', terms, []).write([text, 1])}") { nodes { id } } }`;
    const { errors } = await graphql({ schema, source, contextValue: { orderBy: [name] } });
    expect(errors?.map(({ extensions }) => extensions.code)).toEqual(
      database.dialect === 'postgres' ? undefined : ['BAD_USER_INPUT'],
    );
  },
);
