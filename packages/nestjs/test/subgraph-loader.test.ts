// Object types that are no entities, on another ORM, in a federation subgraph.
import 'reflect-metadata';
import { createLoader } from '@graphql-selected/load/drizzle';
import { ApolloFederationDriver } from '@nestjs/apollo';
import {
  Context,
  Directive,
  Field,
  Info,
  Int,
  ObjectType,
  Query,
  ResolveReference,
  Resolver,
  Parent,
  UseFieldMiddleware,
} from '@nestjs/graphql';
import { eq, relations } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/sql-js';
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import initSqlJs from 'sql.js';
import { afterAll, expect, test } from 'vitest';
import { InjectLoader, LoaderModule } from '../src/loader.js';
import { startApp } from './support/app.js';

const shelves = sqliteTable('shelves', { id: integer().primaryKey(), room: text(), code: text() });
const books = sqliteTable('books', {
  id: integer().primaryKey(),
  shelfId: integer(),
  title: text(),
});
const schema = {
  shelves,
  books,
  shelfRelations: relations(shelves, ({ many }) => ({ books: many(books) })),
  bookRelations: relations(books, ({ one }) => ({
    shelf: one(shelves, { fields: [books.shelfId], references: [shelves.id] }),
  })),
};
const sqlite = new (await initSqlJs()).Database();
sqlite.run(`create table shelves (id, room, code); create table books (id, shelfId, title);
  insert into shelves values (1, 'Hall', 'A'); insert into books values (1, 1, 'Emma')`);
const statements = [];
const db = drizzle(sqlite, { schema, logger: { logQuery: (sql) => statements.push(sql) } });

@ObjectType()
class Book {
  @Field(() => String) title!: string;
}

@ObjectType()
@Directive('@key(fields: "id")')
class Shelf {
  @Field(() => Int) id!: number;
  @Field(() => [Book], { name: 'volumes' }) books!: Book[];

  @Field(() => String)
  @UseFieldMiddleware(async ({ source }, next) => `${await next()} ${source.code}`)
  room!: string;
}

@Resolver(() => Shelf)
class ShelfResolver {
  constructor(@InjectLoader() readonly loader) {}

  @Query(() => [Shelf])
  shelves(@Info() info, @Context() context) {
    return this.loader.Shelf.many({ info, context });
  }

  @ResolveReference()
  resolveReference(@Parent() { id }, @Info() info, @Context() context) {
    return this.loader.Shelf.one({ info, context, where: eq(shelves.id, id) });
  }
}

const loader = createLoader(db, { Shelf: { model: 'shelves' } });
const { app, ask } = await startApp(
  { driver: ApolloFederationDriver, autoSchemaFile: { federation: 2 } },
  { providers: [ShelfResolver], imports: [LoaderModule.forRoot({ loader })] },
);
afterAll(() => app.close());

test.each(['shelves', 'shelves: _entities(representations: [{ __typename: "Shelf", id: 1 }])'])(
  '%s loads a renamed relation',
  async (root) => {
    statements.length = 0;
    expect(await ask(`{ ${root} { ... on Shelf { volumes { title } } } }`)).toEqual({
      data: { shelves: [{ volumes: [{ title: 'Emma' }] }] },
    });
    expect(statements).toHaveLength(2);
    expect(statements[0]).not.toContain('code');
  },
);

test('@UseFieldMiddleware gets every column', async () => {
  expect(await ask('{ shelves { room } }')).toEqual({ data: { shelves: [{ room: 'Hall A' }] } });
});
