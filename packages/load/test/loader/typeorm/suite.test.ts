import { expect, test } from 'vitest';
import { hooksSuite } from '../suite/hooks.js';
import { loaderSuite } from '../suite/index.js';
import { createApp } from '../support/app.js';
import { DATA } from '../support/data.js';
import { typeOrmHooks } from './hooks.js';
import { openTypeOrm } from './store.js';

// On SQLite, TypeORM reads big integers and decimals as doubles.
const isSqlite = process.env['TEST_DIALECT'] === 'sqlite';
const suite = loaderSuite(openTypeOrm, isSqlite ? ['unusual keys', 'decimals'] : []);
hooksSuite(suite, typeOrmHooks(suite));

test("the rule of an entity on a @JoinTable's table applies to the @ManyToMany", async () => {
  const { user } = await createApp(suite, {
    typeDefs: 'extend type Post { labels: [Label!]! } type Label { id: Int! }',
    mapping: { Post: { fields: { labels: { relation: 'tags' } } }, Label: { model: 'Tag' } },
    options: { models: { PostTag: { where: () => ({ approved: false }) } } },
  }).query('{ user(id: 2) { posts { id labels { id } } } }');
  const refused = DATA.postTags.filter(({ approved }) => !approved);
  for (const { id, labels } of user.posts) {
    const own = refused.filter(({ postId }) => postId === id);
    expect(labels).toEqual(own.map(({ tagId }) => ({ id: tagId })));
  }
  expect(user.posts[0].labels).toHaveLength(1);
});
