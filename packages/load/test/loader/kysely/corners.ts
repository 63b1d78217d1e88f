import fc from 'fast-check';
import {
  CamelCasePlugin,
  expressionBuilder,
  ParseJSONResultsPlugin,
  Kysely,
  PostgresDialect,
  sql,
} from 'kysely';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { createLoader, readTables } from '../../../src/orms/kysely.js';
import type { Untyped } from '../../support/data.js';
import { checkConditions, createKnobs, digit, knobColumn } from '../sql/conditions.js';
import { DIALECT, serve } from '../sql/serve.js';
import { sharedTests } from '../sql/shared.js';
import { checkInlinedValues, createSamples } from '../sql/values.js';
import { createApp } from '../support/app.js';
import type { Suite } from '../support/app.js';
import { onRows } from './hooks.js';
import { readSuiteTables } from './store.js';

const eb: Untyped = expressionBuilder();

const TREE: Untyped = (name: string) => ({
  [name]: { relations: { parent: { one: name, from: 'up' }, children: { many: name, to: 'up' } } },
});

const name = fc.oneof(
  knobColumn,
  knobColumn.map((column) => `knobs.${column}`),
);
const operator = fc.constantFrom('=', '<>', '<', '>=');
const { condition } = fc.letrec<Untyped>((tie) => ({
  leaf: fc.oneof(
    fc.tuple(name, operator, digit).map((parts) => eb(...parts)),
    fc.tuple(name, operator, name).map(([one, op, other]) => eb(one, op, eb.ref(other))),
    fc.tuple(name, fc.array(digit, { minLength: 1 })).map(([one, all]) => eb(one, 'in', all)),
    fc.tuple(name, fc.constantFrom('is', 'is not')).map((parts) => eb(...parts, null)),
    fc.tuple(name, digit).map(([one, from]) => eb.between(one, from, 3)),
    fc.tuple(knobColumn, digit).map(([one, value]) => eb.and({ [one]: value })),
    fc.tuple(name, digit).map(([one, value]) => sql`${sql.ref(one)} > ${value} or knobs.id < 6`),
    fc.tuple(knobColumn, digit).map(([one, value]) => {
      const children = eb.selectFrom('knobs as child').whereRef('child.up', '=', 'knobs.id');
      return eb.exists(children.select('child.id').where(`child.${one}`, '=', value));
    }),
  ),
  condition: fc.oneof(
    { maxDepth: 3 },
    tie('leaf'),
    fc.array(tie('condition'), { maxLength: 2 }).map((all) => eb.and(all)),
    fc.array(tie('condition'), { maxLength: 4 }).map((all) => eb.or(all)),
    tie('condition').map((one) => eb.not(one)),
  ),
}));

export function cornerTests(suite: Suite) {
  const own = () => suite.store as Untyped;

  sharedTests(suite, async () => {
    const select = (table: string, id: number) =>
      own().db.selectFrom(table).select('id').where('id', '=', id).execute();
    return { ...(await select('users', 1))[0], posts: await select('posts', 2) };
  });

  test("any condition shows the rows that Kysely's own select does", async () => {
    const { db, database } = own();
    await createKnobs(database);
    const tables = await readTables(db, TREE('knobs'));
    await checkConditions({
      condition: condition!,
      createLoader: (mapping) => createLoader(tables, mapping),
      findIds: async (where) =>
        (await db.selectFrom('knobs').select('id').where(where).execute()).map(
          ({ id }: Untyped) => id,
        ),
    });
  });

  test.runIf(DIALECT === 'postgres')(
    "inlined values pass through the pool's parsers and the plugins",
    async () => {
      const { database } = own();
      await createSamples(database);
      const parsers: Untyped = { 20: BigInt, 1700: (text: string) => ({ digits: text }) };
      const types = { getTypeParser: (oid: number) => parsers[oid] ?? pg.types.getTypeParser(oid) };
      const pool = new pg.Pool({ connectionString: database.url, max: 1, types });
      const plugins = [new ParseJSONResultsPlugin(), new CamelCasePlugin()];
      const db = new Kysely<Untyped>({ dialect: new PostgresDialect({ pool }), plugins });
      onTestFinished(() => db.destroy());
      const tables = await readTables(db, TREE('samples'));
      const rows = await db.selectFrom('samples').selectAll().execute();
      expect(rows[0]).toMatchObject({ big: 9007199254740993n, doc: { snakeCase: [1, null] } });
      await checkInlinedValues(database, (mapping) => createLoader(tables, mapping), rows);
    },
  );

  test.runIf(DIALECT === 'postgres')(
    'withSchema, in the option db, applies to every table',
    async () => {
      const { db, database } = own();
      await database.run(`create schema other;
      create table other.users as select * from users where id < 3;
      create table other.posts as select * from posts where id = 1`);
      const app = createApp(suite, { options: { db: () => db.withSchema('other') } });
      expect(await app.query('{ users { postCount posts(limit: 2) { id } } }')).toEqual({
        users: [
          { postCount: 0, posts: [] },
          { postCount: 1, posts: [{ id: 1 }] },
        ],
      });
    },
  );

  test.runIf(DIALECT === 'mysql')("keys are matched by their column's own collation", async () => {
    const { db, database } = own();
    const text = 'varchar(8) character set utf8mb4 collate utf8mb4_unicode_520_ci';
    await database.run(`create table towns (id ${text} primary key, up ${text})`);
    await database.run("insert into towns values ('Łódź', 'A'), ('a', 'Lodz'), ('b', 'Łódź')");
    const loader: Untyped = createLoader(await readTables(db, TREE('towns')));
    const typeDefs =
      'type Query { towns: [Town] } type Town { id: ID, parent: Town, children: [Town] }';
    const app = serve(loader, typeDefs, { towns: (call) => loader.Town.many(call) });
    const [a, b, lodz] = ['a', 'b', 'Łódź'].map((id) => ({ id }));
    expect((await app.query('{ towns { parent { id } children { id } } }')).towns).toEqual([
      { parent: lodz, children: [lodz] },
      { parent: lodz, children: [] },
      { parent: a, children: [a, b] },
    ]);
  });

  test("a root call's where may be a function, and may not bind undefined", async () => {
    const loader = own().createLoader({});
    const app = serve(loader, 'type Query { user(id: Int): User } type User { id: Int }', {
      user: (call, { id }) =>
        loader.User.one({ ...call, where: (builder: Untyped) => builder('id', '=', id) }),
    });
    const { data, errors } = await app.execute('{ a: user(id: 2) { id } b: user { id } }');
    expect(data).toEqual({ a: { id: 2 }, b: null });
    expect(errors[0].message).toContain('undefined');
  });

  test('a plugin that drops rows from a result fails the call', async () => {
    const plugin = onRows((rows) => rows.filter(({ id }) => id !== 2));
    const reported: Untyped[] = [];
    const tables = await readSuiteTables(own().db.withPlugin(plugin));
    const loader: Untyped = createLoader(tables, {}, { onDatabaseError: (e) => reported.push(e) });
    const app = serve(loader, 'type Query { users: [User] } type User { id: Int }', {
      users: (call) => loader.User.many(call),
    });
    expect((await app.execute('{ users { id } }')).data).toEqual({ users: null });
    expect(reported[0].message).toContain('A Kysely plugin adds or removes rows of users');
  });

  test.each([
    [{ user: {} }, 'user: the database has no such table or view.'],
    [
      { users: { key: 'uuid' } },
      'users.key: users has no column "uuid". Choose from: id, firstName',
    ],
    [{ users: { keys: 'id' } }, 'keys'],
    [
      { users: { relations: { posts: { many: 'posts' } } } },
      'and the foreign key in from or in to',
    ],
    [
      { users: { relations: { posts: { many: 'posts', to: 'id' } } } },
      'declare the table posts too',
    ],
    [{ users: { relations: { boss: { one: 'users', from: 'bossId' } } } }, 'no column "bossId"'],
    [{ users: { relations: { email: { one: 'users', from: 'id' } } } }, 'a column of that name'],
    [{ profiles: { relations: { own: { one: 'profiles', from: 'bio' } } } }, 'they must pair up'],
  ])('readTables refuses %j', async (declarations: Untyped, message) => {
    await expect(readTables(own().db, declarations)).rejects.toThrow(message);
  });

  test('each function says what it takes', async () => {
    await expect(readTables({} as Untyped, {})).rejects.toThrow('Expected a Kysely instance');
    expect(() => createLoader(own().db)).toThrow('takes the result of await readTables');
  });
}
