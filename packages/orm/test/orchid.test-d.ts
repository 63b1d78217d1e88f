import type { OrchidORM } from 'orchid-orm';
import type { GraphQLResolveInfo } from 'graphql';
import { expectTypeOf, test } from 'vitest';
import { createGraph, type Mapping } from '../src/orchid/index.js';
import type { SelectedTypes } from './generated/selections.js';
import { sql, type tables, type views } from './support/orchid-tables.js';

declare const db: OrchidORM<typeof tables, typeof views>;
declare const info: GraphQLResolveInfo;
declare function map(mapping: Mapping<SelectedTypes, typeof db, { userId: number }>): void;

test('SelectedTypes alone checks the GraphQL side', () => {
  createGraph<SelectedTypes>(db, {
    User: {
      table: 'users',
      fields: { id: true, posts: { where: (posts) => posts.where({ id: 1 }) } },
    },
  });
  // @ts-expect-error -- no such field
  createGraph<SelectedTypes>(db, { User: { table: 'users', fields: { nmae: true } } });
});

test("Orchid's tables, columns and relations are checked", () => {
  // @ts-expect-error -- no such table
  map({ Tag: { table: 'tag', fields: 'all' } });
  // @ts-expect-error -- a method, and not a table
  map({ Tag: { table: '$qb', fields: 'all' } });
  // @ts-expect-error -- no such column
  map({ Post: { table: 'posts', fields: { headline: { column: 'name' } } } });
  // @ts-expect-error -- no such relation
  map({ Post: { table: 'posts', fields: { writer: { relation: 'writer' } } } });
  // @ts-expect-error -- not a column of the related table
  map({ Post: { table: 'posts', fields: { author: { where: (q) => q.where({ title: 'a' }) } } } });
  // @ts-expect-error -- a hook returns its query
  map({ Post: { table: 'posts', fields: { author: { where: () => undefined } } } });
});

test('hooks get typed queries, and transforms decoded values', async () => {
  map({
    User: {
      table: 'users',
      fields: {
        shout: {
          columns: ['loudName'],
          transform: (_value, row) => expectTypeOf(row.loudName).toBeString(),
        },
        posts: { where: (q, { args }) => q.where({ score: { gte: args.minScore ?? 0 } }) },
      },
    },
    Post: {
      table: 'posts',
      fields: {
        createdAt: { transform: (at) => expectTypeOf(at).toEqualTypeOf<Date | null>() },
        headline: { sql: (q) => sql`upper(${q.column('title')})` },
        score: { sql: (q) => db.comments.where({ postId: q.ref('id') }).count() },
        tags: { relation: 'postTags.tag', where: (q) => q.where({ name: 'red' }) },
        tagConnection: { relation: 'tagsThrough', orderBy: ['-name'] },
      },
    },
  });
  const graph = createGraph<SelectedTypes, typeof db>(db, {});
  await graph.many({ info, table: 'posts', where: (q) => q.whereExists('comments') });
  const titles = await graph.filter('Post', {}, { table: 'posts' }).pluck('title');
  expectTypeOf(titles).toEqualTypeOf<string[]>();
});

test('defaults, aggregates, possible types and views are typed', () => {
  map({
    User: {
      table: 'users',
      where: (q, { context }) => q.where({ managerId: context.userId }),
      orderBy: ['manager.name'],
      fields: { postCount: { count: 'drafts' }, totalScore: { sum: 'posts.score' } },
    },
    Image: { table: 'assets', when: { kind: 'image' }, fields: { width: true } },
    Title: { table: 'titles', key: ['title'], fields: 'all' },
  });
  // @ts-expect-error -- no such column
  map({ User: { table: 'users', fields: { totalScore: { sum: 'drafts.scor' } } } });
  // @ts-expect-error -- not a column of the type's table
  map({ User: { table: 'users', fields: 'all', where: (q) => q.where({ title: 'a' }) } });
  // @ts-expect-error -- no such column of the view
  map({ Title: { table: 'titles', key: ['id'], fields: 'all' } });
});
