import { sorted } from './rows.js';

const TESTS = {
  undefined: (value, wanted) => value === wanted,
  in: (value, wanted) => wanted.includes(value),
  lt: (value, wanted) => value !== null && value < wanted,
  gte: (value, wanted) => value !== null && value >= wanted,
  contains: (value, wanted) => value.toLowerCase().includes(wanted.toLowerCase()),
};

function list(rows, { filter = {}, order, limit, offset = 0 }) {
  const kept = rows.filter((row) =>
    Object.entries(filter).every(([key, wanted]) => {
      const [field, operator] = key.split('__');
      return TESTS[operator](row[field], wanted);
    }),
  );
  return sorted(kept, order).slice(offset).slice(0, limit);
}

function connection(rows, { filter, order, first, last }) {
  const all = list(rows, { filter, order, limit: undefined });
  const nodes =
    last === undefined ? all.slice(0, first) : all.slice(Math.max(all.length - last, 0));
  const more = nodes.length < all.length;
  return {
    nodes,
    edges: nodes.map((node) => ({ node })),
    totalCount: all.length,
    pageInfo: {
      hasNextPage: more && last === undefined,
      hasPreviousPage: more && last !== undefined,
    },
  };
}

/** The blog with one resolver for each field, over the rows in the context. */
export function plainResolvers() {
  const posts = ({ rows, userId }) =>
    rows.posts.filter((post) => post.published || post.authorId === userId);
  const postsBy = (user, context) => posts(context).filter((post) => post.authorId === user.id);
  const linked = ({ rows }, post, tag) =>
    rows.postTags.some((link) => !link.hidden && link.postId === post.id && link.tagId === tag.id);
  const withId = (rows, id) => rows.find((row) => row.id === id);
  return {
    Query: {
      users: (_root, args, { rows }) => list(rows.users, args),
      posts: (_root, args, context) => list(posts(context), args),
      postConnection: (_root, args, context) => connection(posts(context), args),
    },
    User: {
      manager: (user, _args, { rows }) => withId(rows.users, user.managerId),
      posts: (user, args, context) => list(postsBy(user, context), args),
      postConnection: (user, args, context) => connection(postsBy(user, context), args),
    },
    Post: {
      createdAt: (post) => post.createdAt && new Date(post.createdAt),
      author: (post, _args, { rows }) => withId(rows.users, post.authorId),
      comments: (post, args, { rows }) =>
        list(
          rows.comments.filter(({ postId }) => postId === post.id),
          args,
        ),
      tags: (post, args, context) =>
        list(
          context.rows.tags.filter((tag) => linked(context, post, tag)),
          args,
        ),
    },
    Comment: { post: (comment, _args, context) => withId(posts(context), comment.postId) },
    Tag: {
      posts: (tag, args, context) =>
        list(
          posts(context).filter((post) => linked(context, post, tag)),
          args,
        ),
    },
  };
}
