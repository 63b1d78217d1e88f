// What the users of each other look-ahead library do today, done with this one.
import {
  connectionNodes,
  fieldMap,
  fieldPaths,
  find,
  has,
  merge,
  operationTree,
  perAlias,
  selectionOf,
  walk,
} from '@graphql-selected/runtime';
import { graphql, print } from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { describe, expect, test, vi } from 'vitest';
import { rootInfo } from '../support/execute.js';
import { blog } from './blog.js';

const selected = (source: string, variables?: Record<string, unknown>) =>
  selectionOf(rootInfo(blog, source, variables));

test('graphql-info-inspector: whether image.tags is selected, and its AST node', () => {
  const post = selected('{ post { image { labels: tags } } }');
  expect([has(post, 'image.tags'), has(post, 'image.url')]).toEqual([true, false]);
  expect(print(find(post, 'image.tags')[0]!.nodes[0]!)).toBe('labels: tags');
});

describe('graphql-args', () => {
  const post = selected(
    'query ($k: String) { post { comments { id likes(kind: $k) { actor { name } } } } }',
    { k: 'heart' },
  );

  test('the arguments at comments.likes', () => {
    expect(find(post, 'comments.likes')[0]!.args).toEqual({ first: 10, kind: 'heart' });
  });

  test('the fields at a path, to a chosen depth', () => {
    const comment = merge(find(post, 'comments'));
    expect(fieldMap(comment, { depth: 1 })).toEqual({ id: true, likes: true });
    expect(fieldMap(comment, { depth: 2 })).toEqual({ id: true, likes: { actor: true } });
  });
});

test('graphql-query-tree: two aliases go in one backend request, and each gets its own rows', async () => {
  type Ask = { alias: string | undefined; type: string; args: Record<string, unknown> };
  const backend = vi.fn(async (asks: Ask[]) =>
    asks.map(({ args }) => [{ name: `${args['type']} of ${args['limit']}` }]),
  );
  const user = (_args: unknown, _context: unknown, info: GraphQLResolveInfo) => {
    const things = find(selectionOf(info), 'things');
    const answers = backend(things.map(({ alias, type, args }) => ({ alias, type, args })));
    return { things: perAlias(things, async (entry) => (await answers)[things.indexOf(entry)]) };
  };
  const source = `{ user {
    things(limit: 1000, type: "dog") { name } cat: things(limit: 500, type: "cat") { name }
  } }`;
  expect(await graphql({ schema: blog, source, rootValue: { user } })).toEqual({
    data: { user: { things: [{ name: 'dog of 1000' }], cat: [{ name: 'cat of 500' }] } },
  });
  expect(backend).toHaveBeenCalledExactlyOnceWith([
    { alias: undefined, type: 'Thing', args: { limit: 1000, type: 'dog' } },
    { alias: 'cat', type: 'Thing', args: { limit: 500, type: 'cat' } },
  ]);
});

test('graphql-lookahead: stop at the first field that matches, and limit the depth', () => {
  const post = selected('{ post { comments { author { name } text } image { url } } }');
  const visited: string[] = [];
  const until = ({ type }: { type: string }, { path }: { path: string }) => {
    visited.push(path);
    return type === 'User';
  };
  expect(walk(post, { until })).toBe(true);
  expect(visited).toEqual(['comments', 'comments.author']);
  expect(walk(post, { until, depth: 1 })).toBe(false);
});

test('graphql-operation-to-pojo: the whole operation as JSON', () => {
  const info = rootInfo(
    blog,
    'query ($id: ID) { first: post(id: $id) { id } latest { ... on Post { title } } }',
    { id: 7 },
  );
  const tree = operationTree(info, { includeFieldPath: true, includeReturnTypes: true });
  expect(JSON.parse(JSON.stringify(tree))).toStrictEqual({
    operation: 'query',
    fields: [
      {
        name: 'post',
        alias: 'first',
        arguments: { id: '7' },
        path: 'post',
        returnType: 'Post',
        fields: [{ name: 'id', path: 'post.id', returnType: 'ID' }],
      },
      {
        name: 'latest',
        path: 'latest',
        returnType: '[Authored]',
        fields: [
          { name: 'title', fragmentType: 'Post', path: 'latest.title', returnType: 'String' },
        ],
      },
    ],
  });
});

describe('graphql-fields and graphql-parse-resolve-info', () => {
  test('a column list, and a MongoDB-style projection', () => {
    const post = selected('{ post { __typename id heading: title title image { url } } }');
    expect(fieldPaths(post, { depth: 1 })).toEqual(['id', 'title', 'image']);
    expect(Object.fromEntries(fieldPaths(post).map((path) => [path, 1]))).toEqual({
      id: 1,
      title: 1,
      'image.url': 1,
    });
  });

  test("a connection's nodes", () => {
    const feed = selected('{ feed { nodes { id } edges { node { title } } } }');
    expect(fieldPaths(connectionNodes(feed))).toEqual(['id', 'title']);
  });

  test('the entity inside a mutation payload', () => {
    const payload = selected(
      'mutation { publish(title: "") { problem post { id } p: post { title } } }',
    );
    expect(fieldPaths(merge(payload['post']))).toEqual(['id', 'title']);
  });
});
