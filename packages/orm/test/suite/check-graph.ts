import { makeExecutableSchema } from '@graphql-tools/schema';
import { buildSchema } from 'graphql';
import { expect, test, vi } from 'vitest';
import { checkGraph } from '../../src/index.js';
import type { Orm } from '../support/harness.js';

const BASE = `
  scalar JSON
  type Query { users: [User!]! }
  type User { id: Int! name: String! }
  type Post { id: Int! title: String! }
  type PostPage { nodes: [Post!]! totalCount: Int! }
`;

const resolve = () => null;

export function checkingGraphs(orm: Orm) {
  /** The problems of a sound graph after some changes. `sdl` extends its schema. */
  function problems({ sdl = '', User = {}, Post = {}, types = {}, resolvers = {}, options = {} }) {
    const mapping = {
      User: { table: 'users', fields: 'schema', overrides: User },
      Post: { table: 'posts', fields: 'schema', ...Post },
      ...types,
    };
    const schema = makeExecutableSchema({
      typeDefs: BASE + sdl,
      resolvers: [{ Query: { users: resolve } }, resolvers],
    });
    const graph = orm.createGraph(mapping, options);
    try {
      checkGraph(graph, schema);
      return [];
    } catch (error) {
      return error.message.split('\n- ').slice(1);
    }
  }
  const user = (fields: string) => `extend type User { ${fields} }`;
  const CYCLE = `${user('posts: [Post!]!')} extend type Post { author: User }`;
  const EDGES = `
    extend type Post { tags(first: Int): TagPage! }
    type TagPage { edges: [TagEdge!]! }
    type TagEdge { cursor: String! node: Tag! weight: Int }
    type Tag { name: String! }`;
  const tagged = { overrides: { tags: { relation: 'postTags.tag' } } };
  const Tag = { table: 'tags', fields: 'schema' };

  test.each([
    ['Nothing resolves User.age: list it', { sdl: user('age: Int') }],
    [
      'Nothing resolves User.url: it declares columns',
      { sdl: user('url: String'), User: { url: { columns: ['id'] } } },
    ],
    ['Nothing resolves Query.posts', { sdl: 'extend type Query { posts: PostPage }' }],
    [
      'Nothing resolves PostPage.note',
      { sdl: `${user('posts: PostPage')} extend type PostPage { note: String }` },
    ],
    ['Nothing resolves TagEdge.weight', { sdl: EDGES, Post: tagged, types: { Tag } }],
    [
      'User.samples returns Sample, which is not in the mapping',
      { sdl: `${user('samples: [Sample]')} type Sample { id: Int }` },
    ],
    [
      'User.manager returns Post, which is not mapped to the table "users"',
      { sdl: user('manager: Post') },
    ],
    ['User.posts is mapped to a relation, but returns a scalar', { sdl: user('posts: Int') }],
    [
      'User.posts is a page, which has no limit',
      { sdl: user('posts: PostPage'), User: { posts: { limit: 1 } } },
    ],
    ['Post cannot be sorted by "score"', { Post: { orderBy: ['score'] } }],
    [
      'User.email fails when it is selected with User.url',
      {
        sdl: user('email: String url: String'),
        types: {
          User: { table: 'users', fields: { id: true, name: true, url: { columns: ['email'] } } },
        },
        resolvers: { User: { email: resolve, url: resolve } },
      },
    ],

    [
      'Nothing can read the argument status of User.posts',
      { sdl: user('posts(status: String): [Post]') },
    ],
    [
      'Nothing can read the argument first of User.posts',
      { sdl: user('posts(first: Int): [Post]'), User: { posts: { where: (posts) => posts } } },
    ],
    [
      'Nothing can read the argument limit of User.posts',
      {
        sdl: user('posts(limit: Int): [Post]'),
        User: { posts: { limit: 5 } },
        Post: { limit: resolve },
      },
    ],
    [
      'Nothing can read the argument upper of User.email',
      { sdl: user('email(upper: Boolean): String') },
    ],
    [
      'Nothing can read the argument since of User.n',
      { sdl: user('n(since: Int): Int'), User: { n: { count: 'posts' } } },
    ],
    [
      'Nothing applies the filter argument of User.n',
      { sdl: user('n(filter: JSON): Int'), User: { n: { count: 'posts' } } },
    ],
    [
      'Nothing applies the filter argument of User.posts',
      { sdl: user('posts(filter: JSON): [Post]'), User: { posts: { limit: resolve } } },
    ],

    [
      "filter or sort Post by authorId, score, published, createdAt, which the type does not have in the schema. Use fields: 'schema'",
      { Post: { fields: 'all' } },
    ],
    ['filter or sort User by email, which', { User: { email: true } }],
    ['filter or sort User by posts, which', { User: { posts: true } }],
    [
      "User.email has a resolver, but a client could filter or sort by its stored value, and so learn what the resolver hides. Map it as { columns: ['email'] }",
      {
        sdl: user('email: String'),
        User: { email: true },
        resolvers: { User: { email: resolve } },
      },
    ],
    [
      'User.contact has a resolver',
      {
        sdl: user('contact: String'),
        User: { contact: { column: 'email' } },
        resolvers: { User: { contact: resolve } },
      },
    ],
    [
      'User.manager has a resolver',
      { sdl: user('manager: User'), resolvers: { User: { manager: resolve } } },
    ],

    ['User.posts is a list without a limit, in the cycle User.posts > Post.author', { sdl: CYCLE }],
  ])('reports: %s', (message, setup) => {
    expect(problems(setup)).toEqual([expect.stringContaining(message)]);
  });

  test.each([
    ['the base', {}],
    [
      'a field with a resolver',
      { sdl: user('age(unit: String): Int'), resolvers: { User: { age: resolve } } },
    ],
    [
      'a masked column that is declared',
      {
        sdl: user('email: String'),
        User: { email: { columns: ['email'] } },
        resolvers: { User: { email: resolve } },
      },
    ],
    [
      'a transform',
      { sdl: user('email(upper: Boolean): String'), User: { email: { transform: resolve } } },
    ],
    ['a sortable column', { Post: { sortable: ['score'], orderBy: ['score'] } }],
    ["a page's arguments", { sdl: user('posts(first: Int, after: String): PostPage') }],
    [
      'a filter that is on',
      {
        sdl: user('posts(filter: JSON): [Post] n(filter: JSON): Int'),
        User: { n: { count: 'posts' } },
        options: { filter: true },
      },
    ],
    [
      'a filter that is off',
      { sdl: user('posts(filter: JSON): [Post]'), User: { posts: { filter: false } } },
    ],
    [
      "arguments for a type's where",
      {
        sdl: user('posts(filter: JSON, status: Int): [Post]'),
        Post: { where: (posts, { args }) => args && posts },
      },
    ],
    ['a list that leads nowhere', { sdl: user('posts: [Post]') }],
    ['a cycle with a limit', { sdl: CYCLE, User: { posts: { limit: 10 } } }],
    ["a cycle with the type's limit", { sdl: CYCLE, Post: { limit: 10 } }],
    ['a cycle that is meant', { sdl: CYCLE, User: { posts: { limit: Infinity } } }],
    ['a cycle of single rows', { sdl: user('manager: User') }],
    [
      'a mapped edge',
      {
        sdl: EDGES,
        Post: tagged,
        types: { Tag, TagEdge: { table: 'postTags', fields: 'schema' } },
      },
    ],
    ['a type of another schema', { types: { Comment: { table: 'comments', fields: 'all' } } }],
  ])('accepts %s', (_what, setup) => {
    expect(problems(setup)).toEqual([]);
  });

  test('lists every problem in one error, and calls no hook', () => {
    const limit = vi.fn();
    const graph = orm.createGraph({
      User: { table: 'users', fields: { id: true, posts: { limit } } },
      Post: { table: 'posts', fields: { id: true } },
    });
    expect(() => checkGraph(graph, buildSchema(BASE + user('posts(limit: Int): [Post]')))).toThrow(
      new Error(
        'checkGraph() found 2 problems:\n' +
          '- Nothing resolves User.name: list it in the mapping of User, or give it a resolver.\n' +
          '- Nothing resolves Post.title: list it in the mapping of Post, or give it a resolver.',
      ),
    );
    expect(limit).not.toHaveBeenCalled();
  });

  test('says what its arguments are', () => {
    expect(() => checkGraph({}, buildSchema(BASE))).toThrow('what createGraph() returns');
    expect(() => checkGraph(orm.createGraph({}), BASE)).toThrow('needs a GraphQLSchema');
  });
}
