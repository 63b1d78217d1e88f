import { ApolloServer } from '@apollo/server';
import { ApolloServerPluginInlineTraceDisabled } from '@apollo/server/plugin/disabled';
import { selectionOf } from '@graphql-selected/runtime';
import { expect, onTestFinished, test } from 'vitest';
import { batchReferences } from '../../src/index.js';
import { blog } from './blog.js';
import { entitiesRequest, resolveEntities, subgraphWith } from './subgraph.js';

function recorder() {
  const calls: string[] = [];
  const __resolveReference = batchReferences(
    (references: { __typename: string; id: string }[], _context, info) => {
      const { __typename } = references[0]!;
      const fields = Object.keys(selectionOf(info, __typename));
      calls.push(`${__typename} ${references.map(({ id }) => id).join()} ${fields.join()}`);
      return references.map(({ id }) => ({ id, title: `Post ${id}` }));
    },
  );
  return { calls, __resolveReference };
}

function serve(resolvers: object) {
  const plugins = [ApolloServerPluginInlineTraceDisabled()];
  const server = new ApolloServer({ schema: subgraphWith(resolvers), plugins });
  onTestFinished(() => server.stop());
  return server;
}

test('100 references make one call, and a batched field beneath them one more', async () => {
  const { calls, __resolveReference } = recorder();
  const { calls: postCalls, posts } = blog();
  const ids = Array.from({ length: 100 }, (_, id) => `${id}`);
  const { body } = await serve({ User: { __resolveReference, posts } }).executeOperation(
    entitiesRequest(
      ids.map((id) => `User ${id}`),
      '... on User { id posts(limit: 1) { title } }',
    ),
  );
  expect(body).toMatchObject({
    singleResult: {
      data: { _entities: ids.map((id) => ({ id, posts: [{ title: `title ${id}.0` }] })) },
    },
  });
  expect(calls).toEqual([`User ${ids.join()} id,posts`]);
  expect(postCalls).toEqual([`${ids.join()} posts(1) title`]);
});

test('requests that arrive together have a call each', async () => {
  const { calls, __resolveReference } = recorder();
  const server = serve({ User: { __resolveReference } });
  const send = (...references: string[]) => server.executeOperation(entitiesRequest(references));
  // The first request caches the document.
  await send('User 0');
  await Promise.all([send('User 1', 'User 2'), send('User 3', 'User 4')]);
  expect(calls).toEqual(['User 0 id', 'User 1,2 id', 'User 3,4 id']);
});

test('types that share a resolver have a call each', async () => {
  const { calls, __resolveReference } = recorder();
  const result = await resolveEntities(
    { User: { __resolveReference }, Post: { __resolveReference } },
    ['User 1', 'Post 2', 'User 3'],
    '... on User { id } ... on Post { title }',
  );
  expect(result).toEqual({ data: { _entities: [{ id: '1' }, { title: 'Post 2' }, { id: '3' }] } });
  expect(calls).toEqual(['User 1,3 id', 'Post 2 title']);
});

test('null is an entity that was not found, and an Error fails one reference', async () => {
  const __resolveReference = batchReferences(() => [null, new Error('Private.'), { id: '3' }]);
  const references = ['User 1', 'User 2', 'User 3'];
  expect(await resolveEntities({ User: { __resolveReference } }, references)).toMatchObject({
    data: { _entities: [null, null, { id: '3' }] },
    errors: [{ message: 'Private.', path: ['_entities', 1] }],
  });
});
