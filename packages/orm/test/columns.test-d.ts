import type { GraphQLResolveInfo } from 'graphql';
import { orchidORM } from 'orchid-orm/node-postgres';
import { expectTypeOf, test } from 'vitest';
import { createGraph } from '../src/drizzle/index.js';
import * as orchid from '../src/orchid/index.js';
import type { SelectedTypes } from './generated/selections.js';
import type { Database } from './support/drizzle-schema.js';
import { tables } from './support/orchid-tables.js';

declare const db: Database;
declare const info: GraphQLResolveInfo;
const graph = createGraph<SelectedTypes, typeof db>(db, {}, { prepare: true });

test("a call's columns are on its rows, with their types", async () => {
  const post = await graph.one({ info, table: 'posts', columns: ['authorId', 'title'] });
  expectTypeOf(post!.authorId).toEqualTypeOf<number | null>();
  expectTypeOf(post!.score).toBeUnknown();
  const [user] = await graph.many({ info, columns: ['password'] });
  expectTypeOf(user!.password).toBeString();
  const page = await graph.page({ info, table: 'posts', columns: ['createdAt'] });
  expectTypeOf(page.nodes[0]!.createdAt).toEqualTypeOf<Date | null>();
});

test('so are they with Orchid', async () => {
  const db = orchidORM({}, tables);
  const graph = orchid.createGraph<SelectedTypes, typeof db>(db, {}, { prepare: true });
  const post = await graph.one({ info, table: 'posts', columns: ['createdAt'] });
  expectTypeOf(post!.createdAt).toEqualTypeOf<Date | null>();
});

test('they are checked, also where the result has a type of its own', () => {
  const resolver: () => Promise<{ id: number } | null> = () =>
    graph.one({ info, columns: ['title'] });
  void resolver;
  void graph.one<{ id: number }>({ info, columns: ['title'] });
  // @ts-expect-error -- a column of no table
  void graph.one<{ id: number }>({ info, columns: ['titel'] });
  // @ts-expect-error -- a column of another table
  void graph.one({ info, table: 'users', columns: ['title'] });
});
