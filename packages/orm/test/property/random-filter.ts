import fc from 'fast-check';
import { instant, reference, score, word } from './rows.js';

const count = fc.integer({ min: 0, max: 3 });
const numbers = (field: string, value = score) => ({
  [field]: value,
  [`${field}__not`]: value,
  [`${field}__in`]: fc.array(value, { maxLength: 3 }),
  [`${field}__notIn`]: fc.array(value, { maxLength: 3 }),
  [`${field}__between`]: fc.tuple(
    count,
    count.map((most) => most * 4),
  ),
});
const texts = (field: string) =>
  Object.fromEntries(
    ['', '__not', '__lt', '__contains', '__startsWith', '__endsWith'].map((end) => [
      field + end,
      word,
    ]),
  );

/** For each type: the keys that compare a value, its to-one relations, and its to-many ones. */
const KEYS = {
  User: [
    { ...texts('name'), postCount__gte: count, ...numbers('bestScore') },
    { manager: 'User', latestPost: 'Post' },
    { posts: 'Post' },
  ],
  Post: [
    {
      ...numbers('score'),
      ...texts('title'),
      createdAt: instant,
      createdAt__gte: instant.filter(Boolean),
      tagCount: count,
    },
    { author: 'User' },
    { comments: 'Comment', tags: 'Tag', tagConnection: 'Tag', assets: 'Asset' },
  ],
  Comment: [{ ...texts('body'), id__gte: reference }, { post: 'Post' }, {}],
  Tag: [{ ...texts('name'), id__gte: reference }, {}, { posts: 'Post' }],
  Asset: [texts('name'), { post: 'Post' }, {}],
  Title: [{ ...texts('title'), ...numbers('uses', count) }, {}, {}],
};

const oneKey = (keys: [string, fc.Arbitrary<unknown>][]) =>
  fc.oneof(...keys.map(([key, value]) => value.map((given) => ({ [key]: given }))));

const filters = new Map();

export function randomFilter(type: string, depth = 2): fc.Arbitrary<object> {
  const key = `${type} ${depth}`;
  if (!filters.has(key)) filters.set(key, makeFilter(type, depth));
  return filters.get(key);
}

function makeFilter(type: string, depth: number) {
  const [values, toOne, toMany] = KEYS[type];
  const comparison = oneKey(Object.entries(values));
  if (!depth) return fc.oneof({ arbitrary: comparison, weight: 4 }, fc.constant({}));
  const inner = (target) => randomFilter(target, depth - 1);
  const several = fc.array(inner(type), { maxLength: 2 });
  const logic = oneKey(Object.entries({ AND: several, OR: several, NOT: inner(type) }));
  const relations = [
    ...Object.entries(toOne).map(([name, target]) => [name, fc.option(inner(target))]),
    ...Object.entries(toMany).flatMap(([name, target]) =>
      ['some', 'none', 'every'].map((quantifier) => [`${name}__${quantifier}`, inner(target)]),
    ),
  ];
  return fc.oneof(
    comparison,
    logic,
    ...(relations.length ? [oneKey(relations), oneKey(relations)] : []),
  );
}
