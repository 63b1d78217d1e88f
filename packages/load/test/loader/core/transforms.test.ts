import { expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { createFullApp } from '../support/full/app.js';
import { openSuite } from './open.js';

const suite = await openSuite();

test('a transform that throws fails only the fields that show its row', async () => {
  const transform = (post: Untyped) => {
    if (post.id === 5) throw new Error('Not for you.');
    return post;
  };
  const app = createFullApp(suite, { mapping: { Post: { transform } } });
  const byKey = await app.execute('{ postsByKey(ids: [4, 5]) { id } }');
  expect(byKey.data).toEqual({ postsByKey: [{ id: 4 }, null] });
  expect(byKey.errors).toMatchObject([{ message: 'Not for you.', path: ['postsByKey', 1] }]);

  const { data } = await app.execute(
    '{ a: userByKey(id: 4) { posts { id } } b: userByKey(id: 3) { posts { id } } c: userByKey(id: 4) { postCount } }',
  );
  expect(data).toEqual({ a: null, b: { posts: [{ id: 3 }, { id: 12 }] }, c: { postCount: 2 } });
});

test('rows for which a transform returns one object keep their own relations', async () => {
  const anonymous = Object.freeze({ firstName: 'Anonymous' });
  const app = createFullApp(suite, { mapping: { User: { transform: () => anonymous } } });
  expect(await app.query('{ users(limit: 3) { firstName postCount } }')).toEqual({
    users: [8, 4, 2].map((postCount) => ({ firstName: 'Anonymous', postCount })),
  });
});
