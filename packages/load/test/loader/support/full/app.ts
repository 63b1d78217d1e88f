// The full API, as a user of the loader would write it.
import type { Untyped } from '../../../support/data.js';
import { combine, createApp, whereOn } from '../app.js';
import type { AppOptions, Suite } from '../app.js';
import type { Feature } from '../store.js';
import { applyChange, write } from './changes.js';
import { termsOf } from './sorts.js';
import type { Sorted } from './sorts.js';
import { furtherTypeDefs } from './type-defs.js';

export interface FullAppOptions extends AppOptions {
  /** Whether a rule in `models` hides the links that are not approved. It needs 'join models'. */
  hidesLinks?: boolean;
}

/** Besides the viewer, the users whose comments a rule in `models` shows. */
export const TRUSTED_USERS = [1, 2, 5];

const arg = (name: string) => (input: Untyped) => input.args[name];
const sort = (type: Sorted) => (input: Untyped) => termsOf(type, input.args.sort);

function mappingOf({ store, lacks }: Suite): Untyped {
  const { manyToMany } = store;
  const having = (feature: Feature, mapping: () => object) =>
    lacks.includes(feature) ? {} : mapping();
  const numbered = { limit: arg('take'), offset: arg('skip') };
  const posts = { relation: 'posts', orderBy: sort('Post') };
  const isDraft = (draft: boolean) => whereOn(store, 'Post', () => [{ draft }]);
  const fields = (all: object) => ({ fields: all });
  return combine(
    {
      User: fields({
        surname: { column: 'lastName' },
        reportCount: { count: 'reports' },
        hasPosts: { exists: 'posts' },
        hasDraft: { exists: 'posts', where: isDraft(true) },
        postList: { ...posts, ...numbered },
        pagedFeed: { relation: 'posts', args: arg('paging') },
        sortedPosts: { ...posts, limit: arg('limit'), offset: arg('offset') },
        sortedFeed: posts,
      }),
      Post: fields({
        hasTags: { exists: 'tags' },
        commentList: { relation: 'comments', ...numbered },
      }),
      Tag: fields({ postList: { ...posts, ...numbered, relation: manyToMany.posts } }),
    },
    having('aggregates', () => ({
      User: fields({
        scoreSum: { sum: 'posts.score' },
        scoreAverage: { avg: 'posts.score' },
        bestScore: { max: 'posts.score', where: isDraft(false) },
        firstTitle: { min: 'posts.title' },
      }),
    })),
    having('aggregates through a join table', () => ({
      Post: fields({ tagIdSum: { sum: `${manyToMany.tags}.id` } }),
      Tag: fields({ worstScore: { min: 'posts.score' }, scoreSum: { sum: 'posts.score' } }),
    })),
    having('join models', () => ({
      Post: fields({ links: { relation: 'postTags.tag', orderBy: sort('Link') } }),
      LinkEdge: { model: store.modelName('PostTag') },
    })),
    having('soft delete', () => ({
      User: fields({
        anyComments: { relation: 'comments', withDeleted: arg('deleted'), limit: arg('limit') },
      }),
      Post: fields({
        anyCommentCount: { count: 'comments', withDeleted: true },
        anyCommentList: { relation: 'comments', withDeleted: true, ...numbered },
      }),
    })),
  );
}

function modelRulesOf({ store }: Suite, { hidesRows, hidesLinks }: FullAppOptions) {
  const trusted = whereOn(store, 'Comment', ({ context }) =>
    [...TRUSTED_USERS, context.viewer].map((authorId) => ({ authorId })),
  );
  const approved = whereOn(store, 'PostTag', () => [{ approved: true }]);
  return {
    ...(hidesRows && {
      [store.modelName('Comment')]: { where: async (...inputs: unknown[]) => trusted(...inputs) },
    }),
    ...(hidesLinks && { [store.modelName('PostTag')]: { where: approved } }),
  };
}

/** A resolver that gets its arguments, and what every root call takes. */
export const resolver =
  (resolve: (args: Untyped, call: Untyped) => unknown) =>
  (_: unknown, args: Untyped, context: unknown, info: unknown) =>
    resolve(args, { info, context });

function queriesOf({ store, lacks }: Suite, loader: Untyped) {
  const sorted = (
    type: Sorted,
    method: string,
    optionsOf: (args: Untyped) => object = () => ({}),
  ) =>
    resolver((args, call) =>
      loader[type][method]({ ...call, orderBy: termsOf(type, args.sort), ...optionsOf(args) }),
    );
  return {
    userByKey: resolver(({ id }, call) => loader.User.byKey({ ...call, key: id })),
    postsByKey: resolver(({ ids }, call) =>
      ids.map((key: number) => loader.Post.byKey({ ...call, key })),
    ),
    postTotal: resolver(({ status }, call) =>
      loader.Post.count({
        ...call,
        where: status ? store.condition('Post', [{ status }]) : undefined,
      }),
    ),
    postList: sorted('Post', 'page', ({ take, skip }) => ({ limit: take, offset: skip })),
    sortedPosts: sorted('Post', 'many', ({ limit, offset }) => ({ limit, offset })),
    sortedPostPage: sorted('Post', 'page'),
    sortedUserPage: sorted('User', 'page'),
    postPayload: resolver(async ({ id }, call) => {
      const where = store.condition('Post', [{ id }]);
      return { post: await loader.Post.one({ ...call, where, path: 'post' }) };
    }),
    outcome: resolver(async ({ id }, call) => {
      const post = await loader.Post.byKey({ ...call, key: id, path: '$on.PostPayload.post' });
      return post ? { __typename: 'PostPayload', post } : { __typename: 'Missing', reason: 'none' };
    }),
    ...(!lacks.includes('soft delete') && {
      anyComments: resolver(({ deleted }, call) =>
        loader.Comment.many({ ...call, withDeleted: deleted }),
      ),
    }),
  };
}

/** They need `tables` and `changes` on the context. */
function mutationsOf({ store }: Suite, loader: Untyped) {
  const lookUp = ({ id }: Untyped, call: object) =>
    loader.User.one({ ...call, where: store.condition('User', [{ id }]) });
  async function change(args: Untyped, { context }: Untyped) {
    const made = applyChange(context.tables, args);
    context.changes.push(made);
    await write(store.database, made);
  }
  const thenWrite = (read: (args: Untyped, call: Untyped) => unknown) =>
    resolver(async (args, call) => {
      const result = await read(args, call);
      await change(args, call);
      return result;
    });
  return {
    lookUpThenWrite: thenWrite(lookUp),
    writeThenLookUp: resolver((args, call) => change(args, call).then(() => lookUp(args, call))),
    withoutReadingAhead: thenWrite((args, call) => lookUp(args, { ...call, readAhead: false })),
    byKeyThenWrite: thenWrite(({ id }, call) => loader.User.byKey({ ...call, key: id })),
    inPayload: thenWrite(async (args, call) => ({ user: await lookUp(args, call) })),
    atPath: thenWrite(async (args, call) => ({
      user: await lookUp(args, { ...call, path: 'user' }),
    })),
  };
}

/** The basic API of `createApp`, and a field for each further option that the ORM has. */
export function createFullApp(given: Suite, app: FullAppOptions = {}) {
  // An ORM's own many-to-many relation may know nothing of the join model, or of its rule.
  const manyToMany = { tags: 'postTags.tag', posts: 'postTags.post' };
  const suite = app.hidesLinks ? { ...given, store: { ...given.store, manyToMany } } : given;
  return createApp(suite, {
    ...app,
    typeDefs: furtherTypeDefs(suite.lacks, !!app.hidesRows) + (app.typeDefs ?? ''),
    mapping: combine(mappingOf(suite), app.mapping),
    resolvers: (loader) =>
      combine(
        { Query: queriesOf(suite, loader), Mutation: mutationsOf(suite, loader) },
        app.resolvers?.(loader),
      ),
    options: {
      pageFields: { items: 'nodes', total: 'totalCount', hasMore: 'hasNextPage' },
      models: modelRulesOf(suite, app),
      ...app.options,
    },
  });
}
