import { expect, test } from 'vitest';
import { HasFields, Selections } from '../src/index.js';
import { probe } from './support/probe.js';

/** Thirty fragments that each spread the next twice: a billion paths. */
function doubling(first, second) {
  const fragments = Array.from({ length: 30 }, (_, n) => {
    const next = `...F${n + 1}`;
    return `fragment F${n} on User { ${first.replace('#', next)} ${second.replace('#', next)} }`;
  });
  return `{ user { ...F0 } } ${fragments.join(' ')} fragment F30 on User { id }`;
}
const byAlias = doubling('a: feed { author { # } }', 'b: feed { author { # } }');
const byName = doubling('feed { author { # } }', 'profile { user { # } }');
const deep = (pairs) =>
  `{ user ${'{ profile { user '.repeat(pairs)}{ id }${' } }'.repeat(pairs)} }`;
const tooLarge = { code: 'SELECTION_TOO_LARGE' };

test.each([
  ['aliases', byAlias],
  ['names', byName],
])('paths and one-level wildcards answer for a billion paths of %s', async (_by, query) => {
  const bottom = `user${'.feed.author'.repeat(30)}`;
  const decorators = [
    HasFields(`${bottom}.id`),
    HasFields(`${bottom}.feed`),
    Selections(bottom, ['*']),
  ];
  expect(await probe('user', decorators, query)).toEqual([true, false, ['id']]);
});

test('a deep wildcard lists a billion aliased paths as the few names that they are', async () => {
  const [paths] = await probe('user', [Selections('user', ['*.*'])], byAlias);
  expect(paths).toHaveLength(61);
});

test.each([
  ['*.*', Selections('user', ['*.*'])],
  ['**.**', Selections('user', ['**.**'])],
  ['a search at any depth', Selections(['title'])],
])('%s stops at 100,000 fields', async (_what, decorator) => {
  await expect(probe('user', [decorator], byName)).rejects.toMatchObject({
    ...tooLarge,
    message: expect.stringContaining('more than 100000 fields'),
  });
});

test('a deep wildcard stops at 200 levels, unless told otherwise', async () => {
  await expect(probe('user', [Selections('user', ['*.*'])], deep(100))).rejects.toMatchObject(
    tooLarge,
  );
  const raised = Selections('user', ['*.*'], false, { maxDepth: 201 });
  expect((await probe('user', [raised], deep(100)))[0]).toHaveLength(201);
});

test('maxFields changes the limit', async () => {
  const within = (maxFields) => [Selections('user', ['*.*'], false, { maxFields })];
  expect((await probe('user', within(5), deep(2)))[0]).toHaveLength(5);
  await expect(probe('user', within(4), deep(2))).rejects.toMatchObject(tooLarge);
});
