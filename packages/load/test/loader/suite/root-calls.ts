// `byKey`, `count`, `visible` and `path`.
import { describe, expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { whereOn } from '../support/app.js';
import type { Suite } from '../support/app.js';
import { createFullApp, resolver } from '../support/full/app.js';
import { contextOf } from '../support/full/reference.js';
import { visible } from '../support/reference.js';

const idsOf = (rows: Untyped[]) => rows.map(({ id }) => id).sort((one, other) => one - other);

export function rootCallTests(suite: Suite) {
  const { lacks } = suite;
  const options = { inline: false };

  describe('byKey', () => {
    const byKeys = (type: string, keys: unknown[], fields: string) =>
      createFullApp(suite, {
        typeDefs: `extend type Query { found: [${type}]! }`,
        resolvers: (loader) => ({
          Query: {
            found: resolver((_, call) => keys.map((key) => loader[type].byKey({ ...call, key }))),
          },
        }),
        options,
      }).execute(`{ found { ${fields} } }`);

    test('calls that are made together share their statements', async () => {
      const { data, statements } = await byKeys('Post', [3, '1', 99, 3], 'id author { firstName }');
      const third = { id: 3, author: { firstName: 'Cy' } };
      expect(data.found).toEqual([third, { id: 1, author: { firstName: 'Bob' } }, null, third]);
      expect(statements).toHaveLength(2);
    });

    test('so do the calls of one field under many parents', async () => {
      const favourite =
        (loader: Untyped) => (post: Untyped, _: unknown, context: unknown, info: unknown) =>
          loader.User.byKey({ info, context, key: post.id });
      const { data, statements } = await createFullApp(suite, {
        typeDefs: 'extend type Post { reviewer: User }',
        resolvers: (loader) => ({ Post: { reviewer: favourite(loader) } }),
        options,
      }).execute('{ sortedPosts(limit: 12) { reviewer { postCount } } }');
      expect(data.sortedPosts.map(({ reviewer }: Untyped) => reviewer?.postCount ?? null)).toEqual([
        ...[8, 4, 2, 2, 2, 0],
        ...Array(6).fill(null),
      ]);
      expect(statements).toHaveLength(3);
    });

    test('a malformed key is null, and does not fail the calls beside it', async () => {
      const keys = [
        'one',
        '',
        '1 or 1=1',
        1.5,
        '1.5',
        NaN,
        2 ** 40,
        '9'.repeat(30),
        { gt: 0 },
        [1],
      ];
      const { data, errors } = await byKeys('Post', [...keys, 2], 'id');
      expect(errors).toBeUndefined();
      expect(data.found).toEqual([...keys.map(() => null), { id: 2 }]);
    });

    test('a hidden row is null', async () => {
      const { query } = createFullApp(suite, { hidesRows: true });
      const source = '{ postsByKey(ids: [4, 5]) { id } }';
      expect((await query(source, contextOf(2))).postsByKey).toEqual([null, { id: 5 }]);
      expect((await query(source, contextOf(1))).postsByKey).toEqual([{ id: 4 }, { id: 5 }]);
    });

    test.skipIf(lacks.includes('composite keys') || lacks.includes('composite primary keys'))(
      'a composite key is an object',
      async () => {
        const { translationKey = (postId, locale) => ({ postId, locale }) } = suite.store;
        const keys = [translationKey(1, 'fr'), translationKey(2, 'fr'), translationKey(2, 'de')];
        const { data } = await byKeys('Translation', [...keys, { locale: 'de' }, 1], 'title');
        expect(data.found).toEqual([{ title: 'fr 1' }, null, { title: 'de 2' }, null, null]);
      },
    );

    test.skipIf(lacks.includes('unusual keys'))('a big integer may be a string', async () => {
      const { data } = await byKeys('Event', ['9007199254740993', 9007199254740992n], 'name');
      expect(data.found).toEqual([{ name: 'event 1' }, { name: 'event 0' }]);
    });
  });

  test('count is one statement, which counts the visible rows', async () => {
    const { execute } = createFullApp(suite, { hidesRows: true });
    const { data, statements } = await execute('{ postTotal(status: "live") }', contextOf(2));
    expect(data).toEqual({ postTotal: 9 });
    expect(statements.map(({ rows }) => rows)).toEqual([1]);
  });

  test.skipIf(lacks.includes('soft delete'))('withDeleted is for that call alone', async () => {
    const { query } = createFullApp(suite, {
      typeDefs:
        'extend type Query { comment(deleted: Boolean): Comment total(deleted: Boolean): Int! }',
      resolvers: (loader) => ({
        Query: {
          comment: resolver(({ deleted }, call) =>
            loader.Comment.byKey({ ...call, key: 54, withDeleted: deleted }),
          ),
          total: resolver(({ deleted }, call) =>
            loader.Comment.count({ ...call, withDeleted: deleted }),
          ),
        },
      }),
    });
    expect(
      await query(`{
        comment { id } total all: total(deleted: true)
        deleted: comment(deleted: true) { text post { commentCount comments { id } anyCommentCount } }
      }`),
    ).toEqual({
      comment: null,
      total: 24,
      all: 28,
      deleted: { text: 'deleted 4', post: { commentCount: 0, comments: [], anyCommentCount: 1 } },
    });
  });

  describe('visible', () => {
    test.each([
      ['Post', 'Post', 'posts', {}],
      ['User', 'User', 'users', {}],
      ['Comment', 'Comment', 'comments', {}],
      ['Image', 'Asset', 'assets', { kind: 'image' }],
    ] as const)("%s: the ORM's own find takes it", async (type, model, table, match) => {
      for (const viewer of [undefined, 2, 3]) {
        const { loader } = createFullApp(suite, { hidesRows: viewer !== undefined });
        const context = contextOf(viewer);
        const rows = await suite.store.findWhere(model, await loader[type].visible({ context }));
        expect(idsOf(rows)).toEqual(idsOf(visible(table, context, match)));
      }
    });

    test('it fails where the rule would match every row by mistake', async () => {
      const { loader } = createFullApp(suite, { hidesRows: true });
      await expect(loader.Post.visible({ context: {} })).rejects.toThrow('could match every row');
    });
  });

  describe('path', () => {
    test('only what is selected at that place is loaded', async () => {
      const { data, statements } = await createFullApp(suite, { options }).execute(
        '{ outcome(id: 5) { ... on PostPayload { post { title author { firstName } } } } }',
      );
      expect(data.outcome).toEqual({ post: { title: 'title e', author: { firstName: 'Di' } } });
      expect(statements).toHaveLength(2);
      if (!lacks.includes('narrow root rows')) expect(statements[0]!.sql).not.toContain('body');
    });

    test('the type at that place decides what is hidden', async () => {
      const { store } = suite;
      const { query } = createFullApp(suite, {
        typeDefs: `
          type PublicPost { title: String! }
          type PublicPayload { post: PublicPost }
          extend type Query { publish(id: Int!): PublicPayload! }`,
        mapping: {
          PublicPost: {
            model: store.modelName('Post'),
            where: whereOn(store, 'Post', () => [{ draft: false }]),
          },
        },
        resolvers: (loader) => ({
          Query: {
            publish: resolver(async ({ id }, call) => {
              const where = store.condition('Post', [{ id }]);
              return { post: await loader.Post.one({ ...call, where, path: 'post' }) };
            }),
          },
        }),
      });
      expect(
        await query(
          '{ draft: publish(id: 4) { post { title } } publish(id: 5) { post { title } } }',
        ),
      ).toEqual({ draft: { post: null }, publish: { post: { title: 'title e' } } });
    });
  });
}
