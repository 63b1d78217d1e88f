// Ordinary hooks and plugins of an ORM. The loader must show what the ORM's own `find` shows.
import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import type { GraphQLSchema } from 'graphql';
import { describe, expect, onTestFinished, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import type { Suite } from '../support/app.js';
import { DATA, DELETED_COMMENTS } from '../support/data.js';
import { plainResolvers, TYPE_DEFS } from '../support/hooks-reference.js';
import type { Tables } from '../support/hooks-reference.js';

/** What a hook does. Write each as the ORM's users would. */
export type HookKind =
  /** Only posts whose `status` is `'live'` are found. */
  | 'tenant'
  /** Only comments whose `deletedAt` is null are found. */
  | 'soft delete'
  /** A user who is not `active` has the `lastName` `'***'`. */
  | 'masking'
  /** Posts are sorted by `title`, descending. */
  | 'default order'
  /** Posts have no `body`. */
  | 'excluded column';

/** The ORM with one hook, on the database of the suite's store. */
export interface Hooked {
  createLoader(mapping: Untyped, options?: Untyped): Untyped;
  /** Every row that the ORM's own `find` gives with the hook, in its order. Each has `id`. */
  find(model: 'User' | 'Post' | 'Comment'): Promise<Untyped[]>;
  /** Removes the hook, or closes the connection that has it. */
  close?(): unknown;
}

export interface Hook {
  kind: HookKind;
  /** How it is written, such as `beforeFind`. One kind may be written in several ways. */
  name: string;
  open(): Hooked | Promise<Hooked>;
}

const ids = (rows: Untyped[]) => rows.map(({ id }) => id);

/** A hook that did nothing would pass every other check. */
const HAS_EFFECT: Record<HookKind, (found: Record<string, Untyped[]>) => void> = {
  tenant: ({ posts }) => expect(posts).toHaveLength(12),
  'soft delete': ({ comments }) => expect(comments).toHaveLength(DATA.comments.length),
  masking: ({ users }) => expect(users!.filter((user) => user.lastName === '***')).toHaveLength(1),
  'default order': ({ posts }) => expect(posts![0].title).toBe('title f'),
  'excluded column': ({ posts }) => expect(posts![0].body).toBeUndefined(),
};

const POST = 'id title commentCount author { lastName }';

const QUERIES = {
  'root calls': `{ users { lastName } posts { ${POST} } a: post(id: 2) { id } b: post(id: 3) { id } }`,
  lists: `{ users { posts { ${POST} comments { id author { lastName } } } } }`,
  'limits for each parent': '{ users { posts(limit: 2) { id comments(limit: 1) { id } } } }',
  'to-one relations': `{ comments { id post { ${POST} } } }`,
  counts: '{ users { postCount feed { totalCount } } postPage { totalCount } tags { postCount } }',
  'a many-to-many relation': '{ tags { posts { id } two: posts(limit: 2) { id } } }',
  'rows given by key': '{ keys { lastName postCount posts { id } } }',
  'a list with no order': '{ users { unordered { id } } }',
};

function loaderSchema({ store }: Suite, hooked: Hooked, kind: HookKind): GraphQLSchema {
  const limit = ({ args }: Untyped) => args.limit;
  const orderBy = ['-id'];
  const mapping = {
    User: {
      fields: {
        posts: { orderBy, limit },
        unordered: { relation: 'posts' },
        postCount: { count: 'posts' },
        feed: { relation: 'posts', orderBy },
      },
    },
    Post: { fields: { comments: { orderBy, limit }, commentCount: { count: 'comments' } } },
    Tag: {
      fields: {
        posts: { relation: store.manyToMany.posts, orderBy, limit },
        postCount: { count: 'posts' },
      },
    },
  };
  const loader = hooked.createLoader(mapping, { ownRows: 'complete' });
  const call =
    (type: string, method: string, optionsOf: (args: Untyped) => object = () => ({ orderBy })) =>
    (_: unknown, args: Untyped, context: unknown, info: unknown) =>
      loader[type][method]({ info, context, ...optionsOf(args) });
  const Query = {
    users: call('User', 'many'),
    posts: call('Post', 'many'),
    comments: call('Comment', 'many'),
    tags: call('Tag', 'many'),
    post: call('Post', 'one', ({ id }) => ({ where: store.condition('Post', [{ id }]) })),
    postPage: call('Post', 'page'),
    keys: () => DATA.users.map(({ id }) => ({ id })),
  };
  const body = kind === 'excluded column' ? 'extend type Post { body: String }' : '';
  const attach = (typeDefs: string) =>
    loader.attach(makeExecutableSchema({ typeDefs, resolvers: { Query } }));
  try {
    return attach(TYPE_DEFS + body);
  } catch (error) {
    // Where the ORM declares the exclusion, `attach` refuses the field, which hides it too.
    if (!String(error).includes('Post.body is a hidden column')) throw error;
    return attach(TYPE_DEFS);
  }
}

async function answer(schema: GraphQLSchema, source: string) {
  const result = await graphql({ schema, source, contextValue: {} });
  // The ORM's default order and the key are both right for a list that the mapping does not order.
  return JSON.parse(JSON.stringify(result), (key, value) =>
    key === 'unordered' && value ? ids(value).sort((one, other) => one - other) : value,
  );
}

/** The ids on every page of a list, from one end. */
async function walk(schema: GraphQLSchema, isNested: boolean, isBackward: boolean) {
  const [args, info] = isBackward
    ? ['last: 3, before', 'more: hasPreviousPage cursor: startCursor']
    : ['first: 3, after', 'more: hasNextPage cursor: endCursor'];
  const pages: number[][] = [];
  for (let cursor = null, more = true; more && pages.length < 10;) {
    const field = `(${args}: ${JSON.stringify(cursor)}) { nodes { id } pageInfo { ${info} } }`;
    const source = isNested ? `{ keys { page: feed${field} } }` : `{ page: postPage${field} }`;
    const { data, errors } = await answer(schema, source);
    expect(errors).toBeUndefined();
    const { page } = isNested ? data.keys[0] : data;
    pages.push(ids(page.nodes));
    ({ cursor, more } = page.pageInfo);
  }
  return (isBackward ? pages.reverse() : pages).flat();
}

/** Call it beside `loaderSuite`, with the suite that it returns. */
export function hooksSuite(suite: Suite, hooks: Hook[]) {
  async function addDeletedComments() {
    const { database } = suite.store;
    const remove = () => database.remove('comments', 51, 54);
    await remove();
    await database.insert('comments', DELETED_COMMENTS);
    if (suite.lacks.includes('soft delete')) onTestFinished(remove);
  }

  async function check({ kind, open }: Hook) {
    if (kind === 'soft delete') await addDeletedComments();
    const hooked = await open();
    onTestFinished(async () => void (await hooked.close?.()));
    const found: Tables = {
      users: await hooked.find('User'),
      posts: await hooked.find('Post'),
      comments: await hooked.find('Comment'),
    };
    HAS_EFFECT[kind](found);
    const judge = makeExecutableSchema({ typeDefs: TYPE_DEFS, resolvers: plainResolvers(found) });
    const schema = loaderSchema(suite, hooked, kind);

    for (const [name, source] of Object.entries(QUERIES)) {
      const expected = await answer(judge, source);
      expect(expected.errors).toBeUndefined();
      expect.soft(await answer(schema, source), name).toEqual(expected);
    }

    const { data } = await answer(judge, '{ posts { id } keys { posts { id } } }');
    for (const isBackward of [false, true]) {
      expect(await walk(schema, false, isBackward)).toEqual(ids(data.posts));
      expect(await walk(schema, true, isBackward)).toEqual(ids(data.keys[0].posts));
    }

    if (kind !== 'excluded column') return;
    const source = `{
      posts { body } comments { post { body } } tags { posts { body } }
      keys { posts(limit: 1) { body } feed { nodes { body } } }
    }`;
    expect(JSON.stringify(await answer(schema, source))).not.toMatch(/body \d/);
  }

  describe('hooks', () => {
    for (const hook of hooks) {
      test(`${hook.kind}, by ${hook.name}: the loader shows what find shows`, () => check(hook));
    }
  });
}
