// Conditions in MikroORM's whole syntax, over properties named like its operators and options.
import { raw } from '@mikro-orm/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { PROPERTY_OPTIONS } from '../suite/properties.js';
import type { Suite } from '../support/app.js';
import { ids, openEntities, serve } from './schemas.js';

const nullable = (type: string, fieldName: string) => ({ type, fieldName, nullable: true });
const shown = { shown: { name: 'shown', default: true, cond: { id: { $ne: 3 } } } };

const ENTITIES = {
  Size: { embeddable: true, properties: { gt: 'integer' } },
  Shelf: {
    filters: shown,
    properties: {
      limit: nullable('integer', 'n'),
      boxes: { kind: '1:m', entity: 'Box', mappedBy: 'shelf' },
    },
  },
  Box: {
    properties: {
      or: nullable('integer', 'a'),
      filters: nullable('integer', 'b'),
      like: nullable('string', 'c'),
      sql: nullable('json', 'd'),
      raw: { type: 'integer', formula: (alias: unknown) => `${alias}.id % 3` },
      size: { kind: 'embedded', entity: 'Size' },
      shelf: { kind: 'm:1', entity: 'Shelf' },
      where: { kind: 'm:1', entity: 'Shelf', nullable: true },
      fields: { kind: '1:m', entity: 'Part', mappedBy: 'box' },
      populate: { kind: 'm:n', entity: 'Part', owner: true },
    },
  },
  Part: {
    filters: shown,
    properties: { in: nullable('integer', 'n'), box: { kind: 'm:1', entity: 'Box' } },
  },
};

const ROWS = `
  insert into shelf (id, n) values (1, 1), (2, null), (3, 2), (4, 3);
  insert into box (id, a, b, c, d, size_gt, shelf_id, where_id) values
    (1, 1, null, 'a', '{"mode": 1}', 1, 1, 2), (2, 2, 1, 'ab', '{"mode": 2}', 2, 1, 3),
    (3, null, 2, 'b?', null, 3, 1, null), (4, 3, 3, null, '{"mode": 3}', 1, 2, 1),
    (5, 1, 1, 'b', '{"mode": 1}', 2, 3, 4), (6, 2, null, 'a''', '{}', 3, 4, 4);
  insert into part (id, n, box_id) values (1, 1, 1), (2, 2, 1), (3, 1, 2), (4, null, 4), (5, 3, 4);
  insert into box_populate (box_id, part_id) values (1, 4), (1, 5), (2, 1), (2, 3), (3, 3), (6, 2);
`;

const one = (names: string[], value: fc.Arbitrary<unknown>) =>
  fc.tuple(fc.constantFrom(...names), value).map(([name, value]) => ({ [name]: value }));

const comparisons = (value: fc.Arbitrary<unknown>) =>
  fc.oneof(
    value,
    fc.constantFrom(null, { $ne: null }, { $exists: true }, { $exists: false }),
    fc.array(value, { maxLength: 2 }),
    one(['$eq', '$ne', '$gt', '$gte', '$lt', '$lte'], value),
    one(['$in', '$nin'], fc.array(value, { maxLength: 2 })),
  );

const number = fc.integer({ min: 1, max: 3 });
const numbers = comparisons(number);
const texts = fc.oneof(
  comparisons(fc.constantFrom('a', 'b?', "a'", '\\?')),
  one(['$like'], fc.constantFrom('a%', '%?')),
);
const part = one(['id', 'in'], numbers);

const { condition } = fc.letrec<{ condition: object; clause: object }>((tie) => ({
  condition: fc
    .array(tie('clause'), { maxLength: 2, size: 'max' })
    .map((all) => Object.assign({}, ...all)),
  clause: fc.oneof(
    { maxDepth: 2 },
    one(['id', 'or', 'filters', 'raw'], numbers),
    one(['like'], texts),
    one(['RAW'], one(['$gt', '$lte'], number)),
    one(['sql'], one(['mode'], one(['$eq', '$gt'], number))),
    one(['size'], one(['gt'], numbers)),
    one(['shelf', 'where'], fc.oneof(numbers, one(['id', 'limit'], numbers))),
    one(['fields', 'populate'], fc.oneof(number, part, one(['$some', '$none', '$every'], part))),
    one(['$and', '$or'], fc.array(tie('condition'), { maxLength: 2, size: 'max' })),
    one(['$not'], tie('condition')),
  ),
}));

/** A copy for each use, since MikroORM changes it. The key `RAW` becomes a `raw()` key. */
function build(value: Untyped): Untyped {
  if (Array.isArray(value)) return value.map(build);
  if (typeof value !== 'object' || value === null) return value;
  const keyOf = (key: string) => (key === 'RAW' ? raw((alias) => `(${alias}.id % 4)`) : key);
  return Object.fromEntries(Object.entries(value).map(([key, one]) => [keyOf(key), build(one)]));
}

export function conditionTests(suite: Suite) {
  const { numRuns } = PROPERTY_OPTIONS;
  test('any condition finds what em.find does', { timeout: numRuns * 2000 }, async () => {
    const { orm, find } = await openEntities(suite, ENTITIES, ROWS);
    let drawn: object;
    const query = serve(orm, {
      typeDefs: `
        type Query { page: BoxPage shelves: [Shelf] }
        type BoxPage { nodes: [Box] totalCount: Int }
        type Shelf { boxes: [Box] boxCount: Int }
        type Box { id: Int }`,
      mapping: {
        Shelf: { fields: { boxes: { limit: 9 }, boxCount: { count: 'boxes' } } },
        Box: { where: () => build(drawn) },
      },
      roots: { page: ['Box', 'page'], shelves: ['Shelf', 'many'] },
    });
    const property = fc.asyncProperty(condition, async (where) => {
      drawn = where;
      const found = await find('Box', build(where), { orderBy: { id: 'asc' } }).catch(() => {});
      fc.pre(found !== undefined);
      const { page, shelves } = await query(
        '{ page { nodes { id } totalCount } shelves { boxes { id } boxCount } }',
      );
      expect(ids(page.nodes)).toEqual(ids(found));
      expect(page.totalCount).toBe(found.length);
      expect(shelves).toEqual(
        [1, 2, 4].map((shelf) => {
          const boxes = found.filter((box) => box.shelf.id === shelf).map(({ id }) => ({ id }));
          return { boxes, boxCount: boxes.length };
        }),
      );
    });
    await fc.assert(property, { ...PROPERTY_OPTIONS, numRuns: numRuns * 2 });
  });
}
