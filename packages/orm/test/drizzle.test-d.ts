import { eq, gte, sql, type SQL } from 'drizzle-orm';
import type { GraphQLResolveInfo } from 'graphql';
import { expectTypeOf, test } from 'vitest';
import { createGraph, type Mapping, type Page, type Row } from '../src/drizzle/index.js';
import type { SelectedTypes } from './generated/selections.js';
import type { Database } from './support/drizzle-schema.js';
import type * as schema from './support/drizzle-tables.js';

interface Context {
  userId: number;
}
declare const db: Database;
declare const info: GraphQLResolveInfo;
declare const context: Context;
declare function map(mapping: Mapping<SelectedTypes, typeof db, Context>): void;
const graph = createGraph<SelectedTypes, typeof db, Context>(db, {});

test('SelectedTypes alone checks the GraphQL side', () => {
  const loose = createGraph<SelectedTypes>(db, {
    User: { table: 'users', fields: { id: true, name: true, posts: { filter: true } } },
    Post: {
      table: 'posts',
      fields: 'all',
      overrides: {
        writer: { relation: 'author', where: (users) => eq(users.id, 1) },
        comments: { limit: ({ args }) => args.limit },
        headline: { column: 'title', transform: (title) => title },
        excerpt: { sql: (posts, { args }) => sql`left(${posts.title}, ${args.length})` },
      },
    },
  });
  void loose.many({ info, context, match: { id: 1 }, orderBy: ['-id'] });
  // @ts-expect-error -- no such type
  createGraph<SelectedTypes>(db, { Usr: { table: 'users', fields: 'all' } });
  // @ts-expect-error -- no such field
  createGraph<SelectedTypes>(db, { User: { table: 'users', fields: { nmae: true } } });
});

test('without generated types, the database side is still checked', () => {
  createGraph(db, {
    User: { table: 'users', fields: { id: true, posts: { filter: true }, x: { column: 'name' } } },
  });
  // @ts-expect-error -- no such table
  createGraph(db, { User: { table: 'user', fields: 'all' } });
});

test("a type's options may return the client's arguments", () => {
  map({
    Post: {
      table: 'posts',
      fields: 'schema',
      overrides: { tagCount: { count: 'postTags' } },
      orderBy: ({ args }) => args.orderBy,
      limit: ({ args }) => args.limit,
    },
  });
  void graph.many({ info, context, orderBy: ({ args }) => args.orderBy });
  // @ts-expect-error -- not a list of names
  map({ Post: { table: 'posts', fields: 'schema', orderBy: () => 5 } });
  // @ts-expect-error -- the field has no filter argument
  map({ User: { table: 'users', fields: { postCount: { count: 'posts', filter: true } } } });
});

test('a wrong name in a mapping does not compile', () => {
  // @ts-expect-error -- no such table
  map({ User: { table: 'user', fields: 'all' } });
  // @ts-expect-error -- a column, but not a field
  map({ User: { table: 'users', fields: { managerId: true } } });
  // @ts-expect-error -- a field, but not a column
  map({ User: { table: 'users', fields: { shout: true } } });
  // @ts-expect-error -- a field, but not a relation
  map({ User: { table: 'users', fields: { postPage: { filter: true } } } });
  // @ts-expect-error -- a column of another table
  map({ User: { table: 'users', fields: { shout: { column: 'title' } } } });
  // @ts-expect-error -- no such column
  map({ User: { table: 'users', fields: { shout: { columns: ['nmae'] } } } });
  // @ts-expect-error -- no such relation
  map({ User: { table: 'users', fields: { boss: { relation: 'boss' } } } });
  // @ts-expect-error -- no such second step
  map({ Post: { table: 'posts', fields: { tags: { relation: 'postTags.tags' } } } });
  // @ts-expect-error -- a scalar cannot be a relation
  map({ User: { table: 'users', fields: { name: { relation: 'posts' } } } });
  // @ts-expect-error -- the field has no filter argument
  map({ User: { table: 'users', fields: { samples: { filter: true } } } });
  // @ts-expect-error -- no such argument
  map({ User: { table: 'users', fields: { posts: { limit: ({ args }) => args.first } } } });
  // @ts-expect-error -- not a field of Post
  map({ User: { table: 'users', fields: { posts: { orderBy: ['-name'] } } } });
  // @ts-expect-error -- no such option
  map({ User: { table: 'users', fields: { posts: { filter: true, wher: 1 } } } });
  // @ts-expect-error -- no such column
  map({ User: { table: 'users', fields: {}, sortable: ['title'] } });
  // @ts-expect-error -- no such field
  map({ User: { table: 'users', fields: 'all', overrides: { nmae: true } } });
  // @ts-expect-error -- no such table
  createGraph<SelectedTypes, typeof db>(db, {}, { tables: { post: { where: () => undefined } } });
});

test('hooks and transforms know their inputs', () => {
  map({
    User: {
      table: 'users',
      fields: {
        email: {
          columns: ['id'],
          transform(email, row, context) {
            expectTypeOf(email).toEqualTypeOf<string | null>();
            expectTypeOf(row.id).toEqualTypeOf<number>();
            expectTypeOf(context).toEqualTypeOf<Context>();
          },
        },
        name: { column: 'managerId', transform: (id: number | null) => `#${id}` },
        shout: { sql: (users) => sql`upper(${users.name})`, transform: (text: string) => text },
        greeting: {
          transform: (_value, _row, _context, args) => expectTypeOf(args.word).toBeString(),
        },
        posts: {
          where(posts, { args }) {
            expectTypeOf(posts).toEqualTypeOf<typeof schema.posts>();
            expectTypeOf(args.minScore).toEqualTypeOf<number | null | undefined>();
            return gte(posts.score, args.minScore ?? 0);
          },
          orderBy: ({ args }) => args.order,
        },
        postConnection: { relation: 'posts', orderBy: ['-headline', 'id'], filter: true },
      },
    },
    Post: {
      table: 'posts',
      fields: { tags: { relation: 'postTags.tag', where: (tags) => eq(tags.name, 'red') } },
      filters: {
        by: { value: 'number', where: (posts, { value }) => eq(posts.authorId, value) },
        titled: { value: 'string', where: (posts, { value }) => eq(posts.title, value) },
      },
    },
  });
  createGraph<SelectedTypes, typeof db, Context>(
    db,
    {},
    {
      tables: { posts: { where: (posts, { context }) => eq(posts.authorId, context.userId) } },
    },
  );
});

test('a field that is named as one relation may follow another', () => {
  map({
    User: {
      table: 'users',
      fields: {
        posts: { relation: 'manager.posts', where: (posts) => eq(posts.title, 'a') },
        samples: { relation: 'posts', where: (posts: typeof schema.posts) => eq(posts.title, 'a') },
      },
    },
  });
  const where = (tags: typeof schema.tags) => eq(tags.id, 1);
  // @ts-expect-error -- the hook is for another table
  map({ User: { table: 'users', fields: { samples: { relation: 'posts', where } } } });
});

test('a root call is checked', () => {
  void graph.one({ info, context, table: 'users', where: (users) => eq(users.email, 'a') });
  void graph.many({ info, context, table: 'posts', match: { id__in: ['1', 2], score: null } });
  void graph.one({ info, context, type: 'AddPostPayload', path: 'post.author', orderBy: ['name'] });
  void graph.page({ info, context, type: 'PostPage', table: 'posts', orderBy: ['-headline'] });
  void db.transaction((tx) => graph.one({ info, context, path: 'post', db: tx }));
  // @ts-expect-error -- hooks need the context
  void graph.many({ info });
  // @ts-expect-error -- no such type
  void graph.one({ info, context, type: 'Usr' });
  // @ts-expect-error -- no such table
  void graph.one({ info, context, table: 'user' });
  // @ts-expect-error -- a column of no table
  void graph.one({ info, context, match: { di: 1 } });
  // @ts-expect-error -- a column of another table
  void graph.one({ info, context, table: 'users', match: { title: 'a' } });
  // @ts-expect-error -- a column of another table
  void graph.one({ info, context, table: 'users', where: (users) => eq(users.title, 'a') });
  // @ts-expect-error -- no such field
  void graph.many({ info, context, orderBy: ['nmae'] });
  // @ts-expect-error -- no such path
  void graph.one({ info, context, type: 'AddPostPayload', path: 'psot' });
  // @ts-expect-error -- no such type
  graph.filter('Psot', {}, { context });
});

test('a result takes the type that its resolver must return', () => {
  const plain = graph.many({ info, context });
  const page = graph.page({ info, context });
  expectTypeOf(plain).toEqualTypeOf<Promise<Row[]>>();
  expectTypeOf(page).toEqualTypeOf<Promise<Page>>();
  expectTypeOf(graph.filter('Post', {}, { context })).toEqualTypeOf<SQL>();

  type Post = { id: number };
  type Resolver<Result> = () => Result | Promise<Result>;
  const resolvers: {
    post: Resolver<Post | null>;
    posts: Resolver<Post[]>;
    connection: Resolver<{ edges: { node: Post; cursor: string }[]; totalCount: number }>;
  } = {
    post: () => graph.one({ info, context }),
    posts: () => graph.many({ info, context }),
    connection: () => graph.page({ info, context }),
  };
  void resolvers;
});

test('aggregates are checked', () => {
  map({
    User: {
      table: 'users',
      fields: {
        postCount: { count: 'postConnection' },
        totalScore: { sum: 'posts.score', transform: (sum: number | null) => sum ?? 0 },
        meanScore: { avg: 'postPage.tagCount' },
        figure: { count: 'posts.comments' },
        firstTitle: { min: 'posts.comments.body' },
      },
    },
  });
  // @ts-expect-error -- not a relation
  map({ User: { table: 'users', fields: { postCount: { count: 'name' } } } });
  // @ts-expect-error -- no such field of Post
  map({ User: { table: 'users', fields: { totalScore: { sum: 'posts.scor' } } } });
  // @ts-expect-error -- a relation without a field
  map({ User: { table: 'users', fields: { bestScore: { max: 'posts' } } } });
});

test('orderings through relations and edges are checked', () => {
  map({
    Post: {
      table: 'posts',
      orderBy: ['writer.shout', '-author.manager.name'],
      fields: { tagConnection: { relation: 'postTags.tag', orderBy: ['-edge.weight'] } },
    },
  });
  map({ User: { table: 'users', fields: { posts: { orderBy: ['headline', '-tagCount'] } } } });
  void graph.page({ info, context, orderBy: ['author.name'] });
  // @ts-expect-error -- no such field of User
  map({ User: { table: 'users', fields: { posts: { orderBy: ['author.nmae'] } } } });
  const edges = { relation: 'postTags.tag', orderBy: ['edge.wieght'] } as const;
  // @ts-expect-error -- no such field of TagEdge
  map({ Post: { table: 'posts', fields: { tagConnection: edges } } });
  // @ts-expect-error -- no such field of User
  void graph.page({ info, context, type: 'PostPage', table: 'posts', orderBy: ['author.nmae'] });
});

test("a type's defaults, when and key are checked", () => {
  map({
    Post: {
      table: 'posts',
      fields: { comments: { filter: { relations: true } } },
      where(posts, { context }) {
        expectTypeOf(posts).toEqualTypeOf<typeof schema.posts>();
        return eq(posts.authorId, context.userId);
      },
      filter: { relations: true },
      limit: 50,
      maxPageSize: 10,
    },
    Video: { table: 'assets', when: { kind: ['video', 'clip'] }, fields: { seconds: true } },
    TagEdge: { table: 'postTags', fields: { weight: true } },
    Title: { table: 'titles', key: ['title'], fields: 'all', where: (view) => gte(view.uses, 2) },
  });
  // @ts-expect-error -- no such field
  map({ Post: { table: 'posts', fields: 'all', orderBy: ['nmae'] } });
  // @ts-expect-error -- only a relation or a call has an offset
  map({ Post: { table: 'posts', fields: 'all', offset: 1 } });
  // @ts-expect-error -- no such column
  map({ Video: { table: 'assets', when: { knid: 'video' }, fields: 'all' } });
  // @ts-expect-error -- not a value of the column
  map({ Video: { table: 'assets', when: { kind: 1 }, fields: 'all' } });
  // @ts-expect-error -- no such column of the view
  map({ Title: { table: 'titles', key: ['id'], fields: 'all' } });
});

test('match takes every operator', () => {
  const match = { OR: [{ big__between: [1n, 2n] }, { NOT: { words__has: 'a', mood__not: null } }] };
  void graph.many({ info, context, table: 'samples', match });
  // @ts-expect-error -- not an array
  void graph.many({ info, context, table: 'samples', match: { ratio__has: 1 } });
  // @ts-expect-error -- a column of another table
  void graph.many({ info, context, table: 'samples', match: { OR: [{ title: 'a' }] } });
});
