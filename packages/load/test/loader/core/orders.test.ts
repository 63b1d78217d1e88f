import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';
import { openSuite } from './open.js';

const suite = await openSuite();

test.each(['score', '-score'])('pages by the key and then by a nullable %s', async (term) => {
  const app = createApp(suite, { mapping: { Post: { orderBy: ['id', term] } } });
  const { postPage } = await app.query('{ postPage { edges { cursor } } }');
  // The score of post 5 is null.
  const { cursor } = postPage.edges[4];
  const parts = '{ nodes { id } pageInfo { hasPreviousPage hasNextPage } }';
  const data = await app.query(`{
    after: postPage(first: 1, after: "${cursor}") ${parts}
    before: postPage(last: 1, before: "${cursor}") ${parts}
    until: postPage(first: 9, before: "${cursor}") { nodes { id } }
    users(limit: 4) { feed(first: 1, after: "${cursor}") { nodes { id } pageInfo { hasPreviousPage } } }
  }`);
  const pageInfo = { hasPreviousPage: true, hasNextPage: true };
  expect(data.after).toEqual({ nodes: [{ id: 6 }], pageInfo });
  expect(data.before).toEqual({ nodes: [{ id: 4 }], pageInfo });
  expect(data.until.nodes).toEqual([1, 2, 3, 4].map((id) => ({ id })));
  expect(data.users[3].feed).toEqual({ nodes: [{ id: 14 }], pageInfo: { hasPreviousPage: true } });
});
