import { createLoader, createProjector } from '../../../src/orms/mikro-orm.js';
import type { Untyped } from '../../support/data.js';
import { openDatabase } from '../support/database.js';
import type { LoaderStore } from '../support/store.js';
import { connect } from './connect.js';
import * as exported from './entities.js';

const entities: Untyped = exported;

/** A foreign key has the name of its relation. */
const withRelationNames = (values: object) =>
  Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name.replace(/Id$/, ''), value]),
  );

export async function openMikroOrm(): Promise<LoaderStore> {
  const database = await openDatabase();
  const orm = await connect(database, {
    entities: Object.values(exported),
    forceUtcTimezone: true,
  });
  const find = (model: string, ids: number[], options: Untyped = {}): Promise<Untyped[]> =>
    orm.em.fork().find(entities[model], { id: ids }, options);
  return {
    database,
    createLoader: (mapping, options) =>
      createLoader(orm, mapping, { softDeleteFilter: 'notDeleted', ...options }),
    createProjector: (mapping) => createProjector(orm, mapping),
    modelName: (model) => model,
    manyToMany: { tags: 'tags', posts: 'posts' },
    condition: (_model, condition) =>
      condition.length > 1
        ? { $or: condition.map(withRelationNames) }
        : withRelationNames(condition[0]!),
    find,
    findWhere: (model, condition) => orm.em.fork().find(entities[model], condition),
    translationKey: (post, locale) => ({ post, locale }),
    findUsersWithPosts: (ids) => find('User', ids, { populate: ['posts.author'] }),
    async withRenamedUser(firstName, use) {
      const em = orm.em.fork();
      await em.begin();
      await em.nativeUpdate(exported.User, 1, { firstName });
      await use(em).finally(() => em.rollback());
    },
    close: () => orm.close().then(database.close),
  };
}
