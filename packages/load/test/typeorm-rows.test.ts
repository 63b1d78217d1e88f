// The selection decides which columns load, and the caller's options decide which rows.
import 'reflect-metadata';
import { buildSchema, graphql } from 'graphql';
import {
  Column,
  DataSource,
  DeleteDateColumn,
  Entity,
  JoinColumn,
  ManyToOne,
  OneToMany,
  PrimaryColumn,
  ViewColumn,
  ViewEntity,
  VirtualColumn,
} from 'typeorm';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { createProjector } from '../src/orms/typeorm.js';
import { startPostgres } from './support/postgres.js';
import { sorted } from './support/server.js';

@Entity('member')
class User {
  @PrimaryColumn('int') id!: number;
  @DeleteDateColumn({ type: 'timestamp' }) deletedAt!: Date | null;
  @VirtualColumn({
    type: 'int',
    query: (alias) => `select count(*)::int from post where "authorId" = ${alias}.id`,
  })
  postCount!: number;
  @ManyToOne(() => User) manager!: User | null;
  @OneToMany(() => Post, 'author') posts!: Post[];
  @OneToMany(() => Comment, 'author') comments!: Comment[];
}

@Entity()
class Post {
  @PrimaryColumn('int') id!: number;
  @Column('text') status!: string;
  @DeleteDateColumn({ type: 'timestamp' }) deletedAt!: Date | null;
  @ManyToOne(() => User, 'posts') author!: User | null;
}

/** Its column has the name under which it is embedded. */
class Review {
  @Column('text', { default: 'fine' }) review!: string;
  @ManyToOne(() => User) @JoinColumn({ name: 'reviewer' }) by!: User | null;
}

@Entity()
class Comment {
  @PrimaryColumn('int') id!: number;
  @Column(() => Review, { prefix: false }) review!: Review;
  @ManyToOne(() => User, 'comments') author!: User;
}

@ViewEntity({ expression: 'select id as number, status from post' })
class Headline {
  @ViewColumn() number!: number;
  @ViewColumn() status!: string;
}

const { url, takeStatements, stop } = await startPostgres();
const entities = [User, Post, Comment, Headline];
const dataSource = new DataSource({ type: 'postgres', url, poolSize: 1, entities });
await dataSource.initialize();
afterAll(() => dataSource.destroy().then(stop));
await dataSource.synchronize();
await dataSource.query(`
  insert into member (id, "deletedAt", "managerId") values (1, null, null), (2, null, 1), (3, now(), 1);
  insert into post (id, status, "deletedAt", "authorId") values
    (1, 'live', null, 1), (2, 'draft', null, 1), (3, 'live', now(), 1), (4, 'draft', null, 2), (5, 'live', null, 3);
  insert into comment (id, "authorId", reviewer) values (1, 1, 2), (2, 1, 2), (3, 2, 2)`);

const schema = buildSchema(`
  type Query { users: [User!]!, posts: [Post!]!, headlines: [Headline!]! }
  type User { id: Int!, postCount: Int!, manager: User, posts: [Post!]!, comments: [Comment!]! }
  type Post { id: Int!, status: String!, author: User }
  type Comment { id: Int!, review: Review! }
  type Review { review: String!, by: User }
  type Headline { number: Int!, status: String! }`);
const joining = createProjector(dataSource);

async function run(source: string, options = {}, project = joining) {
  const find = (entity) => (_args, _context, info) =>
    dataSource.manager.find(entity, { ...project[entity.name](info), ...options });
  const rootValue = { users: find(User), posts: find(Post), headlines: find(Headline) };
  const { data, errors } = await graphql({ schema, source, rootValue });
  if (errors) throw errors[0].originalError;
  return sorted(Object.values(data)[0]);
}

const postIdsOf = (users) =>
  Object.fromEntries(users.map(({ id, posts }) => [id, posts.map((post) => post.id)]));

test.each([
  ['a where on a list', { where: { posts: { status: 'live' } } }, { 1: [1] }],
  ['a where with take', { where: { posts: { status: 'live' } }, take: 1 }, { 1: [1] }],
  ['withDeleted', { withDeleted: true }, { 1: [1, 2, 3], 2: [4], 3: [5] }],
  ['both', { where: { posts: { status: 'live' } }, withDeleted: true }, { 1: [1, 3], 3: [5] }],
])('%s holds whatever else is selected', async (_name, options, expected) => {
  for (const more of ['', 'comments { id }', 'manager { posts { id } comments { id } }']) {
    expect(postIdsOf(await run(`{ users { id posts { id } ${more} } }`, options))).toEqual(
      expected,
    );
  }
});

test('the caller may still choose the query strategy', async () => {
  const options = { where: { id: 1 }, relationLoadStrategy: 'query' };
  expect(await run('{ users { posts { id } comments { id } } }', options)).toEqual([
    { posts: [{ id: 1 }, { id: 2 }], comments: [{ id: 1 }, { id: 2 }] },
  ]);
});

describe("siblingLists: 'query'", () => {
  const querying = createProjector(dataSource, {}, { siblingLists: 'query' });
  const bothLists = '{ users { id posts { id } comments { id } } }';

  test('reads two lists of 300 without multiplying them', async () => {
    await dataSource.query(`
      insert into member (id) values (9);
      insert into post (id, status, "authorId") select n, 'live', 9 from generate_series(101, 400) n;
      insert into comment (id, "authorId") select n, 9 from generate_series(101, 400) n`);
    onTestFinished(() =>
      dataSource.query(`
        delete from post where id > 100; delete from comment where id > 100;
        delete from member where id = 9`),
    );
    await takeStatements();
    const [user] = await run(bothLists, { where: { id: 9 } }, querying);
    expect([user.posts.length, user.comments.length]).toEqual([300, 300]);
    expect((await takeStatements()).reduce((sum, { rows }) => sum + rows, 0)).toBe(1201);
  });

  test('ignores a where on a list, as the docs warn, only beside a second list', async () => {
    const options = { where: { posts: { status: 'live' } } };
    const oneList = '{ users { id posts { id } } }';
    expect(postIdsOf(await run(oneList, options, querying))).toEqual({ 1: [1] });
    expect(postIdsOf(await run(bothLists, options, querying))).toEqual({ 1: [1, 2] });
  });

  test.each([
    'manager { id } posts { id } comments { id }',
    'posts { author { postCount } } comments { review { review by { id } } }',
  ])('answers { %s } as joins do', async (selection) => {
    const source = `{ users { id ${selection} } }`;
    expect(await run(source, {}, querying)).toEqual(await run(source));
  });

  test('is the only other value', () => {
    expect(() => createProjector(dataSource, {}, { siblingLists: true })).toThrow(
      "siblingLists must be 'join' or 'query'",
    );
  });
});

test('a self many-to-one loads beside two lists', async () => {
  const source = '{ users { manager { id } posts { id } comments { id } } }';
  expect(await run(source, { where: { id: 2 } })).toEqual([
    { manager: { id: 1 }, posts: [{ id: 4 }], comments: [{ id: 3 }] },
  ]);
});

test('a soft-deleted author is null, though its virtual column has a value', async () => {
  expect(await run('{ posts { id author { postCount } } }', { where: { status: 'live' } })).toEqual(
    [
      { id: 1, author: { postCount: 3 } },
      { id: 5, author: null },
    ],
  );
});

test('rows of a view stay apart when their selected columns are equal', async () => {
  const rows = await run('{ headlines { status } }');
  expect(rows.map(({ status }) => status)).toEqual(['draft', 'draft', 'live', 'live', 'live']);
});

test('an embedded object may have a column of its own name beside a relation', async () => {
  const source = '{ users { comments { review { review by { manager { postCount } } } } } }';
  expect(await run(source, { where: { id: 2 } })).toEqual([
    { comments: [{ review: { review: 'fine', by: { manager: { postCount: 3 } } } }] },
  ]);
});
