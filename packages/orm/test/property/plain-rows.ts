import { sorted } from './rows.js';

const posts = ({ rows, userId }) =>
  rows.posts.filter((post) => post.published || post.authorId === userId);
const withId = (rows, id) => rows.find((row) => row.id === id) ?? null;

/** What the hooks of `guardedBlog` let a client see of each table. */
export const VISIBLE = {
  users: ({ rows }) => rows.users.filter(({ name }) => name !== "o'k"),
  posts,
  comments: ({ rows }) => rows.comments.filter(({ body }) => body !== 'a%'),
  tags: ({ rows }) => rows.tags.filter(({ name }) => name !== 'b'),
  postTags: ({ rows }) => rows.postTags.filter(({ hidden }) => !hidden),
  assets: ({ rows }) =>
    rows.assets.filter(
      ({ kind, seconds }) => kind === 'image' || (kind !== 'audio' && seconds !== -1),
    ),
};

const postsBy = (user, context) => posts(context).filter((post) => post.authorId === user.id);
const postOf = (row, context) => withId(posts(context), row.postId);
const ofPost = (table) => (post, context) =>
  VISIBLE[table](context).filter(({ postId }) => postId === post.id);
const tagsOf = (post, context) =>
  ofPost('postTags')(post, context).flatMap((edge) => {
    const tag = withId(VISIBLE.tags(context), edge.tagId);
    return tag ? { ...tag, edge } : [];
  });

/** For each type: each relation's type, and its row or rows. */
export const RELATIONS = {
  User: {
    manager: ['User', (user, context) => withId(VISIBLE.users(context), user.managerId)],
    latestPost: [
      'Post',
      (user, context) => sorted(postsBy(user, context), ['-createdAt'])[0] ?? null,
    ],
    posts: ['Post', postsBy],
    postConnection: ['Post', postsBy],
  },
  Post: {
    author: ['User', (post, context) => withId(VISIBLE.users(context), post.authorId)],
    comments: ['Comment', ofPost('comments')],
    assets: ['Asset', ofPost('assets')],
    tags: ['Tag', tagsOf],
    tagConnection: ['Tag', tagsOf],
  },
  Comment: { post: ['Post', postOf] },
  Asset: { post: ['Post', postOf] },
  Tag: {
    posts: [
      'Post',
      (tag, context) =>
        posts(context).filter((post) => tagsOf(post, context).some(({ id }) => id === tag.id)),
    ],
    edge: ['TagEdge', (tag) => tag.edge],
  },
};

const over = (field, reduce) => (user, context) => {
  const values = postsBy(user, context).flatMap((post) => post[field] ?? []);
  return values.length ? reduce(values) : null;
};
const sum = (values) => values.reduce((total, value) => total + value);

export const AGGREGATES = {
  User: {
    postCount: (user, context) => postsBy(user, context).length,
    totalScore: over('score', sum),
    meanScore: over('score', (values) => sum(values) / values.length),
    bestScore: over('score', (values) => Math.max(...values)),
    firstTitle: over('title', (values) => values.toSorted()[0]),
  },
  Post: {
    tagCount: (post, context) => tagsOf(post, context).length,
    commentCount: (post, context) => ofPost('comments')(post, context).length,
  },
};

export function titles({ rows }) {
  const distinct = [...new Set(rows.posts.map(({ title }) => title))].sort();
  return distinct.map((title, id) => ({
    id,
    title,
    uses: rows.posts.filter((post) => post.title === title).length,
  }));
}

/** A field's value, which a path such as `author.name` may lead to. */
export function valueAt(type, row, path, context) {
  const [name, ...rest] = path.split('.');
  if (!rest.length)
    return AGGREGATES[type]?.[name] ? AGGREGATES[type][name](row, context) : row[name];
  const [target, follow] = RELATIONS[type][name];
  const related = follow(row, context);
  return related && valueAt(target, related, rest.join('.'), context);
}

const ofText = (method) => (value, wanted) =>
  value !== null && value.toLowerCase()[method](wanted.toLowerCase());

const TESTS = {
  undefined: (value, wanted) => value === wanted,
  not: (value, wanted) => value !== wanted,
  in: (value, wanted) => wanted.includes(value),
  notIn: (value, wanted) => !wanted.includes(value),
  lt: (value, wanted) => value !== null && value < wanted,
  gte: (value, wanted) => value !== null && value >= wanted,
  between: (value, [least, most]) => value !== null && value >= least && value <= most,
  contains: ofText('includes'),
  startsWith: ofText('startsWith'),
  endsWith: ofText('endsWith'),
};

export function matches(type, row, filter, context) {
  return Object.entries<never>(filter).every(([key, wanted]) => {
    const holds = (inner) => matches(type, row, inner, context);
    if (key === 'NOT') return !holds(wanted);
    if (key === 'AND') return wanted.every(holds);
    if (key === 'OR') return wanted.some(holds);
    const [name, operator] = key.split('__');
    const [target, follow] = RELATIONS[type]?.[name] ?? [];
    if (!target) return TESTS[operator](valueAt(type, row, name, context), wanted);
    const related = follow(row, context);
    const holdsFor = (one) => matches(target, one, wanted, context);
    if (!operator) return wanted === null ? !related : !!related && holdsFor(related);
    return operator === 'none' ? !related.some(holdsFor) : related[operator](holdsFor);
  });
}
