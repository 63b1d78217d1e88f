import { expect, test, vi } from 'vitest';
import type { Untyped } from '../../support/data.js';
import type { Suite } from '../support/app.js';
import type { SqlDatabase } from '../support/database.js';
import { IS_VERSION_7 } from './connect.js';
import { ids, openEntities, serve } from './schemas.js';

const ITEM = { Item: { properties: {} } };
const ITEMS = {
  typeDefs: 'type Query { items: [Item] } type Item { id: Int }',
  roots: { items: ['Item', 'many'] as [string, string] },
};

const SHELVES = {
  Shelf: {
    properties: {
      id: { type: 'string', primary: true },
      boxes: { kind: '1:m', entity: 'Box', mappedBy: 'shelf' },
    },
  },
  Box: {
    properties: {
      size: { type: 'integer', nullable: true },
      shelf: { kind: 'm:1', entity: 'Shelf' },
    },
  },
};

const SHELF_ROWS = `
  insert into shelf (id) values ('a'), ('b'), ('c');
  insert into box (id, size, shelf_id) values (1, 2, 'b'), (2, null, 'b'), (3, 1, 'b'), (4, 1, 'c');
`;

const CLUBS = {
  ...ITEM,
  Club: {
    properties: { items: { kind: 'm:n', entity: 'Item', owner: true, pivotEntity: 'Loan' } },
  },
  Loan: {
    properties: {
      club: { kind: 'm:1', entity: 'Club' },
      item: { kind: 'm:1', entity: 'Item' },
      approved: 'boolean',
    },
  },
};

const CLUB_ROWS = `
  insert into club (id) values (1);
  insert into item (id) values (1), (2);
  insert into loan (id, club_id, item_id, approved) values (1, 1, 1, false), (2, 1, 2, true);
`;

const ZOO = {
  Keeper: { properties: { pets: { kind: '1:m', entity: 'Pet', mappedBy: 'keeper' } } },
  Pet: {
    abstract: true,
    inheritance: 'tpt',
    properties: { name: 'string', keeper: { kind: 'm:1', entity: 'Keeper' } },
  },
  Cat: { extends: 'Pet', properties: { size: 'integer' } },
  Dog: {
    extends: 'Pet',
    properties: { size: 'string', walker: { kind: 'm:1', entity: 'Keeper', nullable: true } },
  },
  Puppy: { extends: 'Dog', properties: { weaned: 'boolean' } },
};

const ZOO_ROWS = `
  insert into keeper (id) values (1), (2);
  insert into pet (id, name, keeper_id) values (1, 'Tom', 1), (2, 'Rex', 1), (3, 'Pip', 1);
  insert into cat (id, size) values (1, 4);
  insert into dog (id, size, walker_id) values (2, 'big', 2), (3, 'small', null);
  insert into puppy (id, weaned) values (3, true);
`;

export function setUpTests(suite: Suite) {
  test('it reads from a replica where em.find does', async () => {
    const { dialect, url } = suite.store.database as SqlDatabase;
    const used: string[] = [];
    const address = dialect === 'sqlite' ? { dbName: url } : { clientUrl: url };
    const { orm, find } = await openEntities(suite, ITEM, 'insert into item (id) values (1)', {
      replicas: [{ name: 'replica', ...address }],
      debug: ['query'],
      colors: false,
      logger: (line: string) =>
        /select.*item.*via (\w+)/
          .exec(line)
          ?.slice(1)
          .map((one) => used.push(one)),
    });
    const query = serve(orm, ITEMS);
    await find('Item');
    expect(await query('{ items { id } }')).toEqual({ items: [{ id: 1 }] });
    await orm.em.transactional(() => query('{ items { id } }'));
    orm.config.set('preferReadReplicas', false);
    await query('{ items { id } }');
    expect(used).toEqual(['read', 'read', 'write', 'write']);
  });

  test.runIf(IS_VERSION_7)('table-per-type entities load behind an interface', async () => {
    const { orm } = await openEntities(suite, ZOO, ZOO_ROWS);
    const query = serve(orm, {
      typeDefs: `
        type Query { pets: [Pet] dogs: [Dog] keeper: Keeper }
        type Keeper { id: Int pets: [Pet] petCount: Int }
        interface Pet { name: String }
        type Cat implements Pet { name: String size: Int }
        type Dog implements Pet { id: Int name: String size: String walker: Keeper keeper: Keeper }
        type Puppy implements Pet { name: String size: String weaned: Boolean }`,
      mapping: {
        Keeper: { fields: { pets: { limit: 5 }, petCount: { count: 'pets' } } },
        Pet: { fields: { __typename: { columns: [] } } },
        Cat: { model: 'Cat' },
        Dog: { model: 'Dog' },
        Puppy: { model: 'Puppy' },
      },
      roots: {
        pets: ['Pet', 'many'],
        dogs: ['Dog', 'many', { orderBy: ['name'] }],
        keeper: ['Keeper', 'one'],
      },
      resolvers: { Pet: { __resolveType: (pet: object) => pet.constructor.name } },
    });
    const pets = `pets {
      name ... on Cat { n: size } ... on Dog { size walker { id } } ... on Puppy { size weaned }
    }`;
    const expected = [
      { name: 'Tom', n: 4 },
      { name: 'Rex', size: 'big', walker: { id: 2 } },
      { name: 'Pip', size: 'small', weaned: true },
    ];
    expect(await query(`{ ${pets} }`)).toEqual({ pets: expected });
    expect(await query(`{ keeper { ${pets} petCount } }`)).toEqual({
      keeper: { pets: expected, petCount: 3 },
    });
    const { dogs } = await query('{ dogs { id keeper { id } } }');
    expect(ids(dogs)).toEqual([3, 2]);
    expect(dogs[0].keeper).toEqual({ id: 1 });
  });

  // PostgreSQL takes the same forms, so this shows that they mean the same, and not that they are valid.
  test("SQL Server's forms of limit and null order give the same rows", async ({ skip }) => {
    skip((suite.store.database as SqlDatabase).dialect !== 'postgres');
    const { orm, database } = await openEntities(suite, SHELVES, SHELF_ROWS);
    const api = {
      typeDefs: `
        type Query { shelves: [Shelf] }
        type Shelf { id: String boxes: [Box] }
        type Box { id: Int }`,
      mapping: { Shelf: { fields: { boxes: { orderBy: ['size'], limit: 2 } } } },
      roots: { shelves: ['Shelf', 'many', { offset: 1 }] as [string, string, object] },
    };
    const source = '{ shelves { boxes { id } } }';
    const expected = { shelves: [{ boxes: [{ id: 3 }, { id: 1 }] }, { boxes: [{ id: 4 }] }] };
    expect(await serve(orm, api)(source)).toEqual(expected);
    vi.spyOn(orm.em.getPlatform(), 'getBooleanTypeDeclarationSQL').mockReturnValue('bit');
    database.takeStatements();
    expect(await serve(orm, api)(source)).toEqual(expected);
    const sql = database
      .takeStatements()
      .map((statement) => statement.sql)
      .join();
    expect(sql).toMatch(/offset 1 rows fetch next.*case when/);
    expect(sql).not.toMatch(/ limit | lateral |nulls /);
  });

  test('a condition on an unknown property is not blamed on the database', async () => {
    const { orm } = await openEntities(suite, ITEM, '');
    const mapping = { Item: { where: () => ({ titel: 'A' }) } };
    const options = { onDatabaseError: () => {} };
    const { errors } = await serve(orm, { ...ITEMS, mapping, options }).execute('{ items { id } }');
    expect(errors![0]!.message).toMatch(/where/);
    expect(errors![0]!.message).not.toMatch(/database could not/);
  });

  test('model takes a class or an EntitySchema, whose name a minifier may have changed', async () => {
    const { orm, entities } = await openEntities(
      suite,
      {
        X: {
          class: class X {
            id = 0;
          },
          properties: {},
        },
      },
      'insert into x (id) values (1)',
    );
    for (const model of [entities['X'], entities['X'].meta.class]) {
      const query = serve(orm, { ...ITEMS, mapping: { Item: { model } } });
      expect(await query('{ items { id } }')).toEqual({ items: [{ id: 1 }] });
    }
  });

  test('a rule in models applies to the pivot entity of a many-to-many relation', async () => {
    const { orm } = await openEntities(suite, CLUBS, CLUB_ROWS);
    const query = serve(orm, {
      typeDefs: `
        type Query { club: Club }
        type Club { items: [Item] itemCount: Int }
        type Item { id: Int }`,
      mapping: { Club: { fields: { itemCount: { count: 'items' } } } },
      options: { models: { Loan: { where: () => ({ approved: true }) } } },
      roots: { club: ['Club', 'one'] },
    });
    expect(await query('{ club { items { id } itemCount } }')).toEqual({
      club: { items: [{ id: 2 }], itemCount: 1 },
    });
  });

  test('attach refuses a version of MikroORM whose private parts differ', async () => {
    const { orm } = await openEntities(suite, ITEM, '');
    const changed: Untyped = Object.assign(orm.em.fork(), { tryFlush: undefined });
    expect(() => serve(changed, ITEMS)).toThrow(/This version of MikroORM.*tryFlush/);
  });
}
