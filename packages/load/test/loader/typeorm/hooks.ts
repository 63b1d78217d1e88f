// TypeORM's ways to hide, mask and order rows, for the shared suite of hooks.
import { createLoader } from '../../../src/orms/typeorm.js';
import type { Untyped } from '../../support/data.js';
import type { Hook, Hooked } from '../suite/hooks.js';
import type { Suite } from '../support/app.js';
import type { SqlDatabase } from '../support/database.js';
import { connect } from './connect.js';
import { defineEntities } from './entities.js';

/** `Post` becomes the child, for the status `live`, of an entity that has all the posts. */
function makeChild(all: Untyped) {
  const { Post } = all;
  const { id, status, ...columns } = Post.columns;
  class AnyPost extends Object {}
  all.AnyPost = {
    name: 'AnyPost',
    target: AnyPost,
    tableName: 'posts',
    columns: { id, status },
    inheritance: { pattern: 'STI', column: status },
  };
  const target = class Post extends AnyPost {};
  Object.assign(Post, { target, columns, type: 'entity-child', discriminatorValue: 'live' });
}

export function typeOrmHooks(suite: Suite): Hook[] {
  async function open(change?: (all: Untyped) => void, subscriber?: object): Promise<Hooked> {
    const database = suite.store.database as SqlDatabase;
    const entities = defineEntities(database.dialect, change);
    const dataSource = await connect(database, { entities });
    if (subscriber) dataSource.subscribers.push(subscriber);
    return {
      createLoader: (mapping, options) => createLoader(dataSource, mapping, options),
      find: (model) => dataSource.manager.find(model),
      close: () => dataSource.destroy(),
    };
  }
  const afterLoad = (row: Untyped) => {
    if (row.active === false) row.lastName = '***';
  };
  return [
    { kind: 'tenant', name: 'a child entity', open: () => open(makeChild) },
    { kind: 'soft delete', name: 'a delete date column', open: () => open() },
    {
      kind: 'masking',
      name: "a subscriber's afterLoad",
      open: () => open(undefined, { afterLoad }),
    },
    {
      kind: 'default order',
      name: "the entity's orderBy",
      open: () => open(({ Post }) => (Post.orderBy = { title: 'DESC' })),
    },
    {
      kind: 'excluded column',
      name: 'select: false',
      open: () => open(({ Post }) => (Post.columns.body.select = false)),
    },
  ];
}
