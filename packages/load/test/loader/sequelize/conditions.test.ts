// Conditions in Sequelize's whole syntax, over columns named like its operators and options.
import { makeExecutableSchema } from '@graphql-tools/schema';
import fc from 'fast-check';
import { graphql } from 'graphql';
import { and, cast, col, DataTypes, fn, literal, Op, or, Sequelize, where } from 'sequelize';
import { afterAll, expect, test } from 'vitest';
import { createLoader } from '../../../src/orms/sequelize.js';
import { PROPERTY_OPTIONS } from '../suite/properties.js';
import { openDatabase } from '../support/database.js';
import { optionsFor } from './connect.js';

const database = await openDatabase();
const sequelize = new Sequelize(optionsFor(database));
afterAll(() => sequelize.close().then(database.close));

const NUMBERS = ['and', 'or', 'in', 'not', 'limit', 'length', 'count', 'fieldName', 'Model'];
const TEXTS = ['like', 'attributes', 'include', 'val'];
const RENAMED = ['rank', 'boxId', 'fieldName', 'Model'];
const WORDS = ['a', 'ab', "it's", '$1', ':a', '?', '%'];

const Box = sequelize.define('Box', {});
const Thing = sequelize.define('Thing', {
  ...Object.fromEntries(NUMBERS.map((name) => [name, DataTypes.INTEGER])),
  ...Object.fromEntries(TEXTS.map((name) => [name, DataTypes.STRING])),
  rank: { type: DataTypes.INTEGER, field: 'place' },
  data: DataTypes.JSON,
});
Box.hasMany(Thing, { as: 'things', foreignKey: 'boxId' });
await sequelize.sync();
await Box.bulkCreate([{ id: 1 }, { id: 2 }]);
await Thing.bulkCreate(
  Array.from({ length: 24 }, (_, index) => {
    const pick = (values, column) =>
      [...values, null][(index * (column + 2) + (index >> 2)) % (values.length + 1)];
    return {
      ...{ id: index + 1, boxId: 1 + (index % 2), rank: index % 3 },
      ...Object.fromEntries(NUMBERS.map((name, column) => [name, pick([0, 1, 2], column)])),
      ...Object.fromEntries(TEXTS.map((name, column) => [name, pick(WORDS, column)])),
      data: { or: WORDS[index % 2], where: { in: WORDS[index % 3] } },
    };
  }),
);

const under = (keys, value) =>
  fc.tuple(fc.constantFrom(...keys), value).map(([key, one]) => ({ [key]: one }));
const list = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
const number = fc.integer({ min: 0, max: 2 });
const word = fc.constantFrom(...WORDS);

function comparisons(value, ...more) {
  const simple = fc.oneof(
    under([Op.eq, Op.ne, Op.gt, Op.gte, Op.lt, Op.lte], value),
    under([Op.is, Op.not, Op.eq, Op.ne], fc.constant(null)),
    under([Op.in, Op.notIn], list(value)),
    under([Op.between, Op.notBetween], fc.tuple(value, value)),
    ...more,
  );
  const both = fc.tuple(simple, simple).map(([one, other]) => ({ ...one, ...other }));
  const grouped = under([Op.and, Op.or], fc.oneof(list(simple), both));
  return fc.oneof(value, fc.constant(null), list(value), simple, both, grouped);
}

const leaf = fc.oneof(
  under(
    [...NUMBERS, 'rank', 'place', 'id', 'boxId'],
    comparisons(number, fc.constant({ [Op.gt]: col('place') })),
  ),
  under(TEXTS, comparisons(word, under([Op.like, Op.notLike, Op.startsWith, Op.substring], word))),
  under(['data.or', 'data.where.in'], word),
  under(['data'], fc.oneof(under(['or'], word), under(['where'], under(['in'], word)))),
);
const method = fc.oneof(
  number.map((value) => literal(`(place = ${value} or box_id = 1)`)),
  number.map((value) => where(fn('length', col('val')), Op.gt, value)),
  number.map((value) => where(cast(col('place'), 'decimal'), { [Op.lte]: value })),
  number.map((value) => where(Thing.getAttributes().rank, value)),
);
const { nested } = fc.letrec((tie) => ({
  nested: fc.oneof(
    { maxDepth: 3 },
    leaf,
    method,
    list(leaf).map((all) => Object.assign({}, ...all)),
    under([Op.and, Op.or, Op.not], fc.oneof(tie('nested'), list(tie('nested')))),
    // In a bare list inside a condition, findAll itself fails on a renamed attribute.
    list(
      leaf.filter((one) => !RENAMED.some((name) => name in one)),
      1,
    ),
    fc.tuple(fc.constantFrom(and, or), list(tie('nested'), 1)).map(([join, all]) => join(...all)),
  ),
}));
const condition = fc.oneof(
  { arbitrary: nested, weight: 9 },
  { arbitrary: list(leaf, 1), weight: 1 },
);

const loader = createLoader(sequelize, {
  Box: {
    fields: {
      things: { where: ({ context }) => context.field, limit: 3 },
      total: { count: 'things' },
    },
  },
  Thing: { where: ({ context }) => context.type },
});
const schema = loader.attach(
  makeExecutableSchema({
    typeDefs: `type Query { things: [Thing!]!, boxes: [Box!]! }
      type Box { things: [Thing!]!, total: Int! }
      type Thing { id: Int! }`,
    resolvers: {
      Query: {
        things: (_, _args, context, info) =>
          loader.Thing.many({ info, context, where: context.field }),
        boxes: (_, _args, context, info) => loader.Box.many({ info, context }),
      },
    },
  }),
);
const source = '{ things { id } boxes { things { id } total } }';
const ids = (rows) => rows.map(({ id }) => ({ id }));

test(
  'the loader finds the rows that findAll finds for both conditions',
  { timeout: 0 },
  async () => {
    let withRows = 0;
    await fc.assert(
      fc.asyncProperty(condition, condition, async (type, field) => {
        // In a bare list, Sequelize does not put the names of columns in place of attributes.
        const [ofType, ofField] = await Promise.all(
          [type, field].map((one) =>
            Thing.findAll({ where: Array.isArray(one) ? and(...one) : one, order: ['id'] }),
          ),
        );
        const rows = ofType.filter(({ id }) => ofField.some((other) => other.id === id));
        const lists = [1, 2].map((id) => rows.filter(({ boxId }) => boxId === id));
        if (rows.length) withRows++;
        expect(await graphql({ schema, source, contextValue: { type, field } })).toEqual({
          data: {
            things: ids(rows),
            boxes: lists.map((all) => ({ things: ids(all.slice(0, 3)), total: all.length })),
          },
        });
      }),
      PROPERTY_OPTIONS,
    );
    expect(withRows).toBeGreaterThan(0);
  },
);

test.each([
  [
    'beside columns named like an attribute’s definition',
    { fieldName: 1, Model: 1, or: undefined },
  ],
  [
    'in a class instance',
    new (class {
      or = undefined;
    })(),
  ],
  [
    'in a nested class instance',
    {
      [Op.or]: [
        new (class {
          or = undefined;
        })(),
      ],
    },
  ],
])('undefined %s shows no row', async (_name, type) => {
  const { data, errors } = await graphql({ schema, source, contextValue: { type } });
  expect([data, errors.length > 0]).toEqual([null, true]);
});
