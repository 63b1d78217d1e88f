// What Sequelize's models add to the shared suite: scopes, soft deletes, join tables and instances.
import 'reflect-metadata';
import { DataTypes, literal, Op, where } from 'sequelize';
import * as decorated from 'sequelize-typescript';
import { afterAll, describe, expect, test } from 'vitest';
import { reads } from '../../../src/index.js';
import { createLoader } from '../../../src/orms/sequelize.js';
import { openShop, serve } from './shop.js';

const { database, options, sequelize, defineModels, close } = await openShop();
afterAll(close);

const { STRING, VIRTUAL } = DataTypes;
const active = { active: true };
const ids = (...all: number[]) => all.map((id) => ({ id }));
const idsOf = (rows) => rows.map(({ id }) => id);

async function inRolledBackTransaction(use) {
  const transaction = await sequelize.transaction();
  await use(transaction).finally(() => transaction.rollback());
}

/** Checks that each way to reach orders shows these and no others. Order 5 is always deleted. */
async function expectVisibleOrders(run, visible: number[]) {
  const among = (...all: number[]) => ids(...all.filter((id) => visible.includes(id)));
  const data = await run(`{
    orders { id }
    orderPage(first: 2) { nodes { id } totalCount }
    shops { orders { id } first: orders(limit: 1) { id } orderCount }
    items { order { id } }
    labels { orders { id } }
  }`);
  expect(data).toEqual({
    orders: ids(...visible),
    orderPage: { nodes: ids(...visible.slice(0, 2)), totalCount: visible.length },
    shops: [among(1, 2), among(3)].map((orders) => ({
      orders,
      first: orders.slice(0, 1),
      orderCount: orders.length,
    })),
    items: [1, 1, 1, 2, 3, 5].map((id) => ({ order: among(id)[0] ?? null })),
    labels: [{ orders: among(1, 3) }, { orders: among(1, 2) }],
  });
  for (const id of [1, 2, 3, 4, 5]) {
    const reload = run('{ given { name } }', { given: [{ id }] });
    if (visible.includes(id))
      expect(await reload).toEqual({ given: [{ name: expect.any(String) }] });
    else await expect(reload).rejects.toThrow('the row does not exist or is hidden');
  }
}

describe('a default scope', () => {
  test.each([
    ['a where', () => ({ where: active }), [1, 3, 4]],
    ['an or', () => ({ where: { [Op.or]: ids(2, 3, 5) } }), [2, 3]],
    ['an or in SQL', () => ({ where: literal('shop_id = 2 or shop_id = 3') }), [3, 4]],
    ['a where on the key', () => ({ where: { id: [2, 3] } }), [2, 3]],
    ['a where on the foreign key', () => ({ where: { shopId: 2 } }), [3]],
    ['a required to-one', () => ({ include: { association: 'shop', required: true } }), [1, 2, 3]],
    [
      'a to-one with a where',
      ({ Shop }) => ({ include: { model: Shop, as: 'shop', where: active } }),
      [1, 2],
    ],
    [
      'a scoped model',
      ({ Shop }) => ({ include: { model: Shop.scope({ where: active }), as: 'shop' } }),
      [1, 2],
    ],
    [
      'an optional include',
      () => ({ include: { association: 'shop', where: active, required: false } }),
      [1, 2, 3, 4],
    ],
    ['a where on an include', () => ({ include: 'shop', where: { '$shop.active$': false } }), [3]],
    ['a required list', () => ({ include: { association: 'items', where: active } }), [1, 3]],
    [
      'a required many-to-many',
      () => ({ include: { association: 'labels', required: true } }),
      [1, 2, 3],
    ],
    [
      'a where on a join table',
      () => ({
        include: { association: 'labels', required: true, through: { where: { active: false } } },
      }),
      [1],
    ],
    [
      'a where two deep',
      ({ Order }) => ({
        include: {
          association: 'shop',
          required: true,
          include: { model: Order.unscoped(), as: 'orders', where: { active: false } },
        },
      }),
      [1, 2],
    ],
  ])(
    'with %s finds the rows that findAll finds, wherever they are reached',
    async (_name, scope, visible) => {
      const models = defineModels();
      models.Order.addScope('defaultScope', scope(models));
      expect(idsOf(await models.Order.findAll({ order: ['id'] }))).toEqual(visible);
      await expectVisibleOrders(serve(sequelize), visible);
    },
  );

  test('is not replaced by a where of the mapping on the same column', async () => {
    defineModels().Order.addScope('defaultScope', { where: { id: [1, 2] } });
    const mapping = { Order: { where: () => ({ id: [2, 3] }) } };
    await expectVisibleOrders(serve(sequelize, { mapping }), [2]);
  });

  test('decides the rows of a relation that it includes', async () => {
    const include = { association: 'items', where: active, required: false };
    defineModels().Order.addScope('defaultScope', { include });
    const { given } = await serve(sequelize)('{ given { items { id } itemCount } }', {
      given: ids(1),
    });
    expect(given).toEqual([{ items: ids(1, 3), itemCount: 2 }]);
  });

  test('has its includes loaded for a resolver that may read them, and for no other field', async () => {
    defineModels().Order.addScope('defaultScope', { include: ['shop', 'items'] });
    const caption = (order) => `${order.shop?.name}: ${idsOf(order.get('items'))}`;
    const run = serve(sequelize, { resolvers: { Order: { caption } } });
    const { orders } = await run('{ orders { caption } }');
    expect(orders.map((order) => order.caption)).toEqual([
      'n1: 1,2,3',
      'n1: 4',
      'n2: 5',
      'undefined: ',
    ]);

    database.takeStatements();
    await run('{ orders { id } }');
    expect(database.takeStatements().map(({ sql }) => sql)).toEqual([
      expect.not.stringContaining('JOIN'),
    ]);
  });

  test('orders and limits each list, unless the mapping does', async () => {
    defineModels().Item.addScope('defaultScope', { order: [['name', 'DESC']], limit: 2 });
    const source = '{ given { items { id } itemCount } }';
    const given = ids(1, 2);
    expect((await serve(sequelize)(source, { given })).given).toEqual([
      { items: ids(3, 2), itemCount: 3 },
      { items: ids(4), itemCount: 1 },
    ]);
    const mapping = { Order: { fields: { items: { orderBy: ['id'], limit: 3 } } } };
    expect((await serve(sequelize, { mapping })(source, { given })).given[0].items).toEqual(
      ids(1, 2, 3),
    );
  });

  test('does not order a page, whose cursors hold only the mapping’s order', async () => {
    defineModels().Order.addScope('defaultScope', { order: [['name', 'DESC']], limit: 1 });
    const run = serve(sequelize);
    const first = (await run('{ orderPage(first: 2) { nodes { id } pageInfo { endCursor } } }'))
      .orderPage;
    const second = (
      await run(`{ orderPage(after: "${first.pageInfo.endCursor}") { nodes { id } } }`)
    ).orderPage;
    expect([first.nodes, second.nodes]).toEqual([ids(1, 2), ids(3, 4)]);
  });

  test('gives a virtual attribute the value that it computes in SQL', async () => {
    const { Order } = defineModels({ attributes: { Order: { caption: VIRTUAL } } });
    Order.addScope('defaultScope', {
      attributes: { include: [[literal('upper(name)'), 'caption']] },
    });
    const { orders, given } = await serve(sequelize)('{ orders { caption } given { caption } }', {
      given: ids(2),
    });
    expect([orders[0], ...given]).toEqual([{ caption: 'N1' }, { caption: 'N2' }]);
  });

  test('is refused by attach if it groups rows', () => {
    defineModels().Item.addScope('defaultScope', { group: ['name'] });
    expect(() => serve(sequelize)).toThrow('a default scope reads Item with `group`');
  });
});

describe('an association', () => {
  test.each([
    ['its own scope', (Item) => [Item, { scope: active }]],
    ['a scoped target', (Item) => [Item.scope({ where: active }), {}]],
  ])('with %s lists, counts and pages only those rows', async (_name, association) => {
    const { Order, Item } = defineModels();
    const [target, more] = association(Item);
    delete Order.associations.items;
    Order.hasMany(target, { as: 'items', foreignKey: 'orderId', ...more });
    const source = '{ given { items { id } itemCount itemPage { nodes { id } } } }';
    expect((await serve(sequelize)(source, { given: ids(1, 2) })).given).toEqual([
      { items: ids(1, 3), itemCount: 2, itemPage: { nodes: ids(1, 3) } },
      { items: [], itemCount: 0, itemPage: { nodes: [] } },
    ]);
  });
});

describe('a paranoid model', () => {
  test('shows no deleted row, wherever it is reached', async () => {
    defineModels();
    await expectVisibleOrders(serve(sequelize), [1, 2, 3, 4]);
  });

  test('shows deleted rows if its default scope says so', async () => {
    defineModels().Shop.addScope('defaultScope', { paranoid: false });
    const data = await serve(sequelize)('{ shops { id } given { shop { id } } }', {
      given: ids(4),
    });
    expect(data).toEqual({ shops: ids(1, 2, 3), given: [{ shop: { id: 3 } }] });
  });

  test('shows a deleted row that a resolver returns, with its relations', async () => {
    const given = await defineModels().Order.findAll({ where: { id: 5 }, paranoid: false });
    expect(
      await serve(sequelize)('{ given { name shop { id } items { id } } }', { given }),
    ).toEqual({
      given: [{ name: 'n5', shop: { id: 1 }, items: ids(6) }],
    });
  });
});

describe('a relation that the user included', () => {
  const source = '{ given { items { id } } }';
  const everyItem = (Item) => ({ model: Item.unscoped(), as: 'items', paranoid: false });

  test('shows no deleted row', async () => {
    const { Order, Item } = defineModels();
    const given = await Order.findAll({ where: { id: 4 }, include: everyItem(Item) });
    expect(idsOf(given[0].items)).toEqual([7]);
    expect(await serve(sequelize)(source, { given })).toEqual({ given: [{ items: [] }] });
  });

  test.each([
    ['a default scope', (Item) => Item.addScope('defaultScope', { where: active })],
    [
      'a hook',
      (Item) => Item.beforeFind((find) => void (find.where = { ...find.where, ...active })),
    ],
  ])('shows no row that %s hides', async (_name, hide) => {
    const { Order, Item } = defineModels({ paranoid: false });
    hide(Item);
    const given = await Order.findAll({ where: { id: 1 }, include: everyItem(Item) });
    expect(await serve(sequelize)(source, { given })).toEqual({ given: [{ items: ids(1, 3) }] });
  });

  test('is used as it is if nothing can hide its rows', async () => {
    const { Order } = defineModels({ paranoid: false });
    const given = await Order.findAll({ where: { id: 2 }, include: 'items' });
    database.takeStatements();
    expect(await serve(sequelize)(source, { given })).toEqual({ given: [{ items: ids(4) }] });
    expect(database.takeStatements()).toEqual([]);
  });
});

describe('a belongsToMany', () => {
  const source = `{ orders {
    labels { id } firstLabel { id } labelCount labelPage(first: 1) { nodes { id } totalCount }
  } }`;
  const withLabels = (...lists: number[][]) => ({
    orders: lists.map((list) => ({
      labels: ids(...list),
      firstLabel: ids(...list.slice(0, 1)),
      labelCount: list.length,
      labelPage: { nodes: ids(...list.slice(0, 1)), totalCount: list.length },
    })),
  });

  test('leaves out deleted pairs and rows, in at most one statement for each alias', async () => {
    defineModels();
    const run = serve(sequelize);
    database.takeStatements();
    expect(await run(source)).toEqual(withLabels([1, 2], [2], [1], []));
    expect(database.takeStatements().length).toBeLessThanOrEqual(6);
  });

  test.each([
    ['the scope of `through`', () => defineModels({ through: { scope: active } })],
    [
      'the join table’s default scope',
      () => defineModels().Labelling.addScope('defaultScope', { where: active }),
    ],
  ])('obeys %s', async (_name, define) => {
    define();
    expect(await serve(sequelize)(source)).toEqual(withLabels([1], [2], [1], []));
  });

  test('shows and counts a row once, however often it is paired', async () => {
    const { Labelling } = defineModels({ through: { unique: false } });
    const run = serve(sequelize, { options: { db: ({ context }) => context.transaction } });
    await inRolledBackTransaction(async (transaction) => {
      await Labelling.create({ id: 9, orderId: 1, labelId: 1 }, { transaction });
      expect(await run(source, { transaction })).toEqual(withLabels([1, 2], [2], [1], []));
    });
  });

  test('gives a resolver the row of the join table, for each parent its own', async () => {
    defineModels();
    const run = serve(sequelize, {
      resolvers: { Label: { caption: (label) => label.Labelling.name } },
    });
    const { orders } = await run('{ orders { labels { caption } } }');
    const captions = orders.map(({ labels }) => labels.map(({ caption }) => caption));
    expect(captions).toEqual([['n1', 'n2'], ['n4'], ['n5'], []]);
  });
});

describe('an instance', () => {
  const PARENTS = {
    'a root call': () => undefined,
    'a bare key': () => ids(1, 2, 3, 4),
    'a partial instance': (Order) => Order.findAll({ attributes: ['id', 'name'], order: ['id'] }),
  };
  const RAW = { 'a raw row': (Order) => Order.findAll({ raw: true, order: ['id'] }) };

  async function valuesOf(field: string, given, resolvers?) {
    const source = `{ rows: ${given ? 'given' : 'orders'} { value: ${field} } }`;
    const { rows } = await serve(sequelize, { resolvers })(source, { given });
    return rows.map(({ value }) => value).join();
  }

  function getName() {
    return this.active ? this.getDataValue('name') : 'closed';
  }

  test.each(Object.entries(PARENTS))(
    'from %s has every column for a column’s getter',
    async (_name, find) => {
      const { Order } = defineModels({
        attributes: { Order: { name: { type: STRING, get: getName } } },
      });
      expect(await valuesOf('name', await find(Order))).toBe('n1,closed,n3,n4');
    },
  );

  test('has every column for a getter that a reads() resolver calls', async () => {
    defineModels({ attributes: { Order: { name: { type: STRING, get: getName } } } });
    const resolvers = { Order: { caption: reads(['name'], ({ name }) => name) } };
    expect(await valuesOf('caption', undefined, resolvers)).toBe('n1,closed,n3,n4');
  });

  describe.each(Object.entries({ ...PARENTS, ...RAW }))('from %s answers', (_name, find) => {
    test.each([
      ['a virtual attribute', { type: VIRTUAL, get: getName }],
      [
        'a virtual attribute with fields',
        { type: new VIRTUAL(STRING, ['name', 'active']), get: getName },
      ],
    ])('%s', async (_name, caption) => {
      const { Order } = defineModels({ attributes: { Order: { caption } } });
      expect(await valuesOf('caption', await find(Order))).toBe('n1,closed,n3,n4');
    });

    test.each([
      ['a getter', { get: getName }],
      ['a method', { value: getName }],
    ])('%s of its class', async (_name, property) => {
      const { Order } = defineModels();
      Object.defineProperty(Order.prototype, 'caption', property);
      expect(await valuesOf('caption', await find(Order))).toBe('n1,closed,n3,n4');
    });
  });

  test('loads only the fields that a virtual attribute lists', async () => {
    const caption = { type: new VIRTUAL(STRING, ['name', 'active']), get: getName };
    defineModels({ attributes: { Order: { caption } } });
    database.takeStatements();
    await valuesOf('caption', undefined);
    expect(database.takeStatements()[0].sql).not.toContain('created_at');
  });

  test('is of the model’s own class, has no trace of the loader, and can be saved and reloaded', async () => {
    const { Label } = defineModels();
    const seen = [];
    const resolvers = { Label: { caption: (label) => void seen.push(label) } };
    const run = serve(sequelize, {
      resolvers,
      options: { db: ({ context }) => context.transaction },
    });
    await inRolledBackTransaction(async (transaction) => {
      await run('{ given { labelPage { nodes { caption } pageInfo { endCursor } } } }', {
        transaction,
        given: ids(3),
      });
      const [label] = seen;
      expect(label.constructor).toBe(Label);
      expect(Object.keys(label.toJSON()).sort()).toEqual(
        [...Object.keys(Label.getAttributes()), 'Labelling'].sort(),
      );
      expect(label.changed()).toBe(false);
      await label.update({ name: 'new' }, { transaction });
      expect((await label.reload({ transaction })).name).toBe('new');
      expect(idsOf(await label.getOrders({ transaction, order: ['id'] }))).toEqual([1, 3]);
    });
  });

  test('of the user’s keeps its unsaved changes, and is not changed itself', async () => {
    const order = await defineModels().Order.findByPk(1, { attributes: ['id', 'name'] });
    order.name = 'unsaved';
    const resolvers = {
      Order: {
        items: (one) =>
          one.items.filter(
            () => one.active && one.previous('name') === 'n1' && one.changed('name'),
          ),
      },
    };
    const data = await serve(sequelize, { resolvers })('{ given { name items { id } } }', {
      given: [order],
    });
    expect(data.given).toEqual([{ name: 'unsaved', items: ids(1, 2, 3) }]);
    expect([order.dataValues, order.items]).toEqual([{ id: 1, name: 'unsaved' }, undefined]);
  });
});

describe('a hook', () => {
  test.each([
    ['adds a where', (find) => void (find.where = { ...find.where, ...active }), [1, 3, 4]],
    [
      'adds an include',
      (find) =>
        void (find.include = [...(find.include ?? []), { association: 'shop', where: active }]),
      [1, 2],
    ],
    ['replaces the where', (find) => void (find.where = active), [1, 3, 4]],
    [
      'puts the where in an or',
      (find) => void (find.where = { ...active, [Op.or]: [find.where, active] }),
      [1, 3, 4],
    ],
    [
      'replaces the includes',
      (find) => void (find.include = { association: 'shop', where: active }),
      [1, 2],
    ],
    [
      'joins a list',
      (find) => void (find.include = [{ association: 'items', where: active }]),
      [1, 3],
    ],
    [
      'makes every include optional, and replaces its where',
      (find) => find.include?.forEach((one) => Object.assign(one, { required: false, where: {} })),
      [1, 2, 3, 4],
    ],
    [
      'has replacements',
      (find) =>
        void Object.assign(find, {
          where: literal('shop_id = :shop'),
          replacements: { shop: 1 },
        }),
      [1, 2],
    ],
  ])('that %s before a find hides rows wherever they are reached', async (_name, hook, visible) => {
    defineModels().Order.beforeFind(hook);
    await expectVisibleOrders(serve(sequelize), visible);
  });

  test.each([true, false])(
    'that joins a list loads it whole (unique pairs: %s)',
    async (unique) => {
      defineModels({ through: { unique } }).Order.beforeFind(
        (find) => void (find.include = ['items']),
      );
      const resolvers = { Order: { caption: (order) => idsOf(order.items).sort().join() } };
      const source = '{ labels { orders { caption } } shops { orders(limit: 1) { caption } } }';
      const lists = (...all) =>
        all.map((list) => ({ orders: list.map((caption) => ({ caption })) }));
      expect(await serve(sequelize, { resolvers })(source)).toEqual({
        labels: lists(['1,2,3', '5'], ['1,2,3', '4']),
        shops: lists(['1,2,3'], ['5']),
      });
    },
  );

  test('of a join model hides its pairs on a path through it, as from getLabellings()', async () => {
    defineModels().Labelling.beforeFind((find) => void (find.where = { ...find.where, ...active }));
    const path = 'labellings.label';
    const fields = {
      labels: { relation: path },
      firstLabel: { relation: path, orderBy: ['-id'], limit: 1 },
      labelCount: { count: 'labels' },
    };
    const run = serve(sequelize, { mapping: { Order: { fields } } });
    database.takeStatements();
    const source = '{ given { labels { id } firstLabel { id } labelCount } }';
    expect((await run(source, { given: ids(1, 2) })).given).toEqual(
      [1, 2].map((id) => ({ labels: ids(id), firstLabel: ids(id), labelCount: 1 })),
    );
    expect(database.takeStatements().length).toBeLessThanOrEqual(3);
  });

  test('orders and limits each list, in one statement', async () => {
    defineModels().Item.beforeFind((find) => {
      find.attributes = { include: [[literal('0 - id'), 'newness']] };
      find.order ??= ['newness'];
      find.limit = Math.min(find.limit ?? 2, 2);
    });
    database.takeStatements();
    const { given } = await serve(sequelize)('{ given { items { id } } }', { given: ids(1, 2, 3) });
    expect(given).toEqual([ids(3, 2), ids(4), ids(5)].map((items) => ({ items })));
    expect(database.takeStatements().map(({ rows }) => rows)).toEqual([4]);
  });

  test('may drop and replace rows after a find', async () => {
    const { Item } = defineModels();
    Item.afterFind((items) => {
      const copies = items.filter((item) => item.active).map((item) => Item.build(item.get()));
      items.splice(0, items.length, ...copies);
    });
    const { given } = await serve(sequelize)('{ given { items { id } } }', { given: ids(1, 2, 3) });
    expect(given).toEqual([ids(1, 3), [], ids(5)].map((items) => ({ items })));
  });

  test('sees every column after a find, and is not given a count', async () => {
    defineModels().Item.afterFind((items) => {
      for (const item of items) item.name = item.active ? item.name.toUpperCase() : 'closed';
    });
    const { given } = await serve(sequelize)('{ given { items { name } itemCount } }', {
      given: ids(1),
    });
    expect(given).toEqual([
      { items: ['N1', 'closed', 'N3'].map((name) => ({ name })), itemCount: 3 },
    ]);
  });
});

describe('a condition', () => {
  const withWhere = (condition) =>
    serve(sequelize, { mapping: { Order: { where: () => condition } } });

  test('in SQL does not take in the conditions beside it', async () => {
    defineModels();
    await expectVisibleOrders(withWhere(literal('shop_id = 1 or shop_id = 3')), [1, 2, 4]);
  });

  test.each([
    ['under an operator', { [Op.or]: [{ shopId: { [Op.in]: [undefined] } }] }],
    ['in where()', where(literal('shop_id'), undefined)],
  ])('of a type fails if it has undefined %s', async (_name, condition) => {
    defineModels();
    await expect(withWhere(condition)('{ orders { id } }')).rejects.toThrow(
      /where.* undefined|undefined.* where/,
    );
  });

  test('of a type fails if it is an instance, which Sequelize takes for no condition', async () => {
    const shop = await defineModels().Shop.findByPk(1);
    await expect(withWhere(shop)('{ orders { id } }')).rejects.toThrow(/condition/);
  });

  test('of a field leaves out each part that is undefined', async () => {
    defineModels();
    const range = { [Op.and]: [{ [Op.gte]: 2 }, { [Op.lte]: undefined }] };
    const items = { where: () => ({ id: range, [Op.or]: [{ name: undefined }, undefined] }) };
    const run = serve(sequelize, { mapping: { Order: { fields: { items } } } });
    expect(await run('{ given { items { id } } }', { given: ids(1) })).toEqual({
      given: [{ items: ids(2, 3) }],
    });
  });
});

describe('db', () => {
  test('puts reloads, lists, counts and pages in the transaction', async () => {
    const { Order, Item, Labelling } = defineModels();
    const run = serve(sequelize, { options: { db: ({ context }) => context.transaction } });
    await inRolledBackTransaction(async (transaction) => {
      await Order.create({ id: 9, name: 'new' }, { transaction });
      await Item.create({ id: 9, orderId: 9 }, { transaction });
      await Labelling.create({ id: 9, orderId: 9, labelId: 2 }, { transaction });
      const source = '{ given { name items { id } labelCount itemPage { totalCount } } }';
      expect((await run(source, { transaction, given: ids(9) })).given).toEqual([
        { name: 'new', items: ids(9), labelCount: 1, itemPage: { totalCount: 1 } },
      ]);
    });
  });

  test('fails the call if it is no transaction', async () => {
    const { Order } = defineModels();
    const run = serve(sequelize, { options: { db: () => Order } });
    await expect(run('{ orders { id } }')).rejects.toThrow('db must be a Sequelize transaction');
  });
});

test('createLoader refuses what it cannot run on', () => {
  expect(() => createLoader(sequelize.models)).toThrow('takes the Sequelize instance');
  const like = (other) => Object.assign(Object.create(sequelize), other);
  expect(() => createLoader(like({ getDialect: () => 'mssql' }))).toThrow('but not on mssql');
  expect(() => createLoader(like({ Sequelize: { version: '7.0.0' } }))).toThrow(
    'needs Sequelize 6',
  );
});

test('sequelize-typescript’s scopes, associations, getters and methods all work', async () => {
  const { BelongsTo, BelongsToMany, Column, DefaultScope, ForeignKey, HasMany, Model, Table } =
    decorated;
  const { BOOLEAN, INTEGER } = DataTypes;
  const table = Table({ timestamps: true, paranoid: true });

  @table
  class Shop extends Model {
    @Column(STRING) name;
    @Column(BOOLEAN) active;
    @HasMany(() => Order) orders;
  }

  @DefaultScope(() => ({ include: [{ model: Shop, where: active }] }))
  @table
  class Order extends Model {
    #separator = ' of ';
    @Column(BOOLEAN) active;
    @Column(STRING) get name() {
      return this.active ? this.getDataValue('name') : 'closed';
    }
    @ForeignKey(() => Shop) @Column(INTEGER) shopId;
    @BelongsTo(() => Shop) shop;
    @HasMany(() => Item) items;
    @BelongsToMany(() => Label, () => Labelling) labels;

    caption() {
      return this.name + this.#separator + this.shop.name;
    }
  }

  @table
  class Item extends Model {
    @Column(STRING) name;
    @ForeignKey(() => Order) @Column(INTEGER) orderId;
    @BelongsTo(() => Order) order;
  }

  @table
  class Label extends Model {
    @Column(STRING) name;
    @BelongsToMany(() => Order, () => Labelling) orders;
  }

  @table
  class Labelling extends Model {
    @Column(STRING) name;
    @ForeignKey(() => Order) @Column(INTEGER) orderId;
    @ForeignKey(() => Label) @Column(INTEGER) labelId;
  }

  const models = [Shop, Order, Item, Label, Labelling];
  const typed = new decorated.Sequelize({ ...options, models });
  try {
    const run = serve(typed, {
      resolvers: { Label: { caption: (label) => label.Labelling.name } },
    });
    await expectVisibleOrders(run, [1, 2]);
    const fields = '{ name caption labels { caption } }';
    const orders = [
      { name: 'n1', caption: 'n1 of n1', labels: [{ caption: 'n1' }, { caption: 'n2' }] },
      { name: 'closed', caption: 'closed of n1', labels: [{ caption: 'n4' }] },
    ];
    const data = await run(`{ orders ${fields} given ${fields} }`, { given: ids(1, 2) });
    expect(data).toEqual({ orders, given: orders });
  } finally {
    await typed.close();
  }
});
