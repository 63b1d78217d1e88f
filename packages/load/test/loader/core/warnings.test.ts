import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { whereOn } from '../support/app.js';
import { openSuite } from './open.js';

const { store } = await openSuite();
const live = whereOn(store, 'Post', () => [{ status: 'live' }]);

const TYPES = `
  type Query { user: User }
  type User { id: Int! firstName: String posts: [Post!] }
  type Post { id: Int! title: String }
  type PostPage { nodes: [Post!]! }`;

/** `user` is the resolver of `Query.user`. */
function appWith(
  typeDefs: string,
  mapping: Untyped = {},
  options: Untyped = {},
  resolvers: (loader: Untyped) => Untyped = () => ({}),
) {
  const warnings: Untyped[] = [];
  const loader = store.createLoader(mapping, {
    onWarning: (one: unknown) => warnings.push(one),
    ...options,
  });
  const schema = loader.attach(
    makeExecutableSchema({ typeDefs: TYPES + typeDefs, resolvers: resolvers(loader) }),
  );
  const run = async (source: string) => {
    store.database.takeStatements();
    const result = JSON.parse(JSON.stringify(await graphql({ schema, source })));
    return { ...result, statements: store.database.takeStatements() };
  };
  return { warnings, run };
}

const warning = (code: string, text: string) => ({ code, message: expect.stringContaining(text) });
const user = (fields: Untyped) => ({ User: { fields } });

describe('attach', () => {
  const summary = 'type PostSummary { title: String }';
  const wrapper = 'extend type User { list: PostList } type PostList { items: [Post!] total: Int }';
  const paged = 'extend type User { feed(first: Int, skip: Int, sort: String): PostPage }';
  const orderBy = () => null;

  test.each<[string, string, string, Untyped, Untyped, Untyped?]>([
    [
      'TYPE_WITHOUT_WHERE',
      'PostSummary shows the rows of posts that the `where` of Post hides',
      summary,
      { Post: { where: live }, PostSummary: { model: 'posts' } },
      { Post: { where: live }, PostSummary: { model: 'posts', quiet: ['TYPE_WITHOUT_WHERE'] } },
    ],
    [
      'TYPE_WITHOUT_WHERE',
      'move the rule to the option `models`',
      summary,
      { Post: { where: live }, PostSummary: { model: 'posts' } },
      { PostSummary: { model: 'posts' } },
      { models: { posts: { where: live } } },
    ],
    [
      'UNANSWERED_FIELD',
      'User.name has no resolver',
      'extend type User { name: String }',
      {},
      user({ name: { column: 'firstName' } }),
    ],
    [
      'UNANSWERED_FIELD',
      'For a getter',
      'extend type User { name: String }',
      {},
      user({ name: { quiet: ['UNANSWERED_FIELD'] } }),
    ],
    [
      'NEITHER_ROWS_NOR_PAGE',
      'User.list returns PostList',
      wrapper,
      user({ list: { relation: 'posts' } }),
      user({ list: { relation: 'posts' } }),
      { pageFields: { items: 'nodes', total: 'totalCount' } },
    ],
    [
      'UNREAD_ARGUMENT',
      'User.feed takes skip and sort, which nothing reads',
      paged,
      user({ feed: { relation: 'posts' } }),
      user({ feed: { relation: 'posts', quiet: ['UNREAD_ARGUMENT'] } }),
    ],
    [
      'UNREAD_ARGUMENT',
      'User.feed takes skip, which nothing reads',
      paged,
      user({ feed: { relation: 'posts', orderBy } }),
      user({ feed: { relation: 'posts', orderBy, offset: ({ args }: Untyped) => args.skip } }),
    ],
  ])('warns %s: %s', (code, text, typeDefs, mistaken, fixed, options) => {
    expect(appWith(typeDefs, mistaken).warnings).toEqual([warning(code, text)]);
    expect(appWith(typeDefs, fixed, options).warnings).toEqual([]);
  });

  test('names keepNames if no type has a model', async () => {
    const onWarning = vi.fn();
    const loader = store.createLoader({}, { onWarning });
    const schema = loader.attach(
      makeExecutableSchema({
        typeDefs: 'type Query { me: Member } type Member { id: Int }',
        resolvers: {
          Query: { me: (_, __, context, info) => loader.Member.one({ info, context }) },
        },
      }),
    );
    expect(onWarning.mock.calls).toEqual([[warning('NOTHING_MAPPED', 'keepNames')]]);
    const { errors } = await graphql({ schema, source: '{ me { id } }' });
    expect(errors?.[0]?.message).toContain("Name one in the mapping: Member: { model: '…' }");
  });

  test('stops if onWarning throws', () => {
    const onWarning = ({ code }: Untyped) => {
      throw new Error(code);
    };
    expect(() => appWith('extend type User { name: String }', {}, { onWarning })).toThrow(
      'UNANSWERED_FIELD',
    );
  });

  test('prints a warning by default', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
    onTestFinished(() => warn.mockRestore());
    appWith('extend type User { name: String }', {}, { onWarning: undefined });
    expect(warn.mock.calls).toEqual([[expect.stringContaining('UNANSWERED_FIELD: User.name')]]);
  });

  test("under 'keep', leaves a field that it could not answer to the application", async () => {
    const typeDefs =
      'extend type User { comments(last: Int): [Comment!] } type Comment { id: Int } extend type Query { read: User }';
    const { run } = appWith(typeDefs, {}, { ownRows: 'keep' }, (loader) => ({
      Query: {
        user: () => ({ comments: [{ id: 7 }] }),
        read: (_: unknown, __: unknown, context: unknown, info: unknown) =>
          loader.User.one({ info, context }),
      },
    }));
    const { data, errors } = await run('{ user { comments { id } } read { comments { id } } }');
    expect(data).toEqual({ user: { comments: [{ id: 7 }] }, read: { comments: null } });
    expect(errors[0].message).toContain('User.comments takes arguments that nothing reads');
  });
});

describe('a request', () => {
  const bareKey = () => ({ Query: { user: () => ({ id: 1 }) } });

  test("warns once of a column added to the user's row, until ownRows is stated", async () => {
    const silent = appWith('', {}, {}, bareKey);
    await silent.run('{ user { id posts { title } } }');
    expect(silent.warnings).toEqual([]);
    await silent.run('{ user { firstName } }');
    await silent.run('{ user { firstName } }');
    expect(silent.warnings).toEqual([warning('OWN_ROW_COMPLETED', "set ownRows: 'keep'")]);
    expect(silent.warnings[0].message).toMatch(/^User\.firstName .* ownRows: 'complete'/);

    for (const [mapping, options] of [
      [{}, { ownRows: 'complete' }],
      [{ User: { ownRows: 'complete' } }, { ownRows: 'keep' }],
    ]) {
      const stated = appWith('', mapping, options, bareKey);
      expect((await stated.run('{ user { firstName } }')).data.user.firstName).toBe('Ada');
      expect(stated.warnings).toEqual([]);
    }
  });

  test("under 'keep', warns of a relation that is left null", async () => {
    const unlisted = appWith('', {}, { ownRows: 'keep' }, bareKey);
    expect((await unlisted.run('{ user { posts { id } } }')).data.user.posts).toBeNull();
    expect(unlisted.warnings).toEqual([
      warning('RELATION_NOT_LISTED', 'User: { fields: { posts: true } }'),
    ]);

    const listed = appWith('', user({ posts: true }), { ownRows: 'keep' }, bareKey);
    expect((await listed.run('{ user { posts { id } } }')).data.user.posts).toHaveLength(8);
    const meant = appWith(
      '',
      user({ posts: { quiet: ['RELATION_NOT_LISTED'] } }),
      { ownRows: 'keep' },
      bareKey,
    );
    expect((await meant.run('{ user { posts { id } } }')).data.user.posts).toBeNull();
    expect([...listed.warnings, ...meant.warnings]).toEqual([]);
  });

  test('warns of an argument that a root page does not read', async () => {
    const warningsWith = async (optionsOf: (args: Untyped) => object) => {
      const app = appWith(
        'extend type Query { page(skip: Int, title: String): PostPage }',
        {},
        {},
        (loader) => ({
          Query: {
            page: (_: unknown, args: unknown, context: unknown, info: unknown) =>
              loader.Post.page({ info, context, ...optionsOf(args) }),
          },
        }),
      );
      await app.run('{ page { nodes { id } } }');
      return app.warnings;
    };
    expect(await warningsWith(() => ({}))).toEqual([
      warning('UNREAD_ARGUMENT', 'Query.page takes skip,'),
    ]);
    expect(await warningsWith(({ skip }) => ({ offset: skip }))).toEqual([]);
  });

  test('warns of a root page whose type has its own names for the parts', async () => {
    const listWith = async (mapping: Untyped, options?: Untyped) => {
      const app = appWith(
        'extend type Query { list: PostList } type PostList { items: [Post!] }',
        mapping,
        options,
        (loader) => ({
          Query: {
            list: (_: unknown, __: unknown, context: unknown, info: unknown) =>
              loader.Post.page({ info, context, limit: 1 }),
          },
        }),
      );
      const { data } = await app.run('{ list { items { id } } }');
      return { items: data.list.items, warnings: app.warnings };
    };
    expect(await listWith({})).toEqual({
      items: null,
      warnings: [warning('NEITHER_ROWS_NOR_PAGE', "pageFields: { items: 'nodes' }")],
    });
    expect(await listWith({}, { pageFields: { items: 'nodes' } })).toEqual({
      items: [{ id: 1 }],
      warnings: [],
    });
    expect((await listWith({ Post: { quiet: ['NEITHER_ROWS_NOR_PAGE'] } })).warnings).toEqual([]);
  });

  describe('for an interface with no model, under strict', () => {
    const typeDefs =
      'interface Node { id: Int! } extend type User implements Node extend type Post implements Node extend type Query { node: Node }';
    async function readNode(
      read: (calls: Untyped, inputs: object) => unknown,
      Node: Untyped,
      mapping = {},
    ) {
      const app = appWith(typeDefs, mapping, { strict: true, ownRows: 'complete' }, (loader) => ({
        Node,
        Query: {
          node: (_: unknown, __: unknown, context: unknown, info: unknown) =>
            read(loader.User, { info, context }),
        },
      }));
      const { data, statements } = await app.run('{ node { id __typename } }');
      expect(data.node).toEqual({ id: 1, __typename: 'User' });
      return { warnings: app.warnings, readsEmail: statements[0].sql.includes('email') };
    }
    const one = (calls: Untyped, inputs: object) => calls.one(inputs);
    const byColumn = { __resolveType: (row: Untyped) => (row.firstName ? 'User' : 'Post') };
    const narrow = { warnings: [], readsEmail: false };

    test('reads no spare column where the type is known', async () => {
      expect(
        await readNode((calls, inputs) => calls.byKey({ ...inputs, key: 1 }), byColumn),
      ).toEqual(narrow);
      expect(
        await readNode(
          async (calls, inputs) => ({ ...(await calls.one(inputs)), __typename: 'User' }),
          {},
        ),
      ).toEqual(narrow);
      expect(
        await readNode(one, byColumn, user({ __typename: { columns: ['firstName'] } })),
      ).toEqual(narrow);
    });

    test('warns where a __resolveType may read any', async () => {
      expect(await readNode(one, byColumn)).toEqual({
        warnings: [warning('WHOLE_ROW_FOR_TYPE', 'loader.User.one()')],
        readsEmail: true,
      });
    });
  });
});
