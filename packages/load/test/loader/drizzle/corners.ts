import * as orm from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import * as pgCore from 'drizzle-orm/pg-core';
import fc from 'fast-check';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { createLoader } from '../../../src/orms/drizzle.js';
import type { Untyped } from '../../support/data.js';
import { whereOf } from '../../support/drizzle-version.js';
import {
  checkConditions,
  createKnobs,
  digit,
  KNOB_COLUMNS,
  knobColumn,
} from '../sql/conditions.js';
import { DIALECT, serve } from '../sql/serve.js';
import { sharedTests } from '../sql/shared.js';
import { checkInlinedValues, createSamples } from '../sql/values.js';
import type { Suite } from '../support/app.js';
import { DIALECTS } from './tables.js';
import { configOf } from './version.js';

const { sql } = orm;
const core = DIALECTS[DIALECT === 'mysql' ? 'mariadb' : DIALECT];

const tree = (name: string, columns: object) =>
  core.table(name, { id: core.integer('id').primaryKey(), up: core.integer('up'), ...columns });
const selfRelation = (name: string): Untyped => [
  [name, 'parent', ['up'], name, 'children', ['id']],
];

const knobs = tree(
  'knobs',
  Object.fromEntries(KNOB_COLUMNS.map((one) => [one, core.integer(one)])),
);

function conditionOn(db: Untyped) {
  const column = knobColumn.map((name) => knobs[name]);
  const operator = fc.constantFrom<Untyped>(orm.eq, orm.ne, orm.lt, orm.gte);
  const child = core.alias(knobs, 'child');
  return fc.letrec<Untyped>((tie) => ({
    leaf: fc.oneof(
      fc.tuple(operator, column, fc.oneof(digit, column)).map(([op, one, other]) => op(one, other)),
      fc.tuple(column, fc.array(digit)).map(([one, all]) => orm.inArray(one, all)),
      fc.tuple(fc.constantFrom(orm.isNull, orm.isNotNull), column).map(([op, one]) => op(one)),
      fc.tuple(column, digit).map(([one, from]) => orm.between(one, from, 3)),
      fc.tuple(knobColumn, digit).map(([one, n]) => sql`${sql.identifier(one)} > ${n} or id < 6`),
      fc.tuple(knobColumn, digit).map(([one, value]) => {
        const isMatch = orm.and(orm.eq(child.up, knobs.id), orm.eq(child[one], value));
        return orm.exists(db.select({ id: child.id }).from(child).where(isMatch));
      }),
    ),
    condition: fc.oneof(
      { maxDepth: 3 },
      tie('leaf'),
      fc.tuple(tie('condition'), tie('condition')).map((all) => orm.and(...all)),
      fc.tuple(tie('condition'), tie('condition'), tie('leaf')).map((all) => orm.or(...all)),
      tie('condition').map((one) => orm.not(one)),
    ),
  })).condition!;
}

export function cornerTests(suite: Suite) {
  const own = () => suite.store as Untyped;

  sharedTests(suite, async () => {
    const { db, tables, database } = own();
    const withId = (id: number) => whereOf((table) => orm.eq(table.id, id));
    const user = { columns: { email: false }, ...withId(1) };
    if (database.dialect !== 'mariadb') {
      return (await db.query.users.findMany({ ...user, with: { posts: withId(2) } }))[0];
    }
    // Drizzle's nested queries need a lateral join, which MariaDB lacks.
    const posts = await db.select().from(tables.posts).where(orm.eq(tables.posts.id, 2));
    return { ...(await db.query.users.findFirst(user)), posts };
  });

  test("any condition shows the rows that Drizzle's own select does", async () => {
    await createKnobs(own().database);
    const db = own().connect(configOf({ knobs }, selfRelation('knobs')));
    await checkConditions({
      condition: conditionOn(db),
      createLoader: (mapping) => createLoader(db, mapping),
      findIds: async (where) =>
        (await db.select().from(knobs).where(where)).map(({ id }: Untyped) => id),
    });
  });

  test('a misspelt column in a where is named as the cause', async () => {
    const where = (users: Untyped) => orm.and(orm.eq(users.id, 1), orm.eq(users.activ, true));
    const loader = own().createLoader({ User: { where } });
    const app = serve(loader, 'type Query { users: [User] } type User { id: Int }', {
      users: (call) => loader.User.many(call),
    });
    const { errors } = await app.execute('{ users { id } }');
    expect(errors[0].message).toContain('User: where compares a column that is undefined.');
  });

  test('a key may be a custom type whose toDriver returns SQL', async () => {
    const hex = core.customType({
      dataType: () => ({ postgres: 'bytea', mysql: 'varbinary(8)' })[DIALECT] ?? 'blob',
      toDriver: (id: string) =>
        DIALECT === 'postgres' ? sql`decode(${id.slice(1)}, 'hex')` : sql`unhex(${id.slice(1)})`,
      fromDriver: (bytes: Uint8Array) => `#${Buffer.from(bytes).toString('hex')}`,
    });
    const tables = {
      devices: core.table('devices', { id: hex('id').primaryKey() }),
      events: core.table('events', {
        name: core.text('name').primaryKey(),
        deviceId: hex('device_id').notNull(),
      }),
    };
    const keys: Untyped = [['events', 'device', ['deviceId'], 'devices', 'events', ['id']]];
    const fields = { first: { relation: 'events', limit: 1 }, size: { count: 'events' } };
    const db = own().connect(configOf(tables, keys));
    const loader: Untyped = createLoader(db, { Device: { fields } } as Untyped, { inline: false });
    const typeDefs = `
      type Query { devices: [Device], device(id: ID): Device }
      type Device { id: ID, events: [Event], first: [Event], size: Int }
      type Event { name: String, device: Device }`;
    const app = serve(loader, typeDefs, {
      devices: (call) => loader.Device.many(call),
      device: (call, { id }) => loader.Device.byKey({ ...call, key: id }),
    });
    const [zero, one, two] = [0, 1, 2].map((index) => ({ name: `event ${index}` }));
    const source = '{ devices { size events { name } first { name device { id } } } }';
    expect((await app.query(source)).devices).toEqual([
      { size: 2, events: [zero, two], first: [{ ...zero, device: { id: '#00ff225c' } }] },
      { size: 1, events: [one], first: [{ ...one, device: { id: '#00ff225d' } }] },
      { size: 0, events: [], first: [] },
    ]);
    expect(await app.query('{ device(id: "#00ff225c") { size } }')).toEqual({
      device: { size: 2 },
    });
  });

  test.runIf(DIALECT === 'mysql')('a row with 300 KB of JSON can be sorted', async () => {
    const { database, connect } = own();
    await database.run(
      'create table docs (id integer primary key, up integer, doc json, key (up))',
    );
    await database.run(`insert into docs values (1, null, '1'), (2, null, '2'), (3, 2, '3'),
      (4, 1, json_array(repeat('x', 300000))), (5, 1, '5')`);
    await database.run(
      `insert into docs values ${Array.from({ length: 200 }, (_, at) => `(${at + 10}, 3, '0')`)}`,
    );
    const db = connect(
      configOf({ docs: tree('docs', { doc: core.json('doc') }) }, selfRelation('docs')),
    );
    const fields = { last: { relation: 'children', orderBy: ['-id'], limit: 1 } };
    const loader: Untyped = createLoader(db, { Doc: { fields } } as Untyped);
    const typeDefs = `scalar Any  type Query { docs: [Doc] }
      type Doc { id: Int, doc: Any, children: [Doc], last: [Doc] }`;
    const app = serve(loader, typeDefs, { docs: (call) => loader.Doc.many({ ...call, limit: 2 }) });
    expect(
      (await app.query('{ docs { children { id doc } last { id doc } } }')).docs,
    ).toMatchObject([
      { children: [{ id: 4 }, { id: 5 }], last: [{ id: 5 }] },
      { children: [{ id: 3 }], last: [{ id: 3 }] },
    ]);
  });

  test.runIf(DIALECT === 'postgres')('inlined values are those of a plain select', async () => {
    const { database, connect } = own();
    await createSamples(database);
    const custom = (type: string) =>
      pgCore.customType({ dataType: () => type, fromDriver: (value) => ({ value }) })();
    const samples = tree('samples', {
      micro: pgCore.timestamp({ mode: 'string', withTimezone: true }),
      day: pgCore.date({ mode: 'date' }),
      span: pgCore.interval(),
      big: pgCore.bigint({ mode: 'bigint' }),
      exact: pgCore.numeric(),
      odd: pgCore.doublePrecision(),
      bytes: custom('bytea'),
      bigs: pgCore.bigint({ mode: 'bigint' }).array(),
      words: pgCore.text().array(),
      doc: pgCore.json(),
      nothing: pgCore.jsonb(),
      spot: pgCore.point(),
      padded: custom('char(4)'),
    });
    const db = connect(configOf({ samples }, selfRelation('samples')));
    const rows = await db.select().from(samples);
    await checkInlinedValues(database, (mapping) => createLoader(db, mapping), rows);
  });

  test.runIf(DIALECT === 'postgres')(
    "in a transaction that Drizzle does not know of, a failed relation is its field's error",
    async () => {
      const { database, tables } = own();
      const client = new pg.Client(database.url);
      await client.connect();
      onTestFinished(() => client.end());
      const db: Untyped = drizzle({ client, ...configOf(tables) });
      const mapping: Untyped = { Profile: { where: () => sql`no_such_column` } };
      const loader: Untyped = createLoader(db, mapping, { onDatabaseError() {} });
      const typeDefs =
        'type Query { user: User } type User { id: Int, profile: Profile } type Profile { bio: String }';
      const app = serve(loader, typeDefs, {
        user: (call) => loader.User.one({ ...call, where: orm.eq(tables.users.id, 1) }),
      });
      await client.query('begin');
      const { data } = await app.execute('{ user { id profile { bio } } }');
      await client.query('rollback');
      expect(data).toEqual({ user: { id: 1, profile: null } });
    },
  );
}
