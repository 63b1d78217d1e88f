// The judge of the full API: plain resolvers over arrays, which share no code with the loader.
import type { Untyped } from '../../../support/data.js';
import { DATA, DELETED_COMMENTS } from '../data.js';
import { page, referenceSchema, slice, sorted, visible } from '../reference.js';
import type { Context, Resolvers, Tables } from '../reference.js';
import type { Feature } from '../store.js';
import { TRUSTED_USERS } from './app.js';
import { applyChange } from './changes.js';
import { termsOf } from './sorts.js';
import type { Sorted } from './sorts.js';
import { furtherTypeDefs } from './type-defs.js';

/** The context of one request, with the rows that the rules in `models` leave to the viewer. */
export function contextOf(viewer?: number, hidesLinks = false) {
  const isTrusted = ({ authorId }: Untyped) => [...TRUSTED_USERS, viewer].includes(authorId);
  const tables: Tables = {
    ...DATA,
    comments: [...DATA.comments, ...DELETED_COMMENTS].filter((row) => !viewer || isTrusted(row)),
    postTags: DATA.postTags.filter(({ approved }) => approved || !hidesLinks),
  };
  return { viewer, tables, changes: [] };
}

const byId = (table: 'users' | 'posts', id: number | null, context: Context) =>
  visible(table, context, { id })[0];

const postsOf = (user: Untyped, context: Context, match?: object) =>
  visible('posts', context, { authorId: user.id, ...match });

const commentsOf = (context: Context, match: object, withDeleted = false) =>
  visible('comments', { ...context, withDeleted }, match);

const tagsOf = (post: Untyped, context: Context) =>
  visible('tags', context).flatMap((tag) =>
    visible('postTags', context, { postId: post.id, tagId: tag.id }).map((edge) => ({
      ...tag,
      edge,
    })),
  );

const tagged = (tag: Untyped, context: Context) =>
  visible('posts', context).filter(
    ({ id }) => visible('postTags', context, { postId: id, tagId: tag.id }).length,
  );

/** As in SQL, nulls are left out, and no values give null. */
function aggregate(name: 'sum' | 'avg' | 'min' | 'max', rows: Untyped[], column: string) {
  const values = rows.map((row) => row[column]).filter((value) => value !== null);
  if (!values.length) return null;
  values.sort((one, other) => (one < other ? -1 : 1));
  const sum = values.reduce((total, value) => total + value);
  return { sum, avg: sum / values.length, min: values[0], max: values.at(-1) }[name];
}

function numbered(rows: Untyped[], { take, skip }: Untyped) {
  const end = (skip ?? 0) + (take ?? 20);
  return { items: rows.slice(skip ?? 0, end), total: rows.length, hasMore: rows.length > end };
}

/** The values that a row shows, and that an order may name. */
const USER_VALUES: Resolvers = {
  reportCount: ({ id }, _, context) => visible('users', context, { managerId: id }).length,
  scoreSum: (user, { status }, context) =>
    aggregate('sum', postsOf(user, context, { status: status ?? undefined }), 'score'),
  scoreAverage: (user, _, context) => aggregate('avg', postsOf(user, context), 'score'),
  bestScore: (user, _, context) =>
    aggregate('max', postsOf(user, context, { draft: false }), 'score'),
  firstTitle: (user, _, context) => aggregate('min', postsOf(user, context), 'title'),
};

const STEPS: Resolvers = {
  ...USER_VALUES,
  author: ({ authorId }, _, context) => byId('users', authorId, context),
  manager: ({ managerId }, _, context) => byId('users', managerId, context),
  profile: ({ id }, _, context) => visible('profiles', context, { userId: id })[0],
  commentCount: ({ id }, _, context) => commentsOf(context, { postId: id }).length,
  tagCount: (post, _, context) => tagsOf(post, context).length,
};

const valueAt = (row: Untyped, path: string, context: Context) =>
  path
    .split('.')
    .reduce(
      (from, step) => from && (STEPS[step] ? STEPS[step](from, {}, context) : from[step]),
      row,
    );

export function fullReferenceSchema(lacks: Feature[], hidesRows: boolean) {
  const inOrder = (type: Sorted, rows: Untyped[], { sort }: Untyped, context: Context) =>
    sorted(rows, termsOf(type, sort) ?? (type === 'Link' ? ['name'] : []), lacks, (row, path) =>
      valueAt(row, path, context),
    );
  /** The three ways to show some posts in an order. */
  const listsOf = (rowsOf: (parent: Untyped, context: Context) => Untyped[]) => {
    const shown =
      (show: (rows: Untyped[], args: Untyped) => unknown): Resolvers[string] =>
      (parent, args, context) =>
        show(inOrder('Post', rowsOf(parent, context), args, context), args);
    return { postList: shown(numbered), sortedPosts: shown(slice), sortedPage: shown(page) };
  };
  const atRoot = listsOf((_, context) => visible('posts', context));
  const onUser = listsOf(postsOf);
  const afterChange: Resolvers[string] = (_, args, context) => {
    applyChange(context.tables!, args);
    return byId('users', args.id, context);
  };
  const inPayload: Resolvers[string] = (...inputs) => ({ user: afterChange(...inputs) });

  return referenceSchema(lacks, furtherTypeDefs(lacks, hidesRows), {
    Query: {
      ...atRoot,
      sortedPostPage: atRoot.sortedPage,
      sortedUserPage: (_, args, context) =>
        page(inOrder('User', visible('users', context), args, context), args),
      userByKey: (_, { id }, context) => byId('users', id, context),
      postsByKey: (_, { ids }, context) => ids.map((id: number) => byId('posts', id, context)),
      postTotal: (_, { status }, context) =>
        visible('posts', context, { status: status ?? undefined }).length,
      postPayload: (_, { id }, context) => ({ post: byId('posts', id, context) }),
      outcome(_, { id }, context) {
        const post = byId('posts', id, context);
        return { __typename: post ? 'PostPayload' : 'Missing', post, reason: 'none' };
      },
      anyComments: (_, { deleted }, context) => commentsOf(context, {}, deleted),
    },
    Mutation: {
      lookUpThenWrite: afterChange,
      writeThenLookUp: afterChange,
      withoutReadingAhead: afterChange,
      byKeyThenWrite: afterChange,
      inPayload,
      atPath: inPayload,
    },
    User: {
      ...USER_VALUES,
      ...onUser,
      sortedFeed: onUser.sortedPage,
      surname: (user) => user.lastName,
      hasPosts: (user, { status }, context) =>
        postsOf(user, context, { status: status ?? undefined }).length > 0,
      hasDraft: (user, _, context) => postsOf(user, context, { draft: true }).length > 0,
      pagedFeed: (user, { paging }, context) => page(postsOf(user, context), paging ?? {}),
      anyComments: ({ id }, args, context) =>
        slice(commentsOf(context, { authorId: id }, args.deleted), args),
    },
    Post: {
      hasTags: (post, _, context) => tagsOf(post, context).length > 0,
      tagIdSum: (post, _, context) => aggregate('sum', tagsOf(post, context), 'id'),
      links: (post, args, context) =>
        page(inOrder('Link', tagsOf(post, context), args, context), args),
      commentList: ({ id }, args, context) => numbered(commentsOf(context, { postId: id }), args),
      anyCommentCount: ({ id }, _, context) => commentsOf(context, { postId: id }, true).length,
      anyCommentList: ({ id }, args, context) =>
        numbered(commentsOf(context, { postId: id }, true), args),
    },
    Tag: {
      postList: listsOf(tagged).postList,
      worstScore: (tag, _, context) => aggregate('min', tagged(tag, context), 'score'),
      scoreSum: (tag, _, context) => aggregate('sum', tagged(tag, context), 'score'),
    },
    LinkEdge: {
      weight: ({ node }) => node.edge.weight,
      approved: ({ node }) => node.edge.approved,
    },
  });
}
