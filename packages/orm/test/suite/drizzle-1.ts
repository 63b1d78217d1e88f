import { expect, test } from 'vitest';
import { fullBlog, where } from '../support/full-blog.js';
import { blog, blogMapping, ids, type Orm } from '../support/harness.js';

/** The relations that only Drizzle 1.0 has. */
export function drizzle1(orm: Orm) {
  const shown = where(orm, (sql, column) => sql`not ${column('hidden')}`);
  const through = { relation: 'tagsThrough' };
  const tagged = (setup = {}) =>
    fullBlog(orm, {
      ...setup,
      types: {
        Post: { fields: { tags: through, tagConnection: through } },
        Tag: { fields: { posts: { relation: 'postsThrough' } } },
        ...setup.types,
      },
    });

  test('a through relation works in both directions, in a count and in a filter', async () => {
    const { posts } = await tagged().data(
      '{ posts(filter: { tags__some: { name: "blue" } }) { tagCount tags { posts { id } } } }',
    );
    expect(posts.map(({ tagCount }) => tagCount)).toEqual([3]);
    expect(posts[0].tags.map((tag) => ids(tag.posts))).toEqual([[1, 2, 4], [1], [1]]);
  });

  test.each([
    ["table's hook", { options: { tables: { postTags: shown } } }],
    ["type's where", { types: { PostTag: shown } }],
  ])('its junction gets its %s, and has edge fields', async (_what, setup) => {
    const { posts } = await tagged(setup).data(
      '{ posts(limit: 1) { tags { id } tagConnection { edges { weight } } } }',
    );
    expect(posts).toEqual([
      { tags: [{ id: 1 }, { id: 3 }], tagConnection: { edges: [{ weight: 3 }, { weight: null }] } },
    ]);
  });

  test("a relation's own where applies, also from the other side", async () => {
    const mapping = blogMapping({
      User: { posts: { relation: 'drafts' } },
      Post: { writer: { relation: 'drafter' } },
    });
    const { user, posts } = await blog(orm, { mapping }).data(
      '{ user(id: 1) { posts { id } } posts(limit: 2) { writer { id } } }',
    );
    expect(ids(user.posts)).toEqual([2]);
    expect(posts).toEqual([{ writer: null }, { writer: { id: 1 } }]);
  });

  test('a relation may lead to a view', async () => {
    await orm.script("update posts set title = 'Alpha' where id = 2");
    const types = { Post: { fields: { score: { sum: 'titleUses.uses' } } } };
    expect((await fullBlog(orm, { types }).data('{ posts(limit: 1) { score } }')).posts).toEqual([
      { score: 2 },
    ]);
  });
}
