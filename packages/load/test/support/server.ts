import { readFileSync } from 'node:fs';
import { connectionNodes, selectionOf } from '@graphql-selected/runtime';
import { resolveInfo } from '@graphql-selected/runtime/testing';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import type { GraphQLResolveInfo as Info } from 'graphql';
import { batch } from '../../src/index.js';
import { wholeRows } from './data.js';
import type { Row, Untyped } from './data.js';
import type { Find, Projector, RootType, Store } from './store.js';

interface Context {
  load(type: RootType, source: unknown, find: Find, also?: { columns: string[] }): Promise<Row[]>;
}

export const typeDefs = readFileSync(new URL('schema.graphql', import.meta.url), 'utf8');

// Some models have the foreign key as a property, and some only the relation.
const authorIdOf = (row: Row) => row.authorId ?? row.author.id;

const list =
  (type: RootType) =>
  (_: unknown, find: Find, { load }: Context, info: Info) =>
    load(type, info, find);

const connection = (rows: Iterable<Row>, cursorOf: (row: Row) => string) => {
  const nodes = [...rows];
  const edges = nodes.map((node) => ({ node, cursor: () => cursorOf(node) }));
  return { nodes, edges, totalCount: nodes.length };
};

const caption = ({ url, post }: Row) => `${url} in ${post.title}`;

export const resolvers = {
  Query: {
    users: list('User'),
    posts: list('Post'),
    translations: list('Translation'),
    attachments: list('Attachment'),
    userPage: async (_: unknown, find: Find, { load }: Context, info: Info) => {
      const nodes = connectionNodes(selectionOf(info));
      const users = await load('User', nodes, find, { columns: ['lastName'] });
      return connection(users, (user) => user.lastName);
    },
    search: async (_: unknown, find: Find, { load }: Context, info: Info) => [
      ...(await load('User', info, find)),
      ...(await load('Post', selectionOf(info).$on?.Post, find)),
    ],
    featured: async (_: unknown, _args: unknown, { load }: Context, info: Info) => ({
      post: (await load('Post', selectionOf(info).post, { ids: [1] }))[0],
    }),
  },
  User: {
    fullName: (user: Row) => `${user.firstName} ${user.lastName}`,
    hasPassword: (user: Row) => user.passwordHash.length > 0,
    signature: (user: Row) => `${user.bio}, ${user.address?.street ?? user.addressStreet}`,
    address: (user: Row) => user.address ?? { street: user.addressStreet, city: user.addressCity },
    comments: batch(async (users: readonly Row[], { limit }: Row, { load }: Context, info) => {
      const comments = await load('Comment', info, { authorIds: users.map(({ id }) => id) });
      return users.map(({ id }) =>
        comments.filter((row) => authorIdOf(row) === id).slice(0, limit),
      );
    }),
  },
  Post: {
    byline: (post: Row) => `by ${post.author.lastName}`,
    kind: () => 'post',
    writer: (post: Row) => post.author,
    commentPage: (post: Row) => connection(post.comments, (comment) => comment.text),
    tags: (post: Row) => post.tags ?? post.postTags.map((row: Row) => row.tag),
    likedBy: (post: Row) => post.likedBy ?? post.likes.map((row: Row) => row.user),
  },
  Comment: {
    author: batch(async (comments: readonly Row[], args: Row, { load }: Context, info) => {
      const ids = comments.map(authorIdOf);
      const users = args.anonymous ? [] : await load('User', info, { ids });
      return ids.map((id) => users.find((user) => user.id === id) ?? null);
    }),
  },
  Tag: { posts: (tag: Row) => tag.posts ?? tag.postTags.map((row: Row) => row.post) },
  Attachment: {
    __resolveType: ({ kind }: Row) => ({ image: 'Image', video: 'Video' })[kind as string],
  },
  Image: { caption },
  Video: { caption },
  SearchResult: { __resolveType: (row: Row) => (row.firstName ? 'User' : 'Post') },
};

export const schema = makeExecutableSchema({ typeDefs, resolvers });

export const infoOf = (source: string, path: string) => resolveInfo({ schema, source, path });

export function runOn(store: Store, project: Projector, source: string, on = schema) {
  const session = store.createSession?.();
  const load: Context['load'] = (type, source, find, also) =>
    store.find(type, project[type]!(source, also), find, session);
  return run(source, { load }, on);
}

const whole: Record<string, Row[]> = wholeRows();

export const loadWhole: Context['load'] = async (type, _source, { ids, authorIds, take }) =>
  whole[`${type.toLowerCase()}s`]!.filter(
    (row) => (ids?.includes(row.id) ?? true) && (authorIds?.includes(row.authorId) ?? true),
  ).slice(0, take);

/** The same resolvers over fully loaded rows. */
export function runOnWholeRows(source: string) {
  return run(source, { load: loadWhole }, schema);
}

async function run(source: string, contextValue: Context, on: typeof schema) {
  const { data, errors } = await graphql({ schema: on, source, contextValue });
  return { data: sorted(data), errors };
}

/** No ORM promises an order for a relation's rows. */
export function sorted(value: unknown): Untyped {
  if (Array.isArray(value)) {
    return value.map(sorted).sort((a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b)));
  }
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, sorted(inner)]));
}
