// The judge: plain resolvers over arrays, which share no code with the loader.
import { makeExecutableSchema } from '@graphql-tools/schema';
import type { Untyped } from '../../support/data.js';
import { DATA } from './data.js';
import type { Feature } from './store.js';
import { ORDERS, typeDefsWithout } from './type-defs.js';

export type Tables = Record<keyof typeof DATA, Untyped[]>;

export interface Context {
  /** With no viewer, nothing is hidden. */
  viewer?: number | undefined;
  /** The rows, if they are not those of `DATA`. */
  tables?: Tables;
  withDeleted?: boolean;
}

export type Resolvers = Record<
  string,
  (parent: Untyped, args: Untyped, context: Context) => unknown
>;

const HIDDEN: Record<string, (row: Untyped, viewer: number) => boolean> = {
  users: (user, viewer) => !user.active && user.id !== viewer,
  posts: (post, viewer) => post.draft && post.authorId !== viewer,
  tags: (tag) => !tag.listed,
  assets: (asset, viewer) => asset.kind === 'image' && !asset.shared && asset.ownerId !== viewer,
};

export function visible(
  table: keyof typeof DATA,
  { viewer, tables = DATA, withDeleted }: Context,
  match: Untyped = {},
): Untyped[] {
  return tables[table].filter(
    (row) =>
      (withDeleted || !row.deletedAt) &&
      Object.entries(match).every(([name, value]) => value === undefined || row[name] === value) &&
      (viewer === undefined || !HIDDEN[table]?.(row, viewer)),
  );
}

export type Term = string | { by: string; nulls: 'first' | 'last' };

/** The rows arrive in the order of their keys, and the sort is stable. */
export function sorted(
  rows: Untyped[],
  terms: Term[],
  lacks: Feature[],
  valueAt = (row: Untyped, name: string) => row[name],
) {
  function compare(one: Untyped, other: Untyped, term: Term) {
    const { by, nulls } = typeof term === 'string' ? { by: term, nulls: undefined } : term;
    const name = by.replace('-', '');
    const direction = by.startsWith('-') ? -1 : 1;
    const [first, second] = [one, other].map((row) =>
      name === 'createdAt' && lacks.includes('microseconds')
        ? row[name].slice(0, -3)
        : (valueAt(row, name) ?? null),
    );
    if (first === second) return 0;
    if (first !== null && second !== null) return first < second ? -direction : direction;
    const isNullLast = nulls
      ? nulls === 'last'
      : lacks.includes('null sorts last') === (direction === -1);
    return (first === null) === isNullLast ? 1 : -1;
  }
  return rows.toSorted(
    (one, other) => terms.map((term) => compare(one, other, term)).find(Boolean) ?? 0,
  );
}

export const slice = (rows: Untyped[], { limit, offset }: Untyped) =>
  rows.slice(offset ?? 0, (offset ?? 0) + (limit ?? Infinity));

/** The random operations send no cursors, so a page is at one end. */
export function page(rows: Untyped[], { first, last }: Untyped) {
  const nodes =
    last == null ? rows.slice(0, first ?? 20) : rows.slice(Math.max(0, rows.length - last));
  const hasMore = nodes.length < rows.length;
  return {
    nodes,
    edges: nodes.map((node) => ({ node })),
    pageInfo: { hasNextPage: last == null && hasMore, hasPreviousPage: last != null && hasMore },
    totalCount: rows.length,
  };
}

/** The full API adds its own `typeDefs` and `further` resolvers. */
export function referenceSchema(
  lacks: Feature[],
  typeDefs = '',
  further: Record<string, Resolvers> = {},
) {
  const one = (table: keyof typeof DATA, context: Context, match: Untyped) =>
    visible(table, context, match)[0];
  const inOrder = (rows: Untyped[], { order }: Untyped) =>
    sorted(rows, ORDERS[order as 'TOP'] ?? [], lacks);
  const postsOf = (authorId: unknown, context: Context, status?: string) =>
    visible('posts', context, { authorId, status: status ?? undefined });
  const isPair = (postId: number, tagId: number, context: Context) =>
    visible('postTags', context, { postId, tagId }).length > 0;
  const tagsOf = (post: Untyped, context: Context) =>
    sorted(
      visible('tags', context).filter(({ id }) => isPair(post.id, id, context)),
      ['name'],
      lacks,
    );
  const notesOf = ({ postId, locale }: Untyped) => visible('notes', {}, { postId, locale });
  const post: Resolvers[string] = (row, _, context) => one('posts', context, { id: row.postId });
  const author: Resolvers[string] = (row, _, context) =>
    one('users', context, { id: row.authorId });

  const resolvers: Record<string, Resolvers> = {
    Query: {
      user: (_, { id }, context) => one('users', context, { id }),
      users: (_, args, context) => slice(visible('users', context), args),
      postPage: (_, args, context) => page(inOrder(visible('posts', context), args), args),
      simplePage: (_, { take }, context) => page(visible('posts', context), { first: take }),
      assets: (_, __, context) => visible('assets', context),
      search: (_, __, context) => [
        ...visible('users', context),
        ...sorted(visible('tags', context), ['name'], lacks),
      ],
      givenUsers: (_, __, context) => visible('users', context),
      givenPosts: (_, __, context) => visible('posts', context),
      givenAssets: (_, __, context) => visible('assets', context),
    },
    Result: { __resolveType: (row) => ('firstName' in row ? 'User' : 'Tag') },
    Asset: { __resolveType: ({ kind }) => (kind === 'image' ? 'Image' : 'Video') },
    User: {
      lastName: (user) => (user.active ? user.lastName : '***'),
      fullName: (user) => `${user.firstName} ${user.lastName}`,
      initials: (user) => user.firstName[0] + user.lastName[0],
      titles: (user, _, context) => postsOf(user.id, context).map(({ title }) => title),
      self: (user) => user,
      manager: (user, _, context) => one('users', context, { id: user.managerId }),
      reports: (user, _, context) => visible('users', context, { managerId: user.id }),
      profile: (user) => one('profiles', {}, { userId: user.id }),
      posts: (user, args, context) =>
        slice(inOrder(postsOf(user.id, context, args.status), args), args),
      scoredPosts: (user, _, context) => postsOf(user.id, context).filter(({ score }) => score > 0),
      latestPost: (user, _, context) => postsOf(user.id, context).at(-1),
      postCount: (user, args, context) => postsOf(user.id, context, args.status).length,
      feed: (user, args, context) => page(inOrder(postsOf(user.id, context), args), args),
      comments: (user, _, context) => visible('comments', context, { authorId: user.id }),
      managerPosts: (user, args, context) =>
        one('users', context, { id: user.managerId })
          ? slice(postsOf(user.managerId, context), args)
          : [],
    },
    Profile: { user: (profile, _, context) => one('users', context, { id: profile.userId }) },
    Post: {
      byline: (row, _, context) =>
        `by ${(author(row, _, context) as Untyped)?.lastName ?? 'nobody'}`,
      author,
      comments: ({ id }, _, context) => visible('comments', context, { postId: id }),
      commentCount: ({ id }, _, context) => visible('comments', context, { postId: id }).length,
      tags: (row, args, context) => slice(tagsOf(row, context), args),
      tagCount: (row, _, context) => tagsOf(row, context).length,
      tagPage: (row, args, context) => page(tagsOf(row, context), args),
      assets: ({ id }, args, context) => slice(visible('assets', context, { postId: id }), args),
      images: ({ id }, _, context) => visible('assets', context, { postId: id, kind: 'image' }),
      assetCount: ({ id }, _, context) => visible('assets', context, { postId: id }).length,
      translations: ({ id }, args) => slice(visible('translations', {}, { postId: id }), args),
    },
    Comment: { post, author },
    Tag: {
      posts: (tag, args, context) =>
        slice(
          visible('posts', context)
            .filter(({ id }) => isPair(id, tag.id, context))
            .reverse(),
          args,
        ),
    },
    Image: { post, owner: (image, _, context) => one('users', context, { id: image.ownerId }) },
    Video: { post },
    Translation: {
      post,
      notes: (row, args) => slice(notesOf(row), args),
      noteCount: (row) => notesOf(row).length,
    },
    Note: { translation: ({ postId, locale }) => one('translations', {}, { postId, locale }) },
  };
  return makeExecutableSchema({
    typeDefs: typeDefsWithout(lacks) + typeDefs,
    resolvers: [resolvers, further],
    resolverValidationOptions: { requireResolversToMatchSchema: 'ignore' },
  });
}
