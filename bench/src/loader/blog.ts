// The data, the schema and the operations that every contender of the `loader` suite serves.
export const USERS = 10_000;
export const POSTS_EACH = 10;
export const COMMENTS_EACH = 3;

const POSTS = USERS * POSTS_EACH;

/** A third of the posts are drafts. Each user pins the first of their posts. */
export const SET_UP = `
  create table users (
    id int primary key, name text not null, bio text not null, pinned_id int unique
  );
  create table posts (
    id int primary key, user_id int not null, title text not null, text text not null,
    status text not null
  );
  create table comments (id int primary key, post_id int not null, body text not null);
  insert into users
    select n, 'User ' || n, repeat('bio ', 50), n from generate_series(1, ${USERS}) n;
  insert into posts
    select n, (n - 1) % ${USERS} + 1, 'Post ' || n, repeat('text ', 50),
      case when n % 3 = 0 then 'draft' else 'published' end
    from generate_series(1, ${POSTS}) n;
  insert into comments
    select n, (n - 1) % ${POSTS} + 1, 'Comment ' || n
    from generate_series(1, ${POSTS * COMMENTS_EACH}) n;
  create index on posts (user_id, id);
  create index on comments (post_id, id);
`;

const connectionOf = (type: string): string => `
  type ${type}Connection { edges: [${type}Edge!]! pageInfo: PageInfo! totalCount: Int! }
  type ${type}Edge { cursor: String! node: ${type}! }
`;

/** Users are in the order of their ids. Every other list has the newest row first. */
export const TYPE_DEFS = `
  type Query { users(limit: Int!): [User!]! }
  type Mutation { editPost(id: Int!, title: String!): EditPostPayload! }
  type EditPostPayload { post: Post! query: Query! }
  type User {
    id: Int!
    name: String!
    bio: String!
    posts(status: String!, limit: Int!): [Post!]!
    postCount: Int!
    feed(first: Int, after: String): PostConnection!
    "Null if it is a draft."
    pinned: Post
  }
  type Post {
    id: Int!
    title: String!
    text: String!
    author: User!
    commentCount: Int!
    comments(first: Int, after: String): CommentConnection!
  }
  type Comment { id: Int! body: String! }
  type PageInfo { hasNextPage: Boolean! endCursor: String }
  ${connectionOf('Post')}
  ${connectionOf('Comment')}
`;

const PAGE_INFO = 'pageInfo { hasNextPage endCursor }';

/** What each query selects of a user. */
export const USER_FIELDS = {
  'a list with arguments': 'posts(status: "published", limit: 3) { id title }',
  'two aliases': `
    published: posts(status: "published", limit: 2) { id title }
    drafts: posts(status: "draft", limit: 2) { id title }`,
  counts: 'postCount latest: posts(status: "published", limit: 1) { id commentCount }',
  'nested pages': `feed(first: 3) {
    totalCount ${PAGE_INFO}
    edges { cursor node {
      id title comments(first: 2) { ${PAGE_INFO} edges { cursor node { id body } } }
    } }
  }`,
  'a filtered to-one relation': 'pinned { id title }',
};

export const PAYLOAD = "a mutation's payload";
export const ALL = 'all of them at once';

export type QueryCase = keyof typeof USER_FIELDS;
export type Case = QueryCase | typeof PAYLOAD | typeof ALL;

export const QUERY_CASES = Object.keys(USER_FIELDS) as QueryCase[];
export const CASES: readonly Case[] = [...QUERY_CASES, PAYLOAD, ALL];

/** The variable `limit` is the number of users. */
export function operationOf(name: Case): string {
  const users = (fields: string): string => `users(limit: $limit) { id name ${fields} }`;
  const editPost = (more = ''): string => `editPost(id: 1, title: "Edited") {
    post { id title commentCount author { id name } } ${more}
  }`;
  if (name === PAYLOAD) return `mutation { ${editPost()} }`;
  if (name !== ALL) return `query ($limit: Int!) { ${users(USER_FIELDS[name])} }`;
  const allFields = Object.values(USER_FIELDS).join(' ');
  return `mutation ($limit: Int!) { ${editPost(`query { ${users(allFields)} }`)} }`;
}
