// An API that works without the loader. Its services withhold data in the ways that real ones do.
import { makeExecutableSchema } from '@graphql-tools/schema';
import type { Untyped } from '../../support/data.js';
import { DATA } from './data.js';
import type { LoaderStore } from './store.js';

// Every field is nullable, so that one error hides no other field.
const TYPE_DEFS = `
  enum Style { ENTITY OMITTED MASKED RENAMED PRELOADED FILTERED KEYLESS KEY INSTANCE }
  type Query {
    users(as: Style!): [User]
    user(id: Int!, as: Style!): User
    posts(as: Style!): [Post]
    page(as: Style!): PostConnection
  }
  type User {
    id: Int firstName: String lastName: String email: String
    "A DTO's own name for a column."
    nickname: String
    "Its resolver shows what the parent holds."
    summary: String
    manager: User
    profile: Profile
    posts: [Post]
    "Named after a relation, with arguments and a resolver of its own."
    reports(limit: Int, as: Style!): [User]
    "Named after a relation, with a resolver of its own."
    comments: [Comment]
    postCount: Int
    feed(first: Int, as: Style!): PostConnection
  }
  type Profile { bio: String }
  type Post { id: Int title: String body: String score: Int author: User comments: [Comment] }
  type Comment { id: Int text: String }
  type PostConnection { nodes: [Post] totalCount: Int }`;

class Dto {
  readonly #secret = 'kept';
  constructor(values: object) {
    Object.assign(this, values);
  }
  get nickname() {
    return this.#secret;
  }
}

const pick = (row: Untyped, ...names: string[]) =>
  Object.fromEntries(names.map((name) => [name, row[name]]));

type Styles = Record<string, (row: Untyped) => unknown>;

const POST_STYLES: Styles = {
  OMITTED: (post) => pick(post, 'id', 'title'),
  MASKED: (post) => ({ ...pick(post, 'id', 'title'), body: '***', score: undefined, author: null }),
  RENAMED: (post) => ({ id: `${post.id}`, heading: post.title }),
  FILTERED: (post) => ({ ...pick(post, 'id', 'body'), comments: [], author: { firstName: '?' } }),
  KEYLESS: (post) => pick(post, 'title'),
  KEY: (post) => Object.freeze(pick(post, 'id')),
  INSTANCE: (post) => new Dto(pick(post, 'id', 'score')),
};

const USER_STYLES: Styles = {
  OMITTED: (user) => pick(user, 'id', 'firstName'),
  MASKED: (user) => ({ ...pick(user, 'id', 'firstName'), lastName: null, email: '***' }),
  RENAMED: (user) => ({ id: user.id, nickname: user.firstName }),
  FILTERED: (user) => ({
    id: user.id,
    posts: [...user.posts].filter(({ draft }) => !draft).map(POST_STYLES['OMITTED']!),
  }),
  KEYLESS: (user) => pick(user, 'lastName'),
  KEY: (user) => Object.freeze(pick(user, 'id')),
  INSTANCE: (user) => new Dto(pick(user, 'id', 'lastName')),
};

export const idsWhere = (rows: Untyped[], column: string, value: unknown): number[] =>
  rows.filter((row) => row[column] === value).map(({ id }) => id);

export const inKeyOrder = (rows: Untyped[]) => rows.toSorted((one, other) => one.id - other.id);

export function existingApi(store: LoaderStore) {
  const styled = (rows: Untyped[], style: Styles[string] = (row) => row) =>
    inKeyOrder(rows).map(style);
  const users = async (ids: number[], style: string) => {
    const isPreloaded = style === 'PRELOADED' || style === 'FILTERED';
    const rows = await (isPreloaded ? store.findUsersWithPosts(ids) : store.find('User', ids));
    return styled(rows, USER_STYLES[style]);
  };
  const posts = async (ids: number[], style: string) =>
    styled(await store.find('Post', ids), POST_STYLES[style]);
  const page = async (ids: number[], style: string) => ({
    nodes: await posts(ids, style),
    totalCount: 99,
  });
  const resolvers: Record<string, Record<string, (parent: Untyped, args: Untyped) => unknown>> = {
    Query: {
      users: (_, args) => users([1, 3, 4], args.as),
      user: async (_, args) => (await users([args.id], args.as))[0],
      posts: (_, args) => posts([1, 2, 4], args.as),
      page: (_, args) => page([3, 5], args.as),
    },
    User: {
      summary: (user) => `${user.firstName} ${user.lastName} ${user.email}`,
      reports: (user, args) =>
        users(idsWhere(DATA.users, 'managerId', user.id).slice(0, args.limit), args.as),
      comments: async (user) =>
        inKeyOrder(
          await store.find('Comment', idsWhere(DATA.comments, 'authorId', user.id).slice(1)),
        ),
      postCount: (user) => idsWhere(DATA.posts, 'authorId', user.id).length,
      feed: (user, args) =>
        page(idsWhere(DATA.posts, 'authorId', user.id).slice(0, args.first ?? 2), args.as),
    },
  };
  return makeExecutableSchema({ typeDefs: TYPE_DEFS, resolvers });
}
