import type { Untyped } from '../../support/data.js';
import { hooksSuite } from '../suite/hooks.js';
import type { Hook, HookKind } from '../suite/hooks.js';
import { loaderSuite } from '../suite/index.js';
import { MONGOOSE_LACKS, openMongoose } from './store.js';
import type { MongooseStore, Plugins } from './store.js';

const suite = loaderSuite(openMongoose, MONGOOSE_LACKS);

const hook = (kind: HookKind, name: string, plugins: Plugins): Hook => ({
  kind,
  name,
  open: () => (suite.store as MongooseStore).withPlugins(plugins),
});

const preFind = (change: (query: Untyped) => unknown) => (schema: Untyped) =>
  schema.pre(/^find/, function (this: Untyped) {
    change(this);
  });

const keepOnly = (isKept: (document: Untyped) => boolean) => (schema: Untyped) =>
  schema.post('find', (documents: Untyped[]) => {
    documents.splice(0, Infinity, ...documents.filter(isKept));
  });

const mask = (user: Untyped) => {
  if (!user.active) user.lastName = '***';
};

hooksSuite(suite, [
  hook('tenant', 'where', { Post: preFind((query) => query.where({ status: 'live' })) }),
  hook('tenant', 'a new $and', {
    Post: preFind((query) => query.setQuery({ ...query.getFilter(), $and: [{ status: 'live' }] })),
  }),
  hook('tenant', '$where', { Post: preFind((query) => query.$where('this.status === "live"')) }),
  hook('tenant', "post('find')", { Post: keepOnly(({ status }) => status === 'live') }),
  hook('soft delete', 'where', { Comment: preFind((query) => query.where({ deletedAt: null })) }),
  hook('soft delete', "post('find')", { Comment: keepOnly(({ deletedAt }) => !deletedAt) }),
  hook('masking', 'a getter', {
    User: (schema) =>
      schema.path('lastName').get(function (this: Untyped, value: string) {
        return this.active === false ? '***' : value;
      }),
  }),
  hook('masking', "post('init')", { User: (schema) => schema.post('init', mask) }),
  hook('masking', "post('find')", {
    User: (schema) => schema.post('find', (users: Untyped[]) => users.forEach(mask)),
  }),
  hook('default order', 'sort', { Post: preFind((query) => query.sort('-title _id')) }),
  hook('excluded column', "select('-body')", { Post: preFind((query) => query.select('-body')) }),
  hook('excluded column', 'a list of the other paths', {
    Post: preFind((query) => query.select('title author')),
  }),
  hook('excluded column', 'a projection with $slice', {
    Post: preFind((query) => query.select({ body: 0, tags: { $slice: 9 } })),
  }),
]);
