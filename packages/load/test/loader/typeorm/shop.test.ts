import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { Brackets, In, IsNull, Like, MoreThan, Not, Raw } from 'typeorm';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { reads } from '../../../src/index.js';
import { createLoader } from '../../../src/orms/typeorm.js';
import type { Untyped } from '../../support/data.js';
import { openDatabase } from '../support/database.js';
import { connect } from './connect.js';
import { Card, Customer, entities, Payment, Purchase, ROWS, typeDefs } from './shop.js';

const database = await openDatabase();
const dataSource = await connect(database, { entities, synchronize: true });
afterAll(() => dataSource.destroy().then(database.close));
for (const sql of ROWS) await database.run(sql);
const { manager } = dataSource;

const MAPPING = {
  Customer: {
    fields: {
      purchaseCount: { count: 'purchases' },
      latest: { relation: 'purchases', orderBy: ['-createdAt'] },
      history: { relation: 'purchases', orderBy: ['createdAt'] },
      cards: { relation: 'payments' },
    },
  },
  Purchase: { fields: { productCount: { count: 'products' } } },
  Payment: { fields: { __typename: { columns: ['kind'] } } },
};

/** With `rows`, every root field returns those. Otherwise it makes a root call, with `call`. */
async function execute(source: string, setUp: Untyped = {}) {
  const { rows, call, mapping, resolvers, options, typeDefs: more = '' } = setUp;
  const loader: Untyped = createLoader(
    dataSource,
    { ...MAPPING, ...mapping },
    { ownRows: 'complete', ...options },
  );
  const root = (name: string, method: string, own?: object) => (_parent, _args, context, info) =>
    rows ?? loader[name][method]({ info, context, ...own, ...call });
  const own = {
    Query: {
      customers: root('Customer', 'many'),
      products: root('Product', 'many'),
      purchases: root('Purchase', 'many'),
      payments: root('Payment', 'many'),
      cards: root('Card', 'many'),
      history: root('Purchase', 'page', { orderBy: ['createdAt'] }),
    },
    Payment: { __resolveType: (payment: Payment) => payment.constructor.name },
    Customer: {
      paymentIds: reads(['payments.id'], async (customer: Untyped) =>
        (await customer.payments).map(({ id }) => id),
      ),
    },
  };
  const schema = loader.attach(
    makeExecutableSchema({
      typeDefs: typeDefs + more,
      resolvers: [own, typeof resolvers === 'function' ? resolvers(loader) : (resolvers ?? {})],
    }),
  );
  database.takeStatements();
  const { data, errors } = await graphql({ schema, source, contextValue: {} });
  if (errors) throw errors[0];
  const [value] = Object.values<Untyped>(JSON.parse(JSON.stringify(data)));
  return { value, statements: database.takeStatements() };
}

const query = async (source: string, setUp?: object) => (await execute(source, setUp)).value;
const ids = (...values: number[]) => values.map((id) => ({ id }));
const findOnlyIds = (entity: Untyped, ...values: number[]) =>
  manager.find(entity, {
    select: { id: true },
    where: { id: In(values) },
    order: { id: 'asc' },
    loadEagerRelations: false,
  } as Untyped);

describe('entities', () => {
  const source = '{ customers { name greeting(word: "Hi") address { line } } }';
  const ada = { name: 'Ada Ames', greeting: 'Hi, Ada of Oslo', address: { line: 'Elm St, Oslo' } };

  test('getters and methods work on the rows of a root call and of a relation', async () => {
    expect(await query(source, { call: { limit: 1 } })).toEqual([ada]);
    expect(await query('{ cards { masked customer { name } } }')).toEqual([
      { masked: '**42', customer: { name: 'Ada Ames' } },
      { masked: '**77', customer: { name: 'Bo Berg' } },
    ]);
  });

  test('they work on a partial entity and on a bare key, which stay as they are', async () => {
    const rows = [...(await findOnlyIds(Customer, 1)), { id: 1 }];
    const before = JSON.stringify(rows);
    const { value, statements } = await execute(source, { rows });
    expect(value).toEqual([ada, ada]);
    expect(statements).toHaveLength(1);
    expect(JSON.stringify(rows)).toBe(before);
  });

  test('saving a row of the loader changes no column that was not selected', async () => {
    onTestFinished(async () => void (await manager.update(Customer, 1, { first: 'Ada' })));
    const first = reads([], async (customer: Untyped) => {
      customer.first = 'Al';
      return (await manager.save(customer)).first;
    });
    await query('{ customers { first address { city } } }', {
      call: { limit: 1 },
      resolvers: { Customer: { first } },
    });
    expect(await manager.findOneBy(Customer, { id: 1 })).toMatchObject({
      name: 'Al Ames',
      address: { street: 'Elm St', country: 'NO' },
    });
  });

  test("the entity's own order is the default, and a transformer applies", async () => {
    const products = [
      { label: 'pot', price: 9 },
      { label: 'cup', price: 2.5 },
    ];
    expect(await query('{ products { label price } }')).toEqual(products);
    const nested = await query('{ purchases { products { label price } } }');
    expect(nested[0]).toEqual({ products });
  });

  test('two sibling lists do not multiply', async () => {
    const source = '{ customers { purchases { id } payments { id } } }';
    const { statements } = await execute(source, { call: { where: { id: 1 } } });
    // TypeORM reads a payment's @RelationId itself, and the statements end in any order.
    const ours = statements.filter(({ sql }) => !sql.includes('_rid'));
    expect(ours.map(({ rows }) => rows).sort()).toEqual([1, 2, 3]);
  });
});

describe('soft deletes', () => {
  test('a deleted row is in no list, count, page or to-one relation', async () => {
    const source = `{ customers {
      id purchases { id } purchaseCount latest { id } history { nodes { id } totalCount }
    } }`;
    expect((await query(source)).slice(1)).toEqual([
      {
        id: 2,
        purchases: [],
        purchaseCount: 0,
        latest: null,
        history: { nodes: [], totalCount: 0 },
      },
    ]);
    const purchases = await query(
      '{ purchases { id customer { id } products { id } productCount } }',
    );
    expect(purchases).toEqual([
      { id: 1, customer: { id: 1 }, products: ids(2, 1), productCount: 2 },
      { id: 2, customer: { id: 1 }, products: ids(1), productCount: 1 },
      { id: 3, customer: { id: 1 }, products: [], productCount: 0 },
      { id: 5, customer: null, products: [], productCount: 0 },
    ]);
  });

  test('it is not reloaded by its key, but shows if a resolver returns it', async () => {
    const source = '{ customers { first purchases { id } } }';
    await expect(query(source, { rows: ids(3) })).rejects.toThrow('does not exist or is hidden');
    const rows = await manager.find(Customer, { where: { id: 3 }, withDeleted: true });
    expect(await query(source, { rows })).toEqual([{ first: 'Cy', purchases: ids(5) }]);
  });

  test('withDeleted shows it, but not the deleted rows of its relations', async () => {
    const call = { withDeleted: true, where: [{ id: 4 }, { customer: { first: 'Cy' } }] };
    expect(await query('{ purchases { id } }', { call })).toEqual(ids(4));
  });

  test('it meets no condition on a relation', async () => {
    const call = { where: { purchases: { status: 'paid' } } };
    expect(await query('{ customers { id } }', { call })).toEqual(ids(1));
  });
});

describe('eager and lazy relations', () => {
  test('an eager relation is read only if it is needed', async () => {
    const { statements } = await execute('{ purchases { status } }');
    expect(statements).toHaveLength(1);
    expect(statements[0].sql).not.toMatch(/join/i);
  });

  test("a getter finds it, under its type's where", async () => {
    const summaries = async (setUp?: object) =>
      (await query('{ purchases { summary } }', setUp))[0].summary;
    expect(await summaries()).toBe('paid for Ada Ames');
    expect(await summaries({ rows: ids(1) })).toBe('paid for Ada Ames');
    const mapping = { Customer: { ...MAPPING.Customer, where: () => ({ id: 2 }) } };
    const rows = await manager.findBy(Purchase, { id: 1 });
    expect(await summaries({ mapping, rows })).toBe('paid for undefined');
  });

  test("a call's columns may go through it to another relation, in a payload", async () => {
    const seen = (purchases: Purchase[]) => purchases[0].customer?.purchases?.map(({ id }) => id);
    const payload = await query('{ payload { seen } }', {
      typeDefs: 'extend type Query { payload: Payload } type Payload { seen: [Int!] }',
      resolvers: (loader: Untyped) => ({
        Query: {
          payload: async (_parent, _args, context, info) => ({
            seen: seen(
              await loader.Purchase.many({ info, context, columns: ['customer.purchases.id'] }),
            ),
          }),
        },
      }),
    });
    expect(payload).toEqual({ seen: [1, 2, 3] });
  });

  test.each([
    ['a root call', () => undefined, 1],
    ['find', () => manager.find(Customer, { order: { id: 'asc' } }), 0],
  ])('a lazy relation is batched for the rows of %s', async (_name, find, rootStatements) => {
    const source = '{ customers { cards { customer { first } } paymentIds } }';
    const { value, statements } = await execute(source, { rows: await find() });
    expect(value).toEqual([
      { cards: [{ customer: { first: 'Ada' } }], paymentIds: [1, 2] },
      { cards: [{ customer: { first: 'Bo' } }], paymentIds: [3] },
    ]);
    const own = statements.filter(({ sql }) => !sql.includes('validity'));
    expect(own).toHaveLength(rootStatements + 3);
  });

  test('a lazy relation that was awaited before does not bypass a where', async () => {
    const rows = await manager.findBy(Customer, { id: 1 });
    await rows[0].payments;
    const mapping = { Payment: { ...MAPPING.Payment, where: () => ({ id: 2 }) } };
    expect(await query('{ customers { payments { id } paymentIds } }', { rows, mapping })).toEqual([
      { payments: ids(2), paymentIds: [2] },
    ]);
    expect(await rows[0].payments).toHaveLength(2);
  });
});

describe('columns', () => {
  test('an embedded object loads only its selected columns, and can filter and order', async () => {
    const call = { where: { address: { street: Like('%St') } }, orderBy: ['address.city'] };
    const { value, statements } = await execute('{ customers { address { city } } }', { call });
    expect(value).toEqual([{ address: { city: 'Lund' } }, { address: { city: 'Oslo' } }]);
    expect(statements[0].sql).not.toContain('country');
  });

  test('a @RelationId holds a foreign key, or the keys of a list', async () => {
    const expected = [1, 1, 1, 3].map((customerId) => ({ customerId }));
    expect(await query('{ purchases { customerId } }')).toEqual(expected);
    expect(await query('{ purchases { customerId } }', { rows: ids(1, 2, 3, 5) })).toEqual(
      expected,
    );
    expect(await query('{ payments { ... on Voucher { productIds } } }')).toEqual([
      {},
      { productIds: [1, 2] },
      {},
    ]);
  });

  test('a @VirtualColumn is computed only if it is needed, and can order a list', async () => {
    const { statements } = await execute('{ customers { first } }');
    expect(statements[0].sql).not.toContain('count(*)');
    const expected = [{ purchasesEver: 1 }, { purchasesEver: 3 }];
    const source = '{ customers { purchasesEver } }';
    expect(await query(source, { call: { orderBy: ['purchasesEver'] } })).toEqual(expected);
    expect(await query(source, { rows: ids(2, 1) })).toEqual(expected);
  });

  test('an @AfterLoad hook sees every column', async () => {
    const mapping = { Product: { fields: { sticker: { columns: [] } } } };
    const stickers = [{ sticker: 'pot for 9' }, { sticker: 'cup for 2.5' }];
    expect(await query('{ products { sticker } }', { mapping })).toEqual(stickers);
    expect(await query('{ products { sticker } }', { rows: ids(2, 1) })).toEqual(stickers);
    const nested = await query('{ purchases { products { sticker } } }', { mapping });
    expect(nested[0].products).toEqual(stickers);
  });

  test("a subscriber's afterLoad sees every column, once for each row", async () => {
    const seen: string[] = [];
    dataSource.subscribers.push({
      listenTo: () => Customer,
      afterLoad: (customer: Customer) => void seen.push(customer.name),
    });
    onTestFinished(() => void dataSource.subscribers.pop());
    await query('{ customers { id } }');
    expect(seen).toEqual(['Ada Ames', 'Bo Berg']);
  });
});

describe("a property's initializer", () => {
  test('does not pass for a column or a relation of a partial entity', async () => {
    const rows = await findOnlyIds(Purchase, 1, 2);
    expect(rows[0]).toMatchObject({ status: 'new', payments: [] });
    expect(await query('{ purchases { status payments { id } } }', { rows })).toEqual([
      { status: 'paid', payments: ids(1, 2) },
      { status: 'new', payments: [] },
    ]);
  });

  test('does not pass for a column of an embedded object', async () => {
    const select = { id: true, address: { city: true } };
    const rows = await manager.find(Customer, { select, where: { id: 1 } });
    expect(await query('{ customers { address { city country } } }', { rows })).toEqual([
      { address: { city: 'Oslo', country: 'NO' } },
    ]);
  });

  test("is removed from the loader's rows, and a stored value that equals it is not read twice", async () => {
    const id = reads([], (purchase: Untyped) => ((purchase.status ?? purchase.payments) ? -1 : 0));
    const resolvers = { Purchase: { id } };
    expect(await query('{ purchases { id } }', { resolvers })).toEqual(ids(0, 0, 0, 0));
    const { value, statements } = await execute('{ purchases { status } }');
    expect(value[1]).toEqual({ status: 'new' });
    expect(statements).toHaveLength(1);
  });
});

describe('single-table inheritance', () => {
  const source = `{ payments {
    __typename ... on Card { masked } ... on Voucher { code products { id } }
  } }`;
  const payments = [
    { __typename: 'Card', masked: '**42' },
    { __typename: 'Voucher', code: 'FREE', products: ids(2, 1) },
    { __typename: 'Card', masked: '**77' },
  ];

  test("each row has its own class, and that class's columns and relations", async () => {
    expect(await query(source)).toEqual(payments);
  });

  test.each([MAPPING.Payment, {}])(
    'a bare key or a row of the base class gets its class',
    async (own) => {
      const rows = [{ id: 1 }, ...(await findOnlyIds(Payment, 2, 3))];
      expect(await query(source, { rows, mapping: { Payment: own } })).toEqual(payments);
    },
  );

  test("a child's type reads only its own rows", async () => {
    expect(await query('{ cards { id } }')).toEqual(ids(1, 3));
    expect(await query('{ customers { cards { id } } }')).toEqual([
      { cards: ids(1) },
      { cards: ids(3) },
    ]);
  });

  test("a child's where applies where its base is read", async () => {
    const mapping = {
      Card: { when: { kind: 'card' }, where: () => ({ digits: '77' }) },
      Voucher: { when: { kind: 'voucher' } },
    };
    expect(await query('{ payments { id } }', { mapping })).toEqual(ids(2, 3));
  });
});

test.each([
  ['at the root', (page: string) => `{ ${page} }`, (value) => value, [2, 3, 5, 1]],
  [
    'on a relation',
    (page: string) => `{ customers { ${page} } }`,
    ([one]) => one.history,
    [2, 3, 1],
  ],
])('a @CreateDateColumn orders a page %s by its microseconds', async (_name, wrap, pick, order) => {
  const walk = async (size: string, side: string, cursor?: string): Promise<number[]> => {
    const args = `${size}: 1 ${cursor ? `${side}: "${cursor}"` : ''}`;
    const page = pick(
      await query(wrap(`history(${args}) { nodes { id } pageInfo { endCursor } }`)),
    );
    if (!page.nodes.length) return [];
    return [page.nodes[0].id, ...(await walk(size, side, page.pageInfo.endCursor))];
  };
  expect(await walk('first', 'after')).toEqual(order);
  expect(await walk('last', 'before')).toEqual([...order].reverse());
});

describe('conditions', () => {
  const purchasesWhere = (where: unknown, mapping?: object) =>
    query('{ purchases { id } }', { call: { where }, mapping });

  test('an empty list of alternatives matches no row, and an absent argument every row', async () => {
    expect(await purchasesWhere([])).toEqual([]);
    expect(await purchasesWhere({ customer: [] })).toEqual([]);
    const absent = { status: Not(undefined), customer: { first: undefined } };
    expect(await purchasesWhere(absent)).toEqual(ids(1, 2, 3, 5));
  });

  test('a condition on a list does not repeat its parent, or narrow the list', async () => {
    const call = { where: { purchases: { id: MoreThan(1) } }, limit: 2 };
    expect(await query('{ customers { purchases { id } } }', { call })).toEqual([
      { purchases: ids(1, 2, 3) },
    ]);
  });

  test('two Raw conditions may name the same parameter, whose text stays text', async () => {
    const isNot = (value: string) => ({
      status: Raw((column) => `${column} <> :value`, { value }),
    });
    const mapping = { Purchase: { ...MAPPING.Purchase, where: () => isNot('paid') } };
    expect(await purchasesWhere(isNot('new'), mapping)).toEqual(ids(3));
    expect(await purchasesWhere(isNot("' or :_0 = $1 ?"), mapping)).toEqual(ids(2, 3));
  });

  test('an operator that is used again is transformed only once', async () => {
    const call = { where: { price: MoreThan(5) } };
    expect(await query('{ products { id } }', { call })).toEqual(ids(2));
    expect(await query('{ products { id } }', { call })).toEqual(ids(2));
  });

  test('a Raw condition may use one parameter twice', async () => {
    const status = Raw((column) => `(${column} = :value or :value is null)`, { value: 'sent' });
    expect(await purchasesWhere({ status })).toEqual(ids(3));
  });

  test('a misspelt property is blamed on the where, and not on the database', async () => {
    const onDatabaseError = vi.fn();
    const setUp = { call: { where: { staus: 'new' } }, options: { onDatabaseError } };
    await expect(query('{ purchases { id } }', setUp)).rejects.toThrow('its `where`');
    expect(onDatabaseError.mock.calls[0][0].message).toContain('staus');
  });

  test('null, Brackets and an undefined operand in a type are refused', async () => {
    await expect(purchasesWhere({ customer: null })).rejects.toThrow('Use IsNull()');
    expect(await purchasesWhere({ customer: IsNull() })).toEqual([]);
    await expect(purchasesWhere(new Brackets(() => {}))).rejects.toThrow('must be a condition');
    const mapping = { Purchase: { ...MAPPING.Purchase, where: () => ({ id: Not(undefined) }) } };
    await expect(purchasesWhere({}, mapping)).rejects.toThrow('where.id is undefined');
  });
});

describe('aggregates', () => {
  test('pass through a transformer, and skip deleted rows', async () => {
    const names = ['sum', 'avg', 'min', 'max'];
    const fields = Object.fromEntries(names.map((name) => [name, { [name]: 'products.price' }]));
    const [first, , third] = await query(`{ purchases { ${names} } }`, {
      typeDefs: `extend type Purchase { ${names.map((name) => `${name}: Float`)} }`,
      mapping: { Purchase: { fields: { ...MAPPING.Purchase.fields, ...fields } } },
    });
    expect(first).toEqual({ sum: 11.5, avg: 5.75, min: 2.5, max: 9 });
    expect(third).toMatchObject({ avg: null, min: null, max: null });
  });

  test('of a timestamp are dates', async () => {
    const newest = reads([], (customer: Untyped) => customer.newest instanceof Date);
    const [ada] = await query('{ customers { newest } }', {
      typeDefs: 'extend type Customer { newest: Boolean }',
      mapping: {
        Customer: {
          fields: { ...MAPPING.Customer.fields, newest: { max: 'purchases.createdAt' } },
        },
      },
      resolvers: { Customer: { newest } },
    });
    expect(ada).toEqual({ newest: true });
  });
});

describe("a row of the user's own, with ownRows: 'keep'", () => {
  const options = { ownRows: 'keep' };
  const typeDefs = 'extend type Customer { last: String }';

  test('lacks what select left out', async () => {
    const rows = await manager.find(Customer, { select: { id: true }, where: { id: 1 } });
    const { value, statements } = await execute('{ customers { last } }', {
      rows,
      typeDefs,
      options,
    });
    expect([value, statements]).toEqual([[{ last: null }], []]);
  });

  test('has the list that its query builder filtered', async () => {
    const rows = await manager
      .createQueryBuilder(Customer, 'customer')
      .innerJoinAndSelect('customer.purchases', 'purchase', "purchase.status = 'sent'")
      .getMany();
    const mapping = { Purchase: { ...MAPPING.Purchase, where: () => ({ id: Not(2) }) } };
    const source = '{ customers { purchases { id } purchaseCount } }';
    expect(await query(source, { rows, mapping, options })).toEqual([
      { purchases: ids(3), purchaseCount: 2 },
    ]);
  });

  test("has a lazy relation, which runs TypeORM's own query", async () => {
    const rows = await manager.findBy(Customer, { id: 2 });
    expect(await query('{ customers { payments { id } } }', { rows, options })).toEqual([
      { payments: ids(3) },
    ]);
  });
});

test('a transform gets the entity, and relations load by a key that it has no property for', async () => {
  const transform = (card: Card) => ({ digits: card.masked });
  const source = '{ cards { digits customer { first } } }';
  expect(await query(source, { mapping: { Payment: { transform } } })).toEqual([
    { digits: '**42', customer: { first: 'Ada' } },
    { digits: '**77', customer: { first: 'Bo' } },
  ]);
});

describe('guardColumns', () => {
  const options = { guardColumns: true };

  test.each([
    ['itself', (customer: Customer) => customer.last],
    ['through a getter', (customer: Customer) => customer.name],
  ])('stops a resolver that reads an undeclared column %s', async (_name, read) => {
    const resolvers = { Customer: { first: reads(['first'], read as Untyped) } };
    await expect(query('{ customers { first } }', { options, resolvers })).rejects.toThrow(/last/);
  });

  test('does not take an initializer for a loaded column', async () => {
    const resolvers = { Purchase: { id: reads([], ({ status }: Untyped) => status.length) } };
    await expect(query('{ purchases { id } }', { options, resolvers })).rejects.toThrow(/status/);
  });

  test('changes no answer and no statement', async () => {
    const source = `{ customers {
      name address { line } paymentIds purchases { summary customerId products { sticker } }
      payments { customer { first } ... on Card { masked } ... on Voucher { productIds } }
    } }`;
    const [plain, guarded] = [await execute(source), await execute(source, { options })];
    expect(guarded.value).toEqual(plain.value);
    expect(guarded.statements).toHaveLength(plain.statements.length);
  });
});

test('with db, lists, counts, reloads and @RelationId see what the transaction wrote', async () => {
  const runner = dataSource.createQueryRunner();
  await runner.startTransaction();
  onTestFinished(() => runner.rollbackTransaction().finally(() => runner.release()));
  await runner.manager.update(Customer, 1, { first: 'Al' });
  await runner.manager.softDelete(Purchase, 2);
  await runner.manager.update(Card, 1, { digits: '00' });
  await runner.query('delete from validity');
  const source = `{ customers {
    first purchaseCount payments { ... on Card { digits } ... on Voucher { productIds } }
  } }`;
  expect(await query(source, { rows: ids(1), options: { db: () => runner.manager } })).toEqual([
    { first: 'Al', purchaseCount: 2, payments: [{ digits: '00' }, { productIds: [] }] },
  ]);
});
