import { AGGREGATES, matches, RELATIONS, titles, valueAt, VISIBLE } from './plain-rows.js';
import { sorted } from './rows.js';

/** What the mapping says on a type. */
const DEFAULTS = { Comment: { order: ['-body'], limit: 3 } };

function list(type, rows, args, context) {
  const { filter = {}, order, limit, offset = 0 } = { ...DEFAULTS[type], ...args };
  const kept = rows.filter((row) => matches(type, row, filter, context));
  return sorted(kept, order, (row, path) => valueAt(type, row, path, context))
    .slice(offset)
    .slice(0, limit);
}

function connection(type, rows, { filter, order, take, first = take, last }, context) {
  const all = list(type, rows, { filter, order }, context);
  const nodes =
    last === undefined ? all.slice(0, first) : all.slice(Math.max(all.length - last, 0));
  const more = nodes.length < all.length;
  return {
    nodes,
    edges: nodes.map((node) => ({ ...node.edge, node })),
    totalCount: all.length,
    pageInfo: {
      hasNextPage: more && last === undefined,
      hasPreviousPage: more && last !== undefined,
    },
  };
}

const resolver =
  (name, [type, follow]) =>
  (parent, args, context) => {
    const found = follow(parent, context);
    if (!Array.isArray(found)) return found;
    return (/Connection|Page/.test(name) ? connection : list)(type, found, args, context);
  };

const resolvers = (relations, aggregates = {}) =>
  Object.fromEntries([
    ...Object.entries(relations).map(([name, relation]) => [name, resolver(name, relation)]),
    ...Object.entries(aggregates).map(([name, of]) => [
      name,
      (row, _args, context) => of(row, context),
    ]),
  ]);

/** The blog with one resolver for each field, over the rows in the context. */
export function plainResolvers() {
  const all = (type, rowsOf) => [type, (_root, context) => rowsOf(context)];
  return {
    Query: resolvers({
      users: all('User', VISIBLE.users),
      posts: all('Post', VISIBLE.posts),
      postConnection: all('Post', VISIBLE.posts),
      assets: all('Asset', VISIBLE.assets),
      titlePage: all('Title', titles),
    }),
    User: resolvers(RELATIONS.User, AGGREGATES.User),
    Post: {
      ...resolvers(RELATIONS.Post, AGGREGATES.Post),
      createdAt: (post) => post.createdAt && new Date(post.createdAt),
    },
    Comment: resolvers(RELATIONS.Comment),
    Tag: resolvers({ posts: RELATIONS.Tag.posts }),
    Asset: { __resolveType: ({ kind }) => (kind === 'image' ? 'Image' : 'Video') },
    Image: resolvers(RELATIONS.Asset),
    Video: resolvers(RELATIONS.Asset),
  };
}
