import { In } from 'typeorm';
import { createLoader, createProjector } from '../../../src/orms/typeorm.js';
import type { Untyped } from '../../support/data.js';
import { openDatabase } from '../support/database.js';
import type { LoaderStore } from '../support/store.js';
import { connect } from './connect.js';
import { defineEntities } from './entities.js';

class RollBack extends Error {}

export async function openTypeOrm(): Promise<LoaderStore> {
  const database = await openDatabase();
  const dataSource = await connect(database, { entities: defineEntities(database.dialect) });
  const find = (model: string, ids: number[], options: Untyped) =>
    dataSource.manager.find<Untyped>(model, { ...options, where: { id: In(ids) } });
  return {
    database,
    modelName: (model) => model,
    manyToMany: { tags: 'tags', posts: 'posts' },
    createLoader: (mapping, options) => createLoader(dataSource, mapping, options),
    createProjector: (mapping) => createProjector(dataSource, mapping),
    condition: (_model, condition) => condition,
    // Joined lists multiply, so a projector's relations would not fit in memory.
    find: (model, ids, projection) =>
      find(model, ids, projection && { select: columnsOf(projection.select) }),
    findWhere: (model, where) => dataSource.manager.findBy<Untyped>(model, where as Untyped),
    findUsersWithPosts: (ids) =>
      find('User', ids, {
        relations: { posts: { author: true } },
        order: { posts: { id: 'asc' } },
      }),
    withRenamedUser: (firstName, use) =>
      dataSource
        .transaction(async (manager) => {
          await manager.update('User', 1, { firstName });
          await use(manager);
          throw new RollBack();
        })
        .catch((error: unknown) => (error instanceof RollBack ? undefined : Promise.reject(error))),
    close: () => dataSource.destroy().then(database.close),
  };
}

function columnsOf(select: object) {
  return Object.fromEntries(Object.entries(select).filter(([, value]) => value === true));
}
