import { createLoader } from '../../../src/orms/mikro-orm.js';
import type { Untyped } from '../../support/data.js';
import type { Hook, Hooked } from '../suite/hooks.js';
import type { Suite } from '../support/app.js';
import type { SqlDatabase } from '../support/database.js';
import { connect, IS_VERSION_7 } from './connect.js';
import { defineEntities } from './schemas.js';

/** `orm` has options of the ORM, and the others are options of an entity or of `Post.body`. */
interface Change {
  orm?: object;
  post?: object;
  comment?: object;
  body?: object;
  prepare?(em: Untyped): void;
}

async function open(suite: Suite, change: Change): Promise<Hooked> {
  const entities = defineEntities({
    User: {
      tableName: 'users',
      properties: {
        lastName: 'string',
        active: 'boolean',
        posts: { kind: '1:m', entity: 'Post', mappedBy: 'author' },
      },
    },
    Post: {
      tableName: 'posts',
      ...change.post,
      properties: {
        title: 'string',
        status: 'string',
        body: { type: 'string', ...change.body },
        author: { kind: 'm:1', entity: 'User' },
        comments: { kind: '1:m', entity: 'Comment', mappedBy: 'post' },
        tags: { kind: 'm:n', entity: 'Tag', owner: true, pivotTable: 'post_tags' },
      },
    },
    Comment: {
      tableName: 'comments',
      ...change.comment,
      properties: {
        deletedAt: { type: 'Date', nullable: true },
        post: { kind: 'm:1', entity: 'Post' },
        author: { kind: 'm:1', entity: 'User', nullable: true },
      },
    },
    Tag: {
      tableName: 'tags',
      properties: { posts: { kind: 'm:n', entity: 'Post', mappedBy: 'tags' } },
    },
  });
  const orm = await connect(suite.store.database as SqlDatabase, {
    entities: Object.values(entities),
    ...change.orm,
  });
  change.prepare?.(orm.em);
  return {
    createLoader: (mapping, options) => createLoader(orm, mapping, options),
    find: (model) => orm.em.fork().find(entities[model], {}),
    close: () => orm.close(),
  };
}

function mask({ entity }: Untyped) {
  if (entity.active === false) entity.lastName = '***';
}

export function hooksOf(suite: Suite): Hook[] {
  const hook = (kind: Hook['kind'], name: string, change: Change): Hook => ({
    kind,
    name,
    open: () => open(suite, change),
  });
  const tenant = { name: 'tenant', default: true, cond: ({ status }: Untyped) => ({ status }) };
  const notDeleted = { name: 'notDeleted', default: true, cond: { deletedAt: null } };
  return [
    hook('tenant', 'a filter with parameters', {
      orm: { allowGlobalContext: true },
      post: { filters: { tenant } },
      prepare: (em) => em.setFilterParams('tenant', { status: 'live' }),
    }),
    hook('tenant', 'an async filter in the configuration', {
      orm: { filters: { tenant: { entity: ['Post'], cond: async () => ({ status: 'live' }) } } },
    }),
    hook('soft delete', 'a filter', { comment: { filters: { notDeleted } } }),
    hook('masking', 'an onLoad subscriber', { orm: { subscribers: [{ onLoad: mask }] } }),
    hook('excluded column', 'lazy', { body: { lazy: true } }),
    ...(IS_VERSION_7
      ? [hook('default order', "the entity's orderBy", { post: { orderBy: { title: 'desc' } } })]
      : []),
  ];
}
