// The judge of the hooks suite: plain resolvers over the rows that the ORM's own `find` gave.
import type { Untyped } from '../../support/data.js';
import { DATA, DELETED_COMMENTS } from './data.js';
import { PAGE_ARGS } from './type-defs.js';

export type Tables = Record<'users' | 'posts' | 'comments', Untyped[]>;

export const TYPE_DEFS = `
  type Query {
    users: [User!]! posts: [Post!]! comments: [Comment!]! tags: [Tag!]! keys: [User!]!
    post(id: Int!): Post
    postPage(${PAGE_ARGS}): PostPage!
  }
  type User {
    lastName: String! postCount: Int! unordered: [Post!]!
    posts(limit: Int): [Post!]!
    feed(${PAGE_ARGS}): PostPage!
  }
  type Post { id: Int! title: String! author: User comments(limit: Int): [Comment!]! commentCount: Int! }
  type Comment { id: Int! post: Post author: User }
  type Tag { posts(limit: Int): [Post!]! postCount: Int! }
  type PostPage { nodes: [Post!]! totalCount: Int! pageInfo: PageInfo! }
  type PageInfo { hasNextPage: Boolean! hasPreviousPage: Boolean! startCursor: String endCursor: String }`;

/** The ORM says which rows there are and what they show. Foreign keys come from the data. */
function merge(found: Untyped[], stored: Untyped[], shown: string) {
  return found
    .map((row) => ({ ...stored.find(({ id }) => id === row.id), [shown]: row[shown] }))
    .sort((one, other) => other.id - one.id);
}

export function plainResolvers(found: Tables): Untyped {
  const users = merge(found.users, DATA.users, 'lastName');
  const posts = merge(found.posts, DATA.posts, 'title');
  const comments = merge(found.comments, [...DATA.comments, ...DELETED_COMMENTS], 'text');

  const byId = (rows: Untyped[], id: number) => rows.find((row) => row.id === id);
  const postsOf = (user: Untyped) => posts.filter(({ authorId }) => authorId === user.id);
  const commentsOf = (post: Untyped) => comments.filter(({ postId }) => postId === post.id);
  const tagged = (tag: Untyped) =>
    posts.filter(({ id }) =>
      DATA.postTags.some(({ postId, tagId }) => postId === id && tagId === tag.id),
    );
  type List = (parent: Untyped) => Untyped[];
  const limited = (list: List) => (row: Untyped, args: Untyped) => list(row).slice(0, args.limit);
  const counted = (list: List) => (row: Untyped) => list(row).length;
  const author = (row: Untyped) => byId(users, row.authorId);

  return {
    Query: {
      users: () => users,
      posts: () => posts,
      comments: () => comments,
      tags: () => DATA.tags.toReversed(),
      keys: () => users.toReversed(),
      post: (_: unknown, { id }: Untyped) => byId(posts, id),
      postPage: () => ({ totalCount: posts.length }),
    },
    User: {
      posts: limited(postsOf),
      unordered: postsOf,
      postCount: counted(postsOf),
      feed: (user: Untyped) => ({ totalCount: postsOf(user).length }),
    },
    Post: { author, comments: limited(commentsOf), commentCount: counted(commentsOf) },
    Comment: { author, post: (comment: Untyped) => byId(posts, comment.postId) },
    Tag: { posts: limited(tagged), postCount: counted(tagged) },
  };
}
