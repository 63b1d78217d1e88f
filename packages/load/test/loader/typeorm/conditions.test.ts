// Conditions in TypeORM's whole syntax, over columns that are named like its options and operators.
import { inspect } from 'node:util';
import { makeExecutableSchema } from '@graphql-tools/schema';
import fc from 'fast-check';
import { graphql } from 'graphql';
import * as orm from 'typeorm';
import { afterAll, expect, test } from 'vitest';
import { createLoader } from '../../../src/orms/typeorm.js';
import type { Untyped } from '../../support/data.js';
import { PROPERTY_OPTIONS } from '../suite/properties.js';
import { openDatabase } from '../support/database.js';
import { connect } from './connect.js';

const id = { type: Number, primary: true };
const number = { type: Number, nullable: true };
const doubled = { to: (value) => value && value * 2, from: (value) => value && value / 2 };
const deletedAt = { type: Date, deleteDate: true, nullable: true };
const toOne = (target: string, inverseSide: string) => ({
  type: 'many-to-one',
  target,
  inverseSide,
});
const schemaOf = (options: Untyped) => new orm.EntitySchema<Untyped>(options);

const entities = [
  schemaOf({
    name: 'Shelf',
    columns: { id, type: number, value: number, deletedAt },
    relations: { boxes: { type: 'one-to-many', target: 'Box', inverseSide: 'relations' } },
  }),
  schemaOf({
    name: 'Box',
    columns: { id, where: number, order: number, not: { ...number, transformer: doubled } },
    embeddeds: { select: { schema: schemaOf({ name: 'Options', columns: { take: number } }) } },
    relations: {
      relations: toOne('Shelf', 'boxes'),
      in: { type: 'many-to-many', target: 'Shelf', joinTable: { name: 'box_shelves' } },
    },
  }),
];

const database = await openDatabase();
const dataSource = await connect(database, { entities, synchronize: true });
afterAll(() => dataSource.destroy().then(database.close));
const { manager } = dataSource;

const digit = (seed: number) => [0, 1, 2, null, 3][seed % 5];
const shelves = [1, 2, 3, 4].map((id) => ({ id, type: digit(id), value: digit(id * 2) }));
await manager.save('Shelf', shelves);
for (let id = 1; id <= 12; id++) {
  await manager.save('Box', {
    id,
    where: digit(id),
    order: digit(id >> 1),
    not: digit(id * 3 + 1),
    select: { take: digit(id >> 2) },
    relations: shelves[id % 5] ?? null,
    in: shelves.filter((shelf) => (id >> (shelf.id - 1)) % 2),
  });
}
await manager.softDelete('Shelf', 4);

/** Each is drawn as a function, since TypeORM changes the operators that it is given. */
type Make = () => unknown;
const made = (name: string, ...operands: fc.Arbitrary<Make>[]) =>
  fc.tuple(...operands).map((all) => () => orm[name](...all.map((make) => make())));
const value = fc.nat(3).map((one) => () => one);
const values = fc.array(fc.nat(3), { maxLength: 3 }).map((all) => () => [...all]);

const { operator } = fc.letrec<{ operator: Make }>((tie) => ({
  operator: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(
      made('IsNull'),
      made('In', values),
      made('Between', value, value),
      ...['Equal', 'Not', 'LessThan', 'MoreThanOrEqual'].map((name) => made(name, value)),
      fc.nat(3).map((value) => () => orm.Raw((column) => `${column} <> :value`, { value })),
    ),
    made('Not', tie('operator')),
    made('And', tie('operator'), tie('operator')),
    made('Or', tie('operator'), tie('operator')),
  ),
}));
const comparison = fc.oneof(value, operator);

class Instance extends Object {}
const FORMS = [(own: object) => own, (own: object) => Object.assign(new Instance(), own)];

function conditionOver(properties: Record<string, fc.Arbitrary<Make>>): fc.Arbitrary<Make> {
  const property = fc.oneof(
    ...Object.entries(properties).map(([name, one]) => fc.tuple(fc.constant(name), one)),
  );
  const object = fc.tuple(fc.array(property, { maxLength: 2 }), fc.constantFrom(...FORMS)).map(
    ([all, form]) =>
      () =>
        form(Object.fromEntries(all.map(([name, make]) => [name, make()]))),
  );
  const alternatives = fc.array(object, { minLength: 1, maxLength: 3 });
  return fc.oneof(
    object,
    alternatives.map((all) => () => all.map((make) => make())),
  );
}

const shelfCondition = conditionOver({
  type: comparison,
  value: comparison,
  boxes: conditionOver({ order: comparison }),
});
const boxCondition = conditionOver({
  where: comparison,
  order: comparison,
  // TypeORM hands the operands of And and Or to a transformer as they are.
  not: fc.oneof(value, made('In', values), made('Not', made('LessThan', value))),
  select: conditionOver({ take: comparison }),
  relations: fc.oneof(shelfCondition, made('IsNull'), made('In', values)),
  in: fc.oneof(shelfCondition, made('MoreThan', value)),
});

const typeDefs = `
  type Query { boxes: [Box!]!, shelves: [Shelf!]! }
  type Shelf { boxes: [Box!]!, boxCount: Int! }
  type Box { id: Int! }`;

async function findIds(where: unknown) {
  const rows = await manager.find<Untyped>('Box', { where, order: { id: 'asc' } } as Untyped);
  return rows.map(({ id }) => id);
}

async function expectSameRows(rule: Make, own: Make) {
  const loader: Untyped = createLoader(dataSource, {
    Box: { where: rule },
    Shelf: { fields: { boxes: { where: own, limit: 2 }, boxCount: { count: 'boxes' } } },
  } as Untyped);
  const Query = {
    boxes: (_parent, _args, context, info) => loader.Box.many({ info, context, where: own() }),
    shelves: (_parent, _args, context, info) => loader.Shelf.many({ info, context }),
  };
  const schema = loader.attach(makeExecutableSchema({ typeDefs, resolvers: { Query } }));
  const source = '{ boxes { id } shelves { boxes { id } boxCount } }';

  const [allowed, asked] = [await findIds(rule()), await findIds(own())];
  const boxes = allowed.filter((id) => asked.includes(id)).map((id) => ({ id }));
  const lists = [0, 1, 2].map((index) => boxes.filter(({ id }) => id % 5 === index));
  const joined: Untyped = createLoader(
    dataSource,
    { Box: { where: own } } as Untyped,
    {
      models: { Box: { where: rule } },
    } as Untyped,
  );
  joined.attach(makeExecutableSchema({ typeDefs: 'type Query { box: Box } type Box { id: Int }' }));
  const visible = await joined.Box.visible({ context: {} });
  expect(await findIds(visible)).toEqual(boxes.map(({ id }) => id));

  const drawn = inspect([rule(), own()], { depth: null });
  expect(await graphql({ schema, source, contextValue: {} }), drawn).toEqual({
    data: {
      boxes,
      shelves: lists.map((list) => ({ boxes: list.slice(0, 2), boxCount: list.length })),
    },
  });
}

test('two random conditions choose the rows that find returns for both', { timeout: 0 }, () =>
  fc.assert(fc.asyncProperty(fc.noBias(boxCondition), fc.noBias(boxCondition), expectSameRows), {
    ...PROPERTY_OPTIONS,
    examples: [
      [() => [{}, { where: 1 }], () => ({})],
      [() => Object.create({ where: 1 }), () => ({})],
    ],
  }),
);
