// Keys, rows and views in unusual forms, and one embedded class in two places.
import 'reflect-metadata';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import {
  Column,
  DeleteDateColumn,
  Entity,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  PrimaryColumn,
  JoinColumn,
  ViewColumn,
  ViewEntity,
} from 'typeorm';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { createLoader } from '../../../src/orms/typeorm.js';
import type { Untyped } from '../../support/data.js';
import { openDatabase } from '../support/database.js';
import { connect } from './connect.js';

@Entity()
class Land {
  @PrimaryColumn('int') id!: number;
  @Column('text') name!: string;
}

class Address {
  @Column('text') city!: string;
  @Column('text') street!: string;
  @ManyToOne(() => Land) land!: Land;
  @ManyToMany(() => Land) @JoinTable() neighbours!: Land[];
}

@Entity()
class Driver {
  @PrimaryColumn('bigint') id!: string;
  @Column('text') name!: string;
  @OneToMany(() => Trip, 'driver') trips!: Trip[];
  @Column(() => Address) home!: Address;
  @OneToMany(() => Stop, 'driver') stops!: Stop[];
}

@Entity()
class Trip {
  @PrimaryColumn('int') id!: number;
  @Column(() => Address) pickup!: Address;
  @Column(() => Address) dropoff!: Address;
  @ManyToOne(() => Driver, 'trips') @JoinColumn({ name: 'driver_id' }) driver!: Driver;
  @DeleteDateColumn() deletedAt!: Date | null;
}

/** It has no key, and has one row of each trip twice. */
@ViewEntity({
  expression: `select driver_id, trip * 10 + kinds.id as place
    from (select id as trip, driver_id from trip) trips, (select 1 as id union all select 1 union all select 2) kinds`,
})
class Stop {
  @ViewColumn({ name: 'driver_id' }) driverId!: string;
  @ViewColumn() place!: number;
  @ManyToOne(() => Driver, 'stops') @JoinColumn({ name: 'driver_id' }) driver!: Driver;
}

const database = await openDatabase();
const dataSource = await connect(database, {
  entities: [Land, Driver, Trip, Stop],
  synchronize: true,
});
afterAll(() => dataSource.destroy().then(database.close));
const { manager } = dataSource;

const [norway, sweden] = await manager.save(Land, [
  { id: 1, name: 'Norway' },
  { id: 2, name: 'Sweden' },
]);
const [oslo, lund] = [
  { city: 'Oslo', street: 'Elm St', land: norway },
  { city: 'Lund', street: 'Oak St', land: sweden },
];
await manager.insert(Driver, [
  { id: '7', name: 'Ada', home: lund },
  { id: '8', name: 'Bo', home: oslo },
]);
await manager.insert(Trip, [
  { id: 1, pickup: oslo, dropoff: lund, driver: { id: '7' } },
  { id: 2, pickup: lund, dropoff: oslo, driver: { id: '8' } },
]);
await database.run('insert into trip_pickup_neighbours_land values (1, 2)');
await database.run('insert into trip_dropoff_neighbours_land values (1, 1)');
await database.run('insert into driver_home_neighbours_land values (7, 1), (7, 2)');

const typeDefs = `
  type Query { trips: [Trip!]!, drivers: [Driver!]! }
  type Trip { id: Int!, pickup: Address!, dropoff: Address!, driver: Driver }
  type Address { city: String!, street: String!, land: Land, neighbours: [Land!]! }
  type Land { name: String! }
  type Driver { name: String!, home: Address!, trips: [Trip!]!, tripCount: Int!, stops: [Stop!]! }
  type Stop { place: Int! }`;

/** With `rows`, the root field returns those. */
async function query(source: string, rows?: object[], own?: object) {
  const mapping = { Driver: { fields: { tripCount: { count: 'trips' } } }, ...own };
  const loader: Untyped = createLoader(
    dataSource,
    mapping as Untyped,
    { ownRows: 'complete' } as Untyped,
  );
  const Query = {
    trips: (_parent, _args, context, info) => rows ?? loader.Trip.many({ info, context }),
    drivers: () => rows,
  };
  const schema = loader.attach(makeExecutableSchema({ typeDefs, resolvers: { Query } }));
  database.takeStatements();
  const { data, errors } = await graphql({ schema, source, contextValue: {} });
  if (errors) throw errors[0];
  return Object.values<Untyped>(JSON.parse(JSON.stringify(data)))[0];
}

describe('an embedded class in two places', () => {
  const lands = (...names: string[]) => names.map((name) => ({ land: { name } }));

  test.each([
    ['a root call', () => undefined],
    ['find', () => manager.find(Trip, { order: { id: 'asc' } })],
    ['bare keys', () => [{ id: 1 }, { id: 2 }]],
  ])('has the relation of each place, on the rows of %s', async (_name, find) => {
    const [norway, sweden] = lands('Norway', 'Sweden');
    const both = '{ trips { pickup { land { name } } dropoff { land { name } } } }';
    expect(await query(both, await find())).toEqual([
      { pickup: norway, dropoff: sweden },
      { pickup: sweden, dropoff: norway },
    ]);
    expect(await query('{ trips { dropoff { land { name } } } }', await find())).toEqual([
      { dropoff: sweden },
      { dropoff: norway },
    ]);
  });

  test('has the list of each place, also in another entity', async () => {
    const neighbours = (...names: string[]) => ({ neighbours: names.map((name) => ({ name })) });
    const list = '{ neighbours { name } }';
    const source = `{ trips { pickup ${list} dropoff ${list} driver { home ${list} } } }`;
    const [first] = await query(source);
    expect(first).toEqual({
      pickup: neighbours('Sweden'),
      dropoff: neighbours('Norway'),
      driver: { home: neighbours('Norway', 'Sweden') },
    });
  });

  test('loads only what is selected in each place', async () => {
    const [first] = await query('{ trips { pickup { street } dropoff { city } } }');
    expect(first).toEqual({ pickup: { street: 'Elm St' }, dropoff: { city: 'Lund' } });
    expect(database.takeStatements()[0].sql).not.toMatch(/pickupCity|dropoffStreet/);
  });
});

test('a big integer key may have leading zeros, as an ID may', async () => {
  const rows = [{ id: '007' }, { id: '08' }];
  expect(await query('{ drivers { name trips { id } tripCount } }', rows)).toEqual([
    { name: 'Ada', trips: [{ id: 1 }], tripCount: 1 },
    { name: 'Bo', trips: [{ id: 2 }], tripCount: 1 },
  ]);
});

describe('a view with no primary column', () => {
  const rows = [{ id: '7' }, { id: '8' }];
  const withStops = (stops: object) => ({
    Driver: { fields: { stops, tripCount: { count: 'stops' } } },
  });

  test('has lists, limits and counts, in which equal rows stay', async () => {
    const source = '{ drivers { stops { place } tripCount } }';
    const places = (...all: number[]) => ({ stops: all.map((place) => ({ place })), tripCount: 3 });
    expect(await query(source, rows, withStops({ orderBy: ['-place'] }))).toEqual([
      places(12, 11, 11),
      places(22, 21, 21),
    ]);
    expect(await query(source, rows, withStops({ orderBy: ['-place'], limit: 2 }))).toEqual([
      places(12, 11),
      places(22, 21),
    ]);
  });

  test('cannot be ordered through a relation', async () => {
    await expect(query('', rows, withStops({ orderBy: ['driver.name'] }))).rejects.toThrow(
      /Driver.stops.*Stop has no @PrimaryColumn/s,
    );
  });
});

test('a model may be given as its class', async () => {
  const loader: Untyped = createLoader(dataSource, { Country: { model: Land } } as Untyped);
  const lands = (_parent, _args, context, info) => loader.Country.many({ info, context, limit: 1 });
  const typeDefs = 'type Query { lands: [Country!]! } type Country { name: String! }';
  const schema = loader.attach(makeExecutableSchema({ typeDefs, resolvers: { Query: { lands } } }));
  expect(await graphql({ schema, source: '{ lands { name } }', contextValue: {} })).toEqual({
    data: { lands: [{ name: 'Norway' }] },
  });
});

test('attach refuses a TypeORM whose query builder writes another shape of SQL', () => {
  const createQueryBuilder = () => dataSource.createQueryBuilder().comment('new in this version');
  const other = Object.create(dataSource, { createQueryBuilder: { value: createQueryBuilder } });
  expect(() => createLoader(other).attach(makeExecutableSchema({ typeDefs }))).toThrow(
    'does not know this version of TypeORM: the SQL of a query builder',
  );
});

describe('the row that softRemove returns', () => {
  const source = '{ trips { id driver { name } pickup { land { name } } } }';
  async function removeTrip() {
    onTestFinished(async () => void (await manager.restore(Trip, 1)));
    return manager.softRemove(await manager.findOneByOrFail(Trip, { id: 1 }));
  }

  test('has its to-one relations, though no property holds their keys', async () => {
    expect(await query(source, [await removeTrip()])).toEqual([
      { id: 1, driver: { name: 'Ada' }, pickup: { land: { name: 'Norway' } } },
    ]);
  });

  test("is still hidden by its type's where", async () => {
    const mapping = { Trip: { where: () => ({ id: 2 }) } };
    await expect(query(source, [await removeTrip()], mapping)).rejects.toThrow('is hidden');
  });
});
