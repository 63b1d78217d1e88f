import fc from 'fast-check';
import { randomFilter } from './random-filter.js';
import { ordering, POST_FIELDS, POST_PATHS } from './rows.js';

const some = (fields) => fc.record(fields, { requiredKeys: [] });
const size = fc.integer({ min: 0, max: 4 });

const rowsOf = (type: string, ...terms: string[]) => ({
  filter: randomFilter(type),
  order: ordering(...terms),
});
const listOf = (type: string, ...terms: string[]) => [
  type,
  some({ ...rowsOf(type, 'id', ...terms), limit: size }),
];
const connectionOf = (type: string, rows) => [
  `${type}Connection`,
  fc.oneof(some({ ...rows, first: size }), some({ ...rows, last: size })),
];
const connectionType = (type: string) => [
  ['totalCount', 'pageInfo { hasNextPage hasPreviousPage }'],
  { nodes: [type], edges: [`${type}Edge`] },
];

const postRows = rowsOf('Post', ...POST_FIELDS, ...POST_PATHS);
const posts = ['Post', some({ ...postRows, limit: size })];
const postConnection = connectionOf('Post', postRows);
const assets = listOf('Asset', 'name', 'post.title');

/** For each type: its leaves, then each other field's type and arguments. */
const TYPES = {
  Query: [
    [],
    {
      users: listOf('User', 'name', 'postCount', 'meanScore', 'manager.name', 'latestPost.score'),
      posts,
      postConnection,
      assets,
      titlePage: ['TitlePage', some({ ...rowsOf('Title', 'uses', 'title'), take: size })],
    },
  ],
  User: [
    ['id', 'name', 'postCount', 'totalScore', 'meanScore', 'bestScore', 'firstTitle'],
    {
      manager: ['User'],
      latestPost: ['Post'],
      posts: ['Post', some({ ...postRows, limit: size, offset: size })],
      postConnection,
    },
  ],
  Post: [
    [...POST_FIELDS, 'tagCount', 'commentCount'],
    {
      author: ['User'],
      comments: listOf('Comment', 'body', 'post.score'),
      tags: listOf('Tag', 'name'),
      tagConnection: connectionOf('Tag', rowsOf('Tag', 'name', 'edge.weight')),
      assets,
    },
  ],
  Comment: [['id', 'body'], { post: ['Post'] }],
  Tag: [['id', 'name'], { posts }],
  Asset: [
    ['id', 'name', '__typename ... on Image { width } ... on Video { seconds }'],
    { post: ['Post'] },
  ],
  PostConnection: connectionType('Post'),
  PostEdge: [[], { node: ['Post'] }],
  TagConnection: connectionType('Tag'),
  TagEdge: [['weight'], { node: ['Tag'] }],
  TitlePage: [['totalCount', 'nodes { title uses }'], {}],
};

const printArguments = (args) =>
  JSON.stringify(args)
    .replace(/"(\w+)":/g, '$1:')
    .replace(/^\{(.+)\}$|.*/, (_all, inner) => (inner ? `(${inner})` : ''));

const selections = new Map();

function selection(type: string, depth: number) {
  const key = `${type} ${depth}`;
  if (selections.has(key)) return selections.get(key);
  const [leaves, relations] = TYPES[type];
  const branches = Object.entries<[string, fc.Arbitrary<object>?]>(depth ? relations : {}).map(
    ([name, [target, args = fc.constant({})]]) =>
      fc
        .tuple(args, selection(target, depth - 1))
        .map(([given, fields]) => `${name}${printArguments(given)} ${fields}`),
  );
  const field = fc.oneof(fc.constantFrom('__typename', ...leaves), ...branches);
  const wrapper = fc.constantFrom('', '', `... on ${type}`, '... @skip(if: true)');
  // Keys go by position, so that the same key recurs with other arguments under nodes and edges.
  const made = fc.array(fc.tuple(field, wrapper), { minLength: 1, maxLength: 3 }).map((fields) => {
    const printed = fields.map(([text, wrap], at) =>
      wrap ? `${wrap} { k${at}: ${text} }` : `k${at}: ${text}`,
    );
    return `{ ${leaves.includes('id') ? 'id' : ''} ${printed.join(' ')} }`;
  });
  selections.set(key, made);
  return made;
}

export const randomQuery = selection('Query', 5);

export const randomUserSelection = selection('User', 4);

const RELATION_KEYS = {
  users: { manager: 'User', latestPost: 'Post', posts__some: 'Post', posts__every: 'Post' },
  posts: {
    author: 'User',
    comments__some: 'Comment',
    tags__some: 'Tag',
    tagConnection__every: 'Tag',
    assets__none: 'Asset',
  },
};

const throughRelations = Object.entries(RELATION_KEYS).flatMap(([field, keys]) =>
  Object.entries(keys).map(([key, type]) =>
    randomFilter(type, 0).map(
      (filter) => `${key}: ${field}${printArguments({ filter: { [key]: filter } })} { id }`,
    ),
  ),
);

/** Asks of every relation, which a random query reaches too seldom where a row is hidden. */
export const probingQuery = fc.tuple(...throughRelations).map(
  (filtered) => `{
    ${filtered.join(' ')}
    users(order: ["manager.name", "latestPost.title"]) { id postCount totalScore firstTitle }
    posts(order: ["author.name"]) { id tagCount commentCount tagConnection { totalCount } }
  }`,
);
