import type { EntityManager } from 'typeorm';
import { expectTypeOf, test } from 'vitest';
import type { LoaderOptions, LoaderWarning } from '../../../src/index.js';
import { createLoader } from '../../../src/orms/typeorm.js';
import { create, db, Post } from './blog.js';
import type { Context, Entities } from './blog.js';

test('the options are typed by the context and the models', () => {
  create(db, undefined, {
    ownRows: 'keep',
    guardColumns: true,
    inline: false,
    pageFields: { items: 'nodes', hasMore: 'hasNextPage' },
    signal: ({ context }) => context.signal,
    models: { Team: { where: async ({ context }) => ({ id: context.userId }) } },
    onWarning: (warning) => expectTypeOf(warning).toEqualTypeOf<LoaderWarning>(),
    onStatement: async ({ context }, run) => {
      expectTypeOf(context).toEqualTypeOf<Context>();
      return await run();
    },
  });
  // @ts-expect-error It must return the statement's result.
  create(db, {}, { onStatement: async (_statement, run) => void (await run()) });
  // @ts-expect-error There is no such model.
  create(db, {}, { models: { Summary: { where: () => ({}) } } });
  // @ts-expect-error The column is of another model.
  create(db, {}, { models: { Team: { where: () => ({ title: 'x' }) } } });
  // @ts-expect-error There is no such part.
  create(db, {}, { pageFields: { nodes: 'items' } });
});

test('options that are typed without the models still fit', () => {
  const options: LoaderOptions<EntityManager, Context> = { strict: true };
  create(db, {}, options);
  createLoader<unknown, unknown, Context>(db, {}, options);
});

test('each mapping of a list is checked', () => {
  create(db, [
    { Post: { where: async ({ context }) => ({ author: { id: context.userId } }) } },
    { User: { fields: { posts: { withDeleted: ({ args }) => args.all } } } },
  ]);
  // @ts-expect-error The column is of another model.
  create(db, [{}, { Post: { where: async () => ({ name: 'x' }) } }]);
});

test('a class in model types the other options', () => {
  create(db, {
    Summary: {
      model: Post,
      columns: ['title'],
      ownRows: 'complete',
      quiet: ['SOME_CODE'],
      transform: (row, { context }) => ({ isOwn: row.author.id === context.userId }),
    },
  });
  // @ts-expect-error The column is of another model.
  create(db, { Summary: { model: Post, columns: ['name'] } });
  create(db, { Summary: { model: 'Post', transform: ({ title }) => ({ title }) } });
  // @ts-expect-error It is no entity.
  create(db, { Summary: { model: Date } });
});

test('columns and aggregates are checked', () => {
  create(db, { User: { fields: { slug: { column: 'url', quiet: ['SOME_CODE'] } } } });
  create(db, { User: { fields: { views: { min: 'memberships.team.label' } } } });
  create(db, { User: { fields: { views: { exists: 'feed' }, slug: { max: 'feed.title' } } } });
  create(db, {
    User: {
      fields: { views: { sum: 'posts.views', where: ({ args }) => ({ title: args.title }) } },
    },
  });
  // @ts-expect-error There is no such column.
  create(db, { User: { fields: { slug: { column: 'uri' } } } });
  // @ts-expect-error There is no such column.
  create(db, { User: { fields: { views: { sum: 'posts.veiws' } } } });
  // @ts-expect-error It names no column.
  create(db, { User: { fields: { views: { avg: 'posts' } } } });
  // @ts-expect-error The condition is on another model.
  create(db, { User: { fields: { views: { max: 'posts.id', where: () => ({ label: 'x' }) } } } });
  // @ts-expect-error There is no such relation.
  create(db, { User: { fields: { views: { exists: 'psts' } } } });
  create(db, { User: { fields: { posts: { sum: 'posts.views' } } } });
  // @ts-expect-error The condition is on the target of another relation.
  create(db, { User: { fields: { posts: { where: () => ({ teamId: 1 }) } } } });
});

test('a page takes its arguments, and the order of its rows', () => {
  create(db, {
    User: {
      fields: {
        list: {
          relation: 'posts',
          limit: ({ args }) => args.take,
          offset: ({ args }) => args.skip,
          orderBy: ['-likes'],
        },
        feed: { relation: 'posts', args: ({ args }) => args.paging, orderBy: ['likes'] },
      },
    },
  });
});

test('the terms of an order are checked', () => {
  create(db, {
    Post: { orderBy: ['author.name', '-likes', { by: '-title', nulls: 'last' }] },
    User: {
      fields: {
        posts: { orderBy: ({ args }) => (args.all ? ['-author.url'] : [{ by: 'likes' }]) },
        teams: { relation: 'memberships.team', orderBy: ['-edge.joinedAt', 'label'] },
      },
    },
  });
  // @ts-expect-error There is no such column.
  create(db, { Post: { orderBy: ['author.nme'] } });
  // @ts-expect-error There is no such field.
  create(db, { Post: { orderBy: [{ by: 'likeCount' }] } });
  // @ts-expect-error A relation has no value.
  create(db, { Post: { orderBy: ['author'] } });
  // @ts-expect-error The field is of another type.
  create(db, { User: { fields: { posts: { orderBy: ['slug'] } } } });
  // @ts-expect-error There is no join table.
  create(db, { User: { fields: { posts: { orderBy: ['edge.id'] } } } });
  create(db, {
    // @ts-expect-error The column is not the join table's.
    User: { fields: { teams: { relation: 'memberships.team', orderBy: ['edge.label'] } } },
  });
});

test('without generated types, a count or `by` may name any field', () => {
  const create = createLoader<unknown, Entities>;
  create(db, { Post: { orderBy: ['-commentCount', { by: '-likes' }] } });
  create(db, { User: { fields: { posts: { orderBy: ['-commentCount', { by: 'likes' }] } } } });
  // @ts-expect-error There is no such column.
  create(db, { User: { fields: { posts: { orderBy: ['titel'] } } } });
  // @ts-expect-error There is no such column.
  create(db, { User: { fields: { views: { sum: 'posts.veiws' } } } });
});

test('without a list of entities, every option compiles', () => {
  createLoader(db, {
    Summary: {
      model: Post,
      fields: {
        slug: { column: 'url' },
        views: { sum: 'posts.views', where: ({ args }) => ({ title: args['title'] }) },
        posts: { orderBy: [{ by: 'author.name', nulls: 'first' }] },
      },
    },
  });
});
