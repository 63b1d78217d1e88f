import { blog, blogMapping, type Orm } from './harness.js';

const ordered = { orderBy: ({ args }) => args.order };
const listed = { ...ordered, limit: ({ args }) => args.limit };
const filter = { relations: true };
const assetFields = { id: true, name: true, post: true };

/** The blog with aggregates, edges, possible types and a view. `changes` go into each type. */
export function fullMapping(changes: Record<string, Record<string, unknown>> = {}) {
  const base = blogMapping({
    User: {
      posts: { ...listed, offset: ({ args }) => args.offset },
      postConnection: { relation: 'posts', ...ordered },
      latestPost: { relation: 'posts', orderBy: ['-createdAt'] },
      postCount: { count: 'posts' },
      totalScore: { sum: 'posts.score' },
      meanScore: { avg: 'posts.score' },
      bestScore: { max: 'posts.score' },
      firstTitle: { min: 'posts.title' },
    },
    Post: {
      comments: listed,
      tags: { relation: 'postTags.tag', ...listed },
      tagConnection: { relation: 'postTags.tag', ...ordered },
      tagCount: { count: 'tags' },
      commentCount: { count: 'comments' },
      assets: listed,
      cover: { relation: 'assets', orderBy: ['-name'] },
    },
  });
  const types = {
    ...base,
    Tag: { ...base.Tag, overrides: { posts: { relation: 'postTags.post', ...listed } } },
    TagEdge: { table: 'postTags', fields: { weight: true, post: true } },
    Image: { table: 'assets', when: { kind: 'image' }, fields: { ...assetFields, width: true } },
    Video: {
      table: 'assets',
      when: { kind: ['video', 'clip'] },
      fields: { ...assetFields, seconds: true },
    },
    Title: { table: 'titles', key: ['title'], fields: 'all' },
  };
  for (const [name, { fields, ...options }] of Object.entries(changes)) {
    const type = types[name];
    const key = type.fields === 'all' ? 'overrides' : 'fields';
    types[name] = { ...type, ...options, [key]: { ...type[key], ...(fields as object) } };
  }
  return types;
}

/** A server over that mapping, whose filters may go through relations. */
export function fullBlog(orm: Orm, { types = {}, options = {}, call = {} } = {}) {
  const root = (graph, method) => (_parent, args, context, info) =>
    graph[method]({ info, context, orderBy: () => args.order, limit: args.limit, ...call });
  return blog(orm, {
    mapping: fullMapping(types),
    options: { filter, ...options },
    call: { filter: undefined, ...call },
    resolvers: (graph) => ({
      Query: {
        assets: root(graph, 'many'),
        images: root(graph, 'many'),
        assetPage: root(graph, 'page'),
        titlePage: root(graph, 'page'),
      },
    }),
  });
}

/** The options `{ where }` for a hook that is written once for both ORMs. */
export const where = (orm: Orm, raw) => ({
  where: (table, input) => orm.condition(table, (sql, column) => raw(sql, column, input)),
});
