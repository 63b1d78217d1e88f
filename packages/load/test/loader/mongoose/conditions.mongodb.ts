// Conditions in Mongoose's whole syntax, over paths that are named like its operators and options.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { PROPERTY_OPTIONS } from '../suite/properties.js';
import { openBlogs } from './blog.js';

const NUMBERS = ['limit', 'sort', 'and', 'in', 'where', 'op', 'filters'];
const WORDS = ['a', 'B', 'ab', '$ne'];

const notes = Array.from({ length: 24 }, (_, index) => ({
  _id: index,
  writer: 1 + (index % 2),
  ...Object.fromEntries(
    NUMBERS.flatMap((name, at) =>
      (index + at) % 5 ? [[name, (index * (at + 1)) % 7 ? (index + at * index) % 4 : null]] : [],
    ),
  ),
  select: WORDS[index % 4],
  or: [index % 3, index % 4].slice(index % 3),
  match: { not: index % 3 },
  lean: [{ skip: index % 2 }, { skip: index % 3 }],
}));

const openBlog = await openBlogs();
const { Note, query } = await openBlog(
  ({ note }) =>
    note.add({
      ...Object.fromEntries(NUMBERS.map((name) => [name, Number])),
      select: { type: String, lowercase: true },
      or: [Number],
      match: { not: Number },
      lean: [{ skip: Number }],
    }),
  { notes },
);

const one = (keys: string[], value: fc.Arbitrary<unknown>) =>
  fc.tuple(fc.constantFrom(...keys), value).map(([key, inner]) => ({ [key]: inner }));

const number = fc.integer({ min: 0, max: 3 });
const operand = fc.oneof(number, number.map(String), fc.constant(null));
const operators = fc.oneof(
  one(['$eq', '$ne', '$lt', '$lte', '$gt', '$gte'], operand),
  one(['$in', '$nin'], fc.array(operand, { maxLength: 3 })),
  one(['$exists'], fc.boolean()),
  fc.constantFrom({ $mod: [2, 1] }, { $type: 'null' }),
);
const word = fc.constantFrom(...WORDS);
const leaf = fc.oneof(
  {
    weight: 4,
    arbitrary: one(
      [...NUMBERS, 'match.not', 'lean.skip'],
      fc.oneof(operand, operators, one(['$not'], operators)),
    ),
  },
  one(NUMBERS, fc.array(number, { maxLength: 2 })),
  one(
    ['select'],
    fc.oneof(
      word,
      one(['$gt', '$ne'], word),
      fc.constantFrom(/^a/, { $regex: 'b', $options: 'i' }),
    ),
  ),
  one(
    ['or'],
    fc.oneof(
      number,
      fc.array(number, { maxLength: 2 }),
      one(['$size'], number),
      one(['$all'], fc.array(number, { maxLength: 2 })),
    ),
  ),
  one(['lean'], one(['$elemMatch'], one(['skip'], number))),
  one(['match'], one(['not'], number)),
  fc.constantFrom(
    {},
    { unknown: 1 },
    { $expr: { $gt: ['$limit', '$sort'] } },
    { $where: 'this.op === 1' },
  ),
);
const { condition } = fc.letrec<{ condition: Untyped }>((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3 },
    leaf,
    fc.tuple(tie('condition'), tie('condition')).map((parts) => Object.assign({}, ...parts)),
    one(['$and', '$or', '$nor'], fc.array(tie('condition'), { minLength: 1, maxLength: 3 })),
  ),
}));

test(
  'any condition finds, limits and counts the documents that find does',
  { timeout: 300_000 },
  async () => {
    const property = fc.asyncProperty(condition, async (where) => {
      const before = structuredClone(where);
      const found = await Note.find(structuredClone(where)).sort('_id').lean();
      const idsOf = (rows: Untyped[]) => rows.map(({ _id }) => ({ _id }));
      const lists = [1, 2].map((key) => idsOf(found.filter(({ writer }) => writer === key)));

      expect(await query('{ notes { _id } }', { call: { where } })).toEqual(idsOf(found));
      const source = '{ writers { notes { _id } two: notes(limit: 2) { _id } noteCount } }';
      expect(await query(source, { mapping: { Note: { where: () => where } } })).toEqual(
        lists.map((list) => ({ notes: list, two: list.slice(0, 2), noteCount: list.length })),
      );
      expect(structuredClone(where)).toEqual(before);
    });
    await fc.assert(property, { ...PROPERTY_OPTIONS, numRuns: PROPERTY_OPTIONS.numRuns * 3 });
  },
);

test("a class instance inside a condition is read as Mongoose reads it, and can't hide an undefined", async () => {
  // eslint-disable-next-line @typescript-eslint/no-extraneous-class -- its prototype is the point
  class Rule {
    constructor(values: object) {
      Object.assign(this, values);
    }
  }
  const find = (where: object) =>
    query('{ notes { _id } }', { mapping: { Note: { where: () => where } } });
  const rule = new Rule({ _id: '3' });
  expect(await find({ $or: [rule] })).toEqual([{ _id: 3 }]);
  expect({ ...rule }).toEqual({ _id: '3' });
  await expect(find({ $and: [new Rule({ writer: undefined })] })).rejects.toThrow(
    'where.$and.0.writer is undefined',
  );
  await expect(find({ writer: new Rule({ $ne: undefined }) })).rejects.toThrow(
    'where.writer.$ne is undefined',
  );
});
