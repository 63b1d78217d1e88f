// Conditions in Prisma's whole syntax, over fields that are named like its operators and options.
import { makeExecutableSchema } from '@graphql-tools/schema';
import { PrismaPg } from '@prisma/adapter-pg';
import fc from 'fast-check';
import { graphql } from 'graphql';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createLoader } from '../../packages/load/src/orms/prisma.js';
import { PROPERTY_OPTIONS } from '../../packages/load/test/loader/suite/properties.js';
import { createPostgresDatabase } from '../../packages/load/test/support/databases.js';
import { PrismaClient } from '#prisma/columns';
import { rewriting } from './prisma-hooks.js';

const SET_UP = [
  'create table "Board" (id int primary key, mode text, equals text, "not" int, "in" int)',
  `create table "Card" (id int primary key, "boardId" int, mode text, contains text,
    "ifUndefined" int, "select" int, "some" boolean)`,
  `insert into "Board" select n, (array['a', 'B'])[n % 3], (array['a', 'b', 'B'])[n % 4], nullif(n % 3, 0), n % 2
    from generate_series(1, 5) n`,
  `insert into "Card" select n, nullif(n % 5, 0), (array['a', 'B'])[n % 3], (array['a', 'b', 'B'])[n % 4],
    nullif(n % 3, 2), n % 2, (array[true, false])[n % 3] from generate_series(1, 16) n`,
];

const typeDefs = `
  type Query { cards: [Card!]! boards: [Board!]! items: [Item!]! }
  type Board { cards: [Card!]! first: [Card!]! cardCount: Int! }
  type Card { id: Int! }
  interface Item { id: Int! }
  type Odd implements Item { id: Int! }
  type Even implements Item { id: Int! }`;

let prisma;
beforeAll(async () => {
  const adapter = new PrismaPg({ connectionString: await createPostgresDatabase() });
  prisma = new PrismaClient({ adapter });
  for (const sql of SET_UP) await prisma.$executeRawUnsafe(sql);
});
afterAll(() => prisma.$disconnect());

const some = (parts) => fc.record(parts, { requiredKeys: [] });
const one = (parts) =>
  fc.oneof(...Object.entries(parts).map(([name, part]) => fc.record({ [name]: part })));
const few = (parts) =>
  fc.array(one(parts), { maxLength: 2 }).map((all) => Object.assign({}, ...all));
const orAbsent = (value) => fc.oneof({ weight: 4, arbitrary: value }, fc.constant(undefined));

function filterOf(values, operators, options = {}) {
  const value = fc.constantFrom(...values);
  const parts = Object.fromEntries(operators.map((name) => [name, orAbsent(value)]));
  const list = fc.array(value, { maxLength: 2 });
  const own = { ...parts, ...options, in: list, notIn: list };
  const not = fc.oneof(value, fc.constant(null), few(parts));
  return orAbsent(fc.oneof(value, fc.constant(null), few({ ...own, not })));
}

const text = filterOf(['a', 'B'], ['equals', 'contains', 'gt'], {
  mode: fc.constant('insensitive'),
});
const number = filterOf([0, 1], ['equals', 'lt', 'gte']);

const { card } = fc.letrec((tie) => {
  const shallow = (name) =>
    fc.oneof({ maxDepth: 3, depthSize: 'medium' }, fc.constant({}), tie(name), tie(name));
  const groups = (name) => {
    const list = fc.array(shallow(name), { maxLength: 2 });
    return { AND: fc.oneof(list, shallow(name)), OR: list, NOT: fc.oneof(list, shallow(name)) };
  };
  const board = shallow('board');
  return {
    card: few({
      ...groups('card'),
      mode: text,
      contains: text,
      ifUndefined: number,
      select: number,
      some: fc.oneof(fc.boolean(), some({ equals: fc.boolean() })),
      board: fc.oneof(board, fc.constant(null), few({ is: board, isNot: board })),
    }),
    board: few({
      ...groups('board'),
      mode: text,
      equals: text,
      not: number,
      in: number,
      cards: few({ some: shallow('card'), every: shallow('card'), none: shallow('card') }),
    }),
  };
});

async function execute(db, mapping, source, where?) {
  const loader = createLoader(db, mapping);
  const many =
    (type, options = {}) =>
    (_parent, _args, context, info) =>
      loader[type].many({ info, context, ...options });
  const resolvers = {
    Query: { cards: many('Card', where && { where }), boards: many('Board'), items: many('Item') },
    Item: { __resolveType: ({ select }) => (select ? 'Odd' : 'Even') },
  };
  const schema = loader.attach(makeExecutableSchema({ typeDefs, resolvers }));
  return JSON.parse(JSON.stringify(await graphql({ schema, source, contextValue: {} })));
}

function mappingOf(where, typeWhere) {
  const fields = {
    cards: { where: () => where },
    first: { relation: 'cards', where: () => where, limit: 1 },
    cardCount: { count: 'cards' },
  };
  return {
    Board: { fields },
    Item: { model: 'Card' },
    Odd: { when: { select: 1 }, where: () => typeWhere },
    Even: { when: { select: 0 }, where: () => ({ id: 2 }) },
  };
}

async function expectAsFindMany(db, where) {
  const rows = await db.card.findMany({ where, orderBy: { id: 'asc' } });
  const shown = (list) => list.map(({ id }) => ({ id }));
  // A type's `where` may hold no `undefined`.
  const mapping = mappingOf(where, JSON.parse(JSON.stringify(where)));
  const source = '{ cards { id } boards { cards { id } first { id } cardCount } items { id } }';
  const { data, errors } = await execute(db, mapping, source, where);
  expect(errors).toBeUndefined();
  expect(data).toEqual({
    cards: shown(rows),
    boards: [1, 2, 3, 4, 5].map((id) => {
      const cards = shown(rows.filter(({ boardId }) => boardId === id));
      return { cards, first: cards.slice(0, 1), cardCount: cards.length };
    }),
    items: shown([...rows.filter(({ select }) => select), { id: 2 }].sort((a, b) => a.id - b.id)),
  });
}

const examples = [
  { board: { mode: 'a' } },
  { ifUndefined: 1 },
  { OR: [{ board: { mode: 'a' } }] },
  { OR: [{ mode: { not: {} } }] },
  { mode: { mode: 'insensitive' } },
].map((where) => [where]);

test('a condition means what it means to findMany', { timeout: 600_000 }, async () => {
  // Under an extension, the loader states each condition a second time, inside `NOT`.
  const extended = prisma.$extends(rewriting('card', (where) => where));
  const property = fc.asyncProperty(card, async (where) => {
    await expectAsFindMany(prisma, where);
    await expectAsFindMany(extended, where);
  });
  await fc.assert(property, {
    ...PROPERTY_OPTIONS,
    numRuns: PROPERTY_OPTIONS.numRuns + examples.length,
    examples,
  });
});

class Rule {
  constructor(values) {
    Object.assign(this, values);
  }

  describe() {
    return JSON.stringify(this);
  }
}

test.each([
  [new Rule({ OR: [] })],
  [new Rule({ OR: [new Rule({})] })],
  [new Rule({ board: new Rule({ mode: 'a' }) })],
  [new Rule({})],
])('an instance of a class is a condition like any other: %j', (where) =>
  expectAsFindMany(prisma, where),
);

test.each([
  [new Rule({ mode: undefined }), 'where.mode'],
  [{ board: new Rule({ mode: undefined }) }, 'where.board.mode'],
  [Object.create({ mode: undefined }), 'where.mode'],
])("undefined in a type's where fails the call, whatever the class", async (where, path) => {
  const mapping = { ...mappingOf({}, {}), Card: { where: () => where } };
  const { errors } = await execute(prisma, mapping, '{ cards { id } }');
  expect(errors[0].message).toContain(`${path} is undefined`);
});

test("a type's where may refer to another field", async () => {
  const where = { mode: { equals: prisma.card.fields.contains } };
  const mapping = { ...mappingOf({}, {}), Card: { where: () => where } };
  const { data } = await execute(prisma, mapping, '{ cards { id } }');
  expect(data.cards).toEqual([{ id: 1 }, { id: 11 }, { id: 13 }]);
});
