import { expect, test } from 'vitest';
import { batch, batchReferences } from '../../src/index.js';
import { runWithPosts } from './blog.js';
import { resolveEntities } from './subgraph.js';

const advice =
  'Return one result for each parent, in the same order, with null or [] where nothing was found.';

function messages({ errors = [] }: { errors?: readonly { message: string }[] }) {
  return errors.map(({ message }) => message);
}

test.each([
  ['too few results', [[{ id: 'secret' }]], 'an array of 1'],
  ['too many results', [[], [], [], []], 'an array of 4'],
  ['nothing', undefined, 'no array'],
  ['a Map', new Map([1, 2, 3].map((id) => [id, []])), 'no array'],
  ['a string of the right length', 'abc', 'no array'],
])('a load that returns %s', async (_name, results, returned) => {
  expect(messages(await runWithPosts(batch(() => results as never)))).toEqual(
    Array(3).fill(`User.posts loaded a batch of 3, but returned ${returned}. ${advice}`),
  );
});

test('a load that leaves out the references it did not find', async () => {
  const __resolveReference = batchReferences(() => [{ id: '1' }]);
  const result = await resolveEntities({ User: { __resolveReference } }, ['User 1', 'User 2']);
  expect(messages(result)).toEqual(
    Array(2).fill(
      `User.__resolveReference loaded a batch of 2, but returned an array of 1. ${advice}`,
    ),
  );
});

test('no function', () => {
  expect(() => batch({} as never)).toThrow(
    new TypeError('batch() takes a function: (parents, args, context, info) => results.'),
  );
  expect(() => batchReferences(undefined as never)).toThrow(
    new TypeError('batchReferences() takes a function: (references, context, info) => entities.'),
  );
});

const needsInfo =
  'The resolver from batch() needs info as its fourth argument. In a unit test, make one with resolveInfo(). For __resolveReference, use batchReferences().';

test('a wrapper that drops info', async () => {
  const posts = batch(() => []) as (parent: unknown) => unknown;
  expect(messages(await runWithPosts((user: unknown) => posts(user)))).toEqual(
    Array(3).fill(needsInfo),
  );
});

test('batch() as __resolveReference', async () => {
  const User = { __resolveReference: batch(() => []) };
  expect(messages(await resolveEntities({ User }, ['User 1']))).toEqual([needsInfo]);
});

test('batchReferences() as the resolver of a field', async () => {
  expect(messages(await runWithPosts(batchReferences(() => [])))).toEqual(
    Array(3).fill(
      'The resolver from batchReferences() takes (reference, context, info), as __resolveReference does. For a field, use batch().',
    ),
  );
});
