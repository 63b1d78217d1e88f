import { expect, test } from 'vitest';
import { cursorsFor } from '../../../src/loader/read/cursors.js';
import { hooksSuite } from '../suite/hooks.js';
import { loaderSuite } from '../suite/index.js';
import { createApp } from '../support/app.js';
import type { SqlDatabase } from '../support/database.js';
import { DATA } from '../support/data.js';
import { typeOrmHooks } from './hooks.js';
import { openTypeOrm } from './store.js';

// On SQLite, TypeORM reads big integers and decimals as doubles.
const isSqlite = process.env['TEST_DIALECT'] === 'sqlite';
const suite = loaderSuite(openTypeOrm, isSqlite ? ['unusual keys', 'decimals'] : []);
hooksSuite(suite, typeOrmHooks(suite));

test.each([
  ['Post', 'createdAt', 'infinity', ['postgres', 'sqlite']],
  ['Reading', 'amount', 'NaN', ['postgres']],
])(
  'a cursor forged for %s.%s with %s is bad input, unless the column can hold it',
  async (model, name, text, holders) => {
    const terms = [name, 'id'].map((name) => ({ name, isDescending: false, isNullable: false }));
    const cursor = cursorsFor('Item', terms, []).write([text, 1]);
    const { errors } = await createApp(suite, {
      typeDefs: `
      extend type Query { items(after: String): Items }
      type Items { nodes: [Item!]! }
      type Item { id: Int! }`,
      mapping: { Item: { model, orderBy: [name] } },
      resolvers: (loader) => ({
        Query: { items: (_parent, _args, context, info) => loader.Item.page({ info, context }) },
      }),
    }).execute(`{ items(after: "${cursor}") { nodes { id } } }`);
    const { dialect } = suite.store.database as SqlDatabase;
    expect(errors?.map(({ extensions }) => extensions.code)).toEqual(
      holders.includes(dialect) ? undefined : ['BAD_USER_INPUT'],
    );
  },
);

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
