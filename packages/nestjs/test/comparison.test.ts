// Both packages' decorators sit on one resolver of a running application, and read one request.
import * as theirs from '@jenyus-org/nestjs-graphql-utils';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as ours from '../src/index.js';
import { probe, startProbe } from './support/probe.js';
import { generators, WILDCARDS } from './support/random-query.js';

const hasFields = (...args) => ['HasFields', args];
const selections = (...args) => ['Selections', args];
const decorators = (from, calls) => calls.map(([name, args]) => from[name](...args));

async function compare(query, call, schema?) {
  const both = [ours, theirs].flatMap((from) => decorators(from, [call]));
  const values = await probe('user', both, query, schema);
  return { ours: values[0], theirs: values[1] };
}

const query = `{ user {
  __typename id username
  profile { bio }
  posts { title author { id profile { __typename } } }
} }`;

describe('the same result', () => {
  const posts = { field: 'posts', selector: 'articles', selections: ['title', 'id'] };
  test.each([
    [hasFields('user.username', ['user', 'id']), true],
    [hasFields('user.username', 'user.feed'), false],
    [hasFields(['user', 'posts.author']), true],
    [hasFields('user'), true],
    [hasFields('user.__typename'), true],
    [hasFields(), true],
    [hasFields('username'), false],
    [hasFields('user.user'), false],
    [hasFields('user.id.id'), false],
    [hasFields('user.*'), false],
    [hasFields(''), false],
    [selections('user', ['posts', 'feed', 'profile']), ['posts', 'profile']],
    [selections('user', ['posts', 'profile'], false), ['posts', 'profile']],
    [selections('user', ['posts', 'profile'], true), ['user.posts', 'user.profile']],
    [selections('user', ['**', posts], true), ['profile', 'posts', 'articles', 'title']],
    [selections('user', ['posts.author', 'posts.id']), ['posts.author']],
    [selections('user', ['*']), ['__typename', 'id', 'username', 'profile', 'posts']],
    [selections('user', ['*.']), ['__typename', 'id', 'username']],
    [selections('user', ['**']), ['profile', 'posts']],
    [selections('user', ['**.**']), ['profile', 'posts', 'posts.author', 'posts.author.profile']],
    [selections('user.posts.author', ['*.*']), ['id', 'profile', 'profile.__typename']],
    [selections('user', ['id', '*.']), ['id', '__typename', 'id', 'username']],
    [selections('user', ['posts.*', 'constructor', '']), []],
    [selections('user', [{ field: '**', selector: 'unused' }]), ['profile', 'posts']],
    [selections([{ field: 'user', selections: [posts] }]), ['articles', 'title']],
    [selections([{ field: 'user' }]), []],
    [selections(['user.id', 'user.bio'], ['unused'], true), ['user.id']],
    [selections(['bio', 'author.id', 'url']), ['bio', 'author.id']],
    [selections('posts', ['title', 'id']), ['title']],
    [selections('', ['user.id']), ['user.id']],
    [selections('viewer', WILDCARDS), []],
  ])('%j', async (call, result) => {
    expect(await compare(query, call)).toEqual({ ours: result, theirs: result });
  });

  test('fields that are named like what objects inherit', async () => {
    const schema = 'type Query { user: User } type User { constructor: User, then: ID }';
    const result = ['constructor', 'constructor.then'];
    expect(
      await compare('{ user { constructor { then } } }', selections('user', ['*.*']), schema),
    ).toEqual({ ours: result, theirs: result });
  });
});

describe('a different result', () => {
  const skipped = '{ user { id profile @skip(if: true) { bio } } }';
  const twice = '{ user { posts { id } posts { title } } }';
  test.each([
    ['@skip', skipped, hasFields('user.profile'), false, true],
    ['@skip', skipped, selections('user', ['*']), ['id'], ['id', 'profile']],
    [
      '@include',
      '{ user { id ... @include(if: false) { username } } }',
      selections('user', ['username']),
      [],
      ['username'],
    ],
    [
      'a fragment that no result can match',
      '{ user { posts { id ... on Item { ... on Photo { url } } } } }',
      selections('user.posts', ['*']),
      ['id'],
      ['id', 'url'],
    ],
    ['a name selected twice', twice, hasFields('user.posts.id'), true, false],
    ['a name selected twice', twice, selections('user.posts', ['*']), ['id', 'title'], ['title']],
    [
      'a name under two aliases',
      '{ user { a: posts { id } b: posts { title } } }',
      selections('user.posts', ['*']),
      ['id', 'title'],
      ['title'],
    ],
    [
      'a name on two possible types',
      '{ user { feed { ... on Post { author { id } } ... on Photo { author { username } } } } }',
      selections('user.feed.author', ['*']),
      ['id', 'username'],
      ['username'],
    ],
    [
      "the resolver's field selected twice",
      '{ user { id } user { username } }',
      hasFields('user.id', 'user.username'),
      true,
      false,
    ],
    ['part of a name', '{ user { username } }', selections('user', ['user']), [], ['user']],
    ['part of a name', '{ user { username } }', selections(['name']), [], ['name']],
    [
      "the resolver's field name further down",
      '{ user { profile { user { id } } } }',
      selections('user', ['id']),
      [],
      ['id'],
    ],
  ])('%s: %s', async (_name, query, call, ours, theirs) => {
    expect(await compare(query, call)).toEqual({ ours, theirs });
  });

  test.each([
    [selections(['*']), ['user']],
    [selections('posts', ['*']), ['title', 'author']],
    [selections('profile', ['*']), ['bio', '__typename']],
  ])('a wildcard that makes the other package throw: %j', async (call, result) => {
    expect(await probe('user', decorators(ours, [call]), query)).toEqual([result]);
    await expect(probe('user', decorators(theirs, [call]), query)).rejects.toThrow(/undefined/);
  });
});

test('a field whose subfields are all skipped is still no leaf', async () => {
  const query = '{ user { id profile { bio @skip(if: true) } } }';
  const calls = [selections('user', ['*.']), selections('user', ['**'])];
  expect(await probe('user', decorators(ours, calls), query)).toEqual([['id'], ['profile']]);
});

test('fields of one name and different types are combined', async () => {
  const schema = `
    type Query { user: Account }
    union Account = Person | Firm
    type Person { home: Flat }  type Flat { floor: Int }
    type Firm { home: Office }  type Office { desks: Int }`;
  const query = '{ user { ... on Person { home { floor } } ... on Firm { home { desks } } } }';
  expect(await probe('user', [ours.Selections('user', ['*.*'])], query, schema)).toEqual([
    ['home', 'home.floor', 'home.desks'],
  ]);
});

test('random arguments and queries give the same results', async () => {
  const seed = Number(process.env.PROPERTY_SEED ?? 1);
  const numRuns = Number(process.env.PROPERTY_RUNS ?? 100);
  const using = (generate) => generators((below) => generate(fc.nat, below - 1));
  const calls = fc
    .sample(fc.gen(), { seed, numRuns: 100, unbiased: true })
    .map((generate) => using(generate).call());
  const both = [...decorators(ours, calls), ...decorators(theirs, calls)];
  const { valuesFor, close } = await startProbe('user', both);
  onTestFinished(close);

  const named = (values) => values.map((value, index) => [JSON.stringify(calls[index]), value]);
  const sorted = (values) => values.map((value) => value.toSorted?.() ?? value);
  let found = 0;
  await fc.assert(
    fc.asyncProperty(fc.gen(), async (generate) => {
      const { tree, query } = using(generate);
      const fields = tree();
      const tidy = await valuesFor(query(fields, false));
      const expected = tidy.splice(calls.length);
      expect(named(tidy)).toEqual(named(expected));
      found += expected.filter((value) => value === true || value.length).length;

      // The other package misreads the untidy query, so its answer to the tidy one is the reference.
      const untidy = (await valuesFor(query(fields, true))).slice(0, calls.length);
      expect(named(sorted(untidy))).toEqual(named(sorted(expected)));
    }),
    { seed, numRuns, unbiased: true, endOnFailure: true },
  );
  // Agreeing on empty results alone would show nothing.
  expect(found / numRuns / calls.length).toBeGreaterThan(0.25);
});
