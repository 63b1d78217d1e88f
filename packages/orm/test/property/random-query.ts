import fc from 'fast-check';
import { instant, ordering, POST_FIELDS, reference, score, word } from './rows.js';

const some = (fields) => fc.record(fields, { requiredKeys: [] });
const oneOf = (fields) =>
  fc.oneof(...Object.entries(fields).map(([key, value]) => fc.record({ [key]: value })));
const size = fc.integer({ min: 0, max: 4 });

const named = (field: string) => ({
  filter: oneOf({ [field]: word, [`${field}__contains`]: word, id__gte: reference }),
  order: ordering(field, 'id'),
  limit: size,
});
const postRows = {
  filter: oneOf({
    score,
    score__in: fc.array(score, { maxLength: 3 }),
    title__lt: word,
    title__contains: word,
    createdAt: instant,
    createdAt__gte: instant.filter(Boolean),
  }),
  order: ordering(...POST_FIELDS),
};
const posts = ['Post', some({ ...postRows, limit: size })];
const postConnection = [
  'PostConnection',
  fc.oneof(some({ ...postRows, first: size }), some({ ...postRows, last: size })),
];

/** For each type: its leaves, then each other field's type and arguments. */
const TYPES = {
  Query: [[], { users: ['User', some(named('name'))], posts, postConnection }],
  User: [
    ['id', 'name'],
    {
      manager: ['User'],
      posts: ['Post', some({ ...postRows, limit: size, offset: size })],
      postConnection,
    },
  ],
  Post: [
    POST_FIELDS,
    {
      author: ['User'],
      comments: ['Comment', some(named('body'))],
      tags: ['Tag', some(named('name'))],
    },
  ],
  Comment: [['id', 'body'], { post: ['Post'] }],
  Tag: [['id', 'name'], { posts }],
  PostConnection: [
    ['totalCount', 'pageInfo { hasNextPage hasPreviousPage }'],
    { nodes: ['Post'], edges: ['PostEdge'] },
  ],
  PostEdge: [[], { node: ['Post'] }],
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
