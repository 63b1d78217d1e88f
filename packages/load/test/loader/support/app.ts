// The suite's API, as a user of the loader would write it.
import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import type { GraphQLSchema } from 'graphql';
import { expect } from 'vitest';
import { reads } from '../../../src/index.js';
import type { Untyped } from '../../support/data.js';
import { visible } from './reference.js';
import type { Context } from './reference.js';
import type { Condition, Feature, LoaderStore, ModelName } from './store.js';
import { ORDERS, typeDefsWithout, UNUSUAL_KEYS } from './type-defs.js';

export interface Suite {
  store: LoaderStore;
  lacks: Feature[];
}

export interface AppOptions {
  /** Whether the types have a `where` that hides rows from `context.viewer`. */
  hidesRows?: boolean;
  typeDefs?: string;
  mapping?: Untyped;
  resolvers?: (loader: Untyped) => Untyped;
  options?: Untyped;
}

/** A mapping's `where`. Its input comes last on every ORM. */
export const whereOn =
  (store: LoaderStore, model: ModelName, conditionOf: (input: Untyped) => Condition | undefined) =>
  (...inputs: unknown[]) => {
    const condition = conditionOf(inputs.at(-1));
    return condition && store.condition(model, condition);
  };

const limit = ({ args }: Untyped) => args.limit;
const orderBy = ({ args }: Untyped) => ORDERS[args.order as 'TOP'];

function mappingOf({ store, lacks }: Suite): Untyped {
  const { manyToMany } = store;
  const byStatus = whereOn(store, 'Post', ({ args: { status } }) =>
    status ? [{ status }] : undefined,
  );
  const asset = store.modelName('Asset');
  return {
    User: {
      fields: {
        email: true,
        posts: { where: byStatus, orderBy, limit, offset: ({ args }: Untyped) => args.offset },
        scoredPosts: { relation: 'posts' },
        latestPost: { relation: 'posts', orderBy: ['-id'] },
        postCount: { count: 'posts' },
        feed: { relation: 'posts', orderBy },
        managerPosts: { relation: 'manager.posts', limit },
      },
    },
    Post: {
      fields: {
        byline: { columns: ['author.lastName'] },
        commentCount: { count: 'comments' },
        tags: { relation: manyToMany.tags, limit },
        tagCount: { count: 'tags' },
        tagPage: { relation: manyToMany.tags },
        assets: { limit },
        images: { relation: 'assets' },
        assetCount: { count: 'assets' },
        ...(!lacks.includes('composite keys') && { translations: { limit } }),
      },
    },
    Tag: {
      orderBy: ['name'],
      fields: { posts: { relation: manyToMany.posts, orderBy: ['-id'], limit } },
    },
    Asset: { fields: { __typename: { columns: ['kind'] } } },
    Image: { model: asset, when: { kind: 'image' } },
    Video: { model: asset, when: { kind: ['video', 'clip'] } },
    ...(!lacks.includes('composite foreign keys') && {
      Translation: { fields: { notes: { limit }, noteCount: { count: 'notes' } } },
    }),
    ...(!lacks.includes('unusual keys') && {
      Device: { fields: { events: { limit }, eventCount: { count: 'events' } } },
      Day: { fields: { events: { limit } } },
    }),
  };
}

function rulesOf({ store }: Suite) {
  const where = (model: ModelName, conditionOf: (viewer: number) => Condition) => ({
    where: whereOn(store, model, ({ context }) => conditionOf(context.viewer)),
  });
  return {
    User: where('User', (id) => [{ active: true }, { id }]),
    Post: where('Post', (authorId) => [{ draft: false }, { authorId }]),
    Tag: where('Tag', () => [{ listed: true }]),
    Image: where('Asset', (ownerId) => [{ shared: true }, { ownerId }]),
  };
}

/** A resolver that returns the viewer's rows of a table, each loaded in one of the ways that users do. */
function givenRows(
  { store }: Suite,
  loader: Untyped,
  model: ModelName,
  table: 'users' | 'posts' | 'assets',
) {
  const asset = { model: store.modelName('Asset') };
  const project = store.createProjector({
    User: { fields: { email: { columns: ['email'] } } },
    Image: asset,
    Video: asset,
  });
  const frozen = new Map<number, Promise<Untyped>>();
  const findFrozen = (id: number) => {
    if (!frozen.has(id))
      frozen.set(
        id,
        store.find(model, [id]).then(([row]) => Object.freeze(row)),
      );
    return frozen.get(id);
  };
  return async (_: unknown, { sources }: Untyped, context: Context, info: Untyped) => {
    const ids = visible(table, context).map(({ id }) => id);
    const load: Record<string, () => Untyped> = {
      LOADER: () => loader[model].many({ info, context }),
      FIND: () => store.find(model, ids),
      PROJECTOR: () => store.find(model, ids, project[model](info)),
      KEY: () => ids.map((id) => ({ id })),
      FROZEN: () => Promise.all(ids.map(findFrozen)),
      PRELOADED: () => (model === 'User' ? store.findUsersWithPosts(ids) : store.find(model, ids)),
    };
    const lists: Untyped[][] = await Promise.all(sources.map((source: string) => load[source]!()));
    return ids.map((id, index) => lists[index % lists.length]!.find((row) => row.id === id));
  };
}

function resolversOf(suite: Suite, loader: Untyped): Untyped {
  const { store, lacks } = suite;
  const call =
    (type: string, method: string, optionsOf: (args: Untyped) => object = () => ({})) =>
    (_: unknown, args: Untyped, context: Context, info: unknown) =>
      loader[type][method]({ info, context, ...optionsOf(args) });
  return {
    Query: {
      user: call('User', 'one', ({ id }) => ({ where: store.condition('User', [{ id }]) })),
      users: call('User', 'many', (args) => args),
      postPage: call('Post', 'page', (args) => ({ orderBy: orderBy({ args }) })),
      simplePage: call('Post', 'page'),
      assets: call('Asset', 'many'),
      search: async (...inputs: [unknown, unknown, Context, unknown]) =>
        (
          await Promise.all([call('User', 'many')(...inputs), call('Tag', 'many')(...inputs)])
        ).flat(),
      givenUsers: givenRows(suite, loader, 'User', 'users'),
      givenPosts: givenRows(suite, loader, 'Post', 'posts'),
      givenAssets: givenRows(suite, loader, 'Asset', 'assets'),
      ...(!lacks.includes('unusual keys') && {
        devices: lacks.includes('pages by bytes')
          ? async (...inputs: [unknown, unknown, Context, unknown]) => ({
              nodes: await call('Device', 'many')(...inputs),
            })
          : call('Device', 'page'),
        events: call('Event', 'page'),
        days: call('Day', 'page'),
      }),
    },
    Result: { __resolveType: (row: Untyped) => (row.firstName ? 'User' : 'Tag') },
    Asset: {
      __resolveType: ({ kind }: Untyped) => ({ image: 'Image', video: 'Video' })[kind as 'image'],
    },
    User: {
      lastName: (user: Untyped) => (user.active ? user.lastName : '***'),
      fullName: reads(['firstName', 'lastName'], (user) => `${user.firstName} ${user.lastName}`),
      initials: (user: Untyped) => user.firstName[0] + user.lastName[0],
      titles: reads(['posts.title'], async (user: Untyped) =>
        [...(await user.posts)].map(({ title }) => title),
      ),
      self: reads([], (user) => user),
      scoredPosts: (user: Untyped) => user.scoredPosts.filter(({ score }: Untyped) => score > 0),
    },
    Post: { byline: async (post: Untyped) => `by ${(await post.author)?.lastName ?? 'nobody'}` },
  };
}

/** Later objects add to, or replace, the types, fields and options of earlier ones. */
export function combine(...all: Untyped[]): Untyped {
  const combined: Untyped = {};
  for (const [name, type] of all.flatMap((one) => Object.entries<Untyped>(one ?? {}))) {
    const fields = type.fields && { fields: { ...combined[name]?.fields, ...type.fields } };
    combined[name] = type && { ...combined[name], ...type, ...fields };
  }
  return combined;
}

export function createApp(
  suite: Suite,
  { hidesRows, typeDefs = '', mapping, resolvers, options }: AppOptions = {},
) {
  const { store, lacks } = suite;
  const loader = store.createLoader(
    combine(mappingOf(suite), hidesRows && rulesOf(suite), mapping),
    { ownRows: 'complete', ...options },
  );
  const plain = makeExecutableSchema({
    typeDefs:
      typeDefsWithout(lacks) + (lacks.includes('unusual keys') ? '' : UNUSUAL_KEYS) + typeDefs,
    resolvers: combine(resolversOf(suite, loader), resolvers?.(loader)),
  });
  const schema: GraphQLSchema = loader.attach(plain);

  /** The response as a client gets it, and the statements that made it. */
  async function execute(source: string, contextValue: Untyped = {}, variableValues?: Untyped) {
    store.database.takeStatements();
    const result = await graphql({ schema, source, contextValue, variableValues });
    const { data, errors } = JSON.parse(JSON.stringify(result));
    return { data, errors, statements: store.database.takeStatements() };
  }

  async function query(...inputs: Parameters<typeof execute>) {
    const { data, errors } = await execute(...inputs);
    expect(errors).toBeUndefined();
    return data;
  }
  return { loader, plain, schema, execute, query };
}
