// The loader's options and root calls, where Sequelize's scopes, hooks and instances bear on them.
import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { DataTypes, literal, Op, Sequelize } from 'sequelize';
import { afterAll, describe, expect, test } from 'vitest';
import { reads } from '../../../src/index.js';
import { createLoader } from '../../../src/orms/sequelize.js';
import { openShop } from './shop.js';

const { database, options, sequelize, defineModels, close } = await openShop();
afterAll(close);

const ids = (...all: number[]) => all.map((id) => ({ id }));
const active = { active: true };
const hideInactive = (find) => void (find.where = { ...find.where, [Op.and]: [active] });

const TYPE_DEFS = `
  type Query { orders: [Order!]!, given: [Order!]!, page(first: Int, after: String): OrderPage! }
  type Order { id: Int!, name: String, caption: String, items: [Item!]!, labels: [Label!]! }
  type Item { id: Int!, name: String }
  type Label { id: Int! }
  type OrderPage { nodes: [Order!]!, pageInfo: PageInfo! }
  type PageInfo { hasNextPage: Boolean!, endCursor: String }`;

function serve(
  mapping,
  { fields = '', types = '', resolvers = {}, orm = sequelize, ...rest } = {},
) {
  const loader = createLoader(orm, mapping, rest);
  const Query = {
    orders: (_parent, _args, context, info) => loader.Order.many({ info, context }),
    page: (_parent, _args, context, info) => loader.Order.page({ info, context }),
    given: (_parent, _args, { given }) => given,
  };
  const typeDefs = TYPE_DEFS + types + (fields && `extend type Order { ${fields} }`);
  const schema = loader.attach(
    makeExecutableSchema({ typeDefs, resolvers: { Query, ...resolvers } }),
  );
  return async (source: string, contextValue = {}) => {
    const { data, errors } = await graphql({ schema, source, contextValue });
    if (errors) throw errors[0];
    return data;
  };
}

/** The ids of the orders, read one page at a time. */
async function walk(run) {
  const found = [];
  for (let info = { hasNextPage: true, endCursor: null }; info.hasNextPage && found.length < 9;) {
    const { page } = await run(`{ page(first: 1, after: ${JSON.stringify(info.endCursor)}) {
      nodes { id } pageInfo { hasNextPage endCursor }
    } }`);
    found.push(...page.nodes.map(({ id }) => id));
    info = page.pageInfo;
  }
  return found;
}

describe.each([
  ['a default scope', (model) => model.addScope('defaultScope', { where: active })],
  ['a beforeFind', (model) => model.beforeFind(hideInactive)],
])('a row that %s hides', (_name, hide) => {
  const fields = 'total: Int, last: String, hasItems: Boolean!, itemCount: Int!';
  const mapped = {
    total: { sum: 'items.id' },
    last: { max: 'items.name' },
    hasItems: { exists: 'items' },
    itemCount: { count: 'items' },
  };

  test('is in no aggregate', async () => {
    hide(defineModels().Item);
    const run = serve({ Order: { fields: mapped } }, { fields });
    expect((await run('{ given { total last hasItems } }', { given: ids(1, 2) })).given).toEqual([
      { total: 4, last: 'n3', hasItems: true },
      { total: null, last: null, hasItems: false },
    ]);
  });

  test.each([
    ['itemCount', [2, 4, 3, 1]],
    ['total', [1, 3, 2, 4]],
    ['last', [1, 3, 2, 4]],
    ['shop.name', [1, 2, 3, 4]],
    ['-shop.name', [3, 4, 1, 2]],
  ])('does not change the order by %s', async (term, expected) => {
    const { Item, Shop } = defineModels();
    [Item, Shop].forEach(hide);
    expect(await walk(serve({ Order: { fields: mapped, orderBy: [term] } }, { fields }))).toEqual(
      expected,
    );
  });
});

test('a list that a scope joins adds nothing to a sum', async () => {
  const { Order } = defineModels();
  Order.addScope('defaultScope', { include: { association: 'items', required: true } });
  const run = serve(
    { Order: { fields: { total: { sum: 'shop.orders.id' } } } },
    { fields: 'total: Int' },
  );
  expect(await run('{ given { total } }', { given: ids(1, 3) })).toEqual({
    given: [{ total: 3 }, { total: 3 }],
  });
});

test('a row that is paired twice sorts by the least value of its edges', async () => {
  const { Labelling } = defineModels({ through: { unique: false } });
  const labels = { relation: 'labellings.label', orderBy: ['edge.name'], limit: 5 };
  const run = serve(
    { Order: { fields: { labels } } },
    { db: ({ context }) => context.transaction },
  );
  const transaction = await sequelize.transaction();
  try {
    await Labelling.create({ id: 9, name: 'a', orderId: 1, labelId: 2 }, { transaction });
    expect(await run('{ given { labels { id } } }', { transaction, given: ids(1, 2) })).toEqual({
      given: [{ labels: ids(2, 1) }, { labels: ids(2) }],
    });
  } finally {
    await transaction.rollback();
  }
});

test('a rule for the join model hides the pairs of a belongsToMany, even preloaded ones', async () => {
  const { Order } = defineModels({ paranoid: false });
  const given = await Order.findAll({ where: { id: 1 }, include: 'labels' });
  const models = { Labelling: { where: () => active } };
  expect(await serve({}, { models })('{ given { labels { id } } }', { given })).toEqual({
    given: [{ labels: ids(1, 3) }],
  });

  const labels = { where: () => ({ id: [2, 3] }) };
  const resolvers = {
    Order: { caption: reads(['labels.id'], (order) => order.labels.map(({ id }) => id).join()) },
  };
  const run = serve({ Order: { fields: { labels } } }, { models, resolvers });
  expect(await run('{ given { caption } }', { given })).toEqual({ given: [{ caption: '3' }] });
});

test('an edge is a row that the association’s scope allows', async () => {
  const { Order, Labelling } = defineModels({ through: { unique: false } });
  Order.hasMany(Labelling, { as: 'later', foreignKey: 'orderId', scope: { name: 'later' } });
  const run = serve(
    { Order: { fields: { page: { relation: 'later.label' } } }, Edge: { model: 'Labelling' } },
    {
      fields: 'page: Labels!',
      types: 'type Labels { edges: [Edge!]! } type Edge { name: String, node: Label! }',
      db: ({ context }) => context.transaction,
    },
  );
  const transaction = await sequelize.transaction();
  try {
    await Labelling.create({ id: 9, name: 'later', orderId: 1, labelId: 1 }, { transaction });
    const source = '{ given { page { edges { name node { id } } } } }';
    expect(await run(source, { transaction, given: ids(1) })).toEqual({
      given: [{ page: { edges: [{ name: 'later', node: { id: 1 } }] } }],
    });
  } finally {
    await transaction.rollback();
  }
});

test('a row that says it is deleted gets its missing columns', async () => {
  const attributes = ['id', 'deletedAt'];
  const given = await defineModels().Order.findAll({
    attributes,
    where: { id: 5 },
    paranoid: false,
  });
  const run = serve({}, { ownRows: 'complete' });
  expect(await run('{ given { name } }', { given })).toEqual({ given: [{ name: 'n5' }] });
});

test('withDeleted lifts paranoid for those rows, and not their scope or their join table’s', async () => {
  defineModels().Label.addScope('defaultScope', { where: active });
  const run = serve({ Order: { fields: { labels: { withDeleted: true } } } });
  expect(await run('{ given { labels { id } } }', { given: ids(1, 4) })).toEqual({
    given: [{ labels: ids(1, 3) }, { labels: [] }],
  });
});

test('a sort value whose hook has replacements fails, and names the model', async () => {
  defineModels().Shop.beforeFind((find) =>
    Object.assign(find, { where: literal('id = :id'), replacements: { id: 1 } }),
  );
  const errors = [];
  const run = serve(
    { Order: { orderBy: ['shop.name'] } },
    { onDatabaseError: (error) => errors.push(error) },
  );
  await expect(run('{ orders { id } }')).rejects.toThrow();
  expect(String(errors)).toContain('A scope or a hook of Shop sets `replacements`');
});

test('a hook’s limit does not cut a page short', async () => {
  defineModels().Order.beforeFind((find) => void (find.limit = 2));
  const data = await serve({})(
    '{ orders { id } page(first: 3) { nodes { id } pageInfo { hasNextPage } } }',
  );
  expect(data).toEqual({
    orders: ids(1, 2),
    page: { nodes: ids(1, 2, 3), pageInfo: { hasNextPage: true } },
  });
});

test.each([
  ['a misspelt attribute', {}, { nmae: 'n1' }, 'Check the names and values in its `where`'],
  ['a value of no type', {}, { name: { like: 'n' } }, 'Check the names and values in its `where`'],
  ['a missing column', { gone: DataTypes.STRING }, { gone: 'n1' }, 'The database could not answer'],
])('the error for %s names its cause', async (_name, Order, where, message) => {
  defineModels({ attributes: { Order } });
  const run = serve({ Order: { where: () => where } }, { onDatabaseError: () => {} });
  await expect(run('{ orders { id } }')).rejects.toThrow(message);
});

describe('what the application withholds', () => {
  test.each([
    [
      'attributes',
      (Order) => Order.findAll({ attributes: { exclude: ['name'] }, where: { id: 1 } }),
    ],
    ['a named scope', (Order) => Order.scope({ attributes: ['id'], where: { id: 1 } }).findAll()],
    ['raw', (Order) => Order.findAll({ attributes: ['id'], where: { id: 1 }, raw: true })],
  ])('by %s stays null under ownRows: keep', async (_name, find) => {
    const given = await find(defineModels().Order);
    const run = serve({ Order: { fields: { labels: { limit: 1 } } } }, { ownRows: 'keep' });
    expect(await run('{ given { name labels { id } } }', { given })).toEqual({
      given: [{ name: null, labels: ids(1) }],
    });
  });

  test('by the where of an include stays out under ownRows: keep, with no statement', async () => {
    const include = { association: 'items', where: { id: 2 } };
    const given = await defineModels().Order.findAll({ include });
    const run = serve({}, { ownRows: 'keep' });
    database.takeStatements();
    expect(await run('{ given { items { id } } }', { given })).toEqual({
      given: [{ items: ids(2) }],
    });
    expect(database.takeStatements()).toEqual([]);
  });

  test('by toJSON stays out under transform, and relations still load', async () => {
    const { Order } = defineModels();
    Order.prototype.toJSON = function () {
      return { id: this.id, name: this.active ? this.name : null };
    };
    const run = serve({ Order: { transform: (order) => order.toJSON() } });
    expect((await run('{ orders { name items { id } } }')).orders.slice(1, 3)).toEqual([
      { name: null, items: ids(4) },
      { name: 'n3', items: ids(5) },
    ]);
  });
});

describe('guardColumns', () => {
  const caption = async (resolve) => {
    const resolvers = { Order: { caption: reads(['name'], resolve) } };
    return (await serve({}, { resolvers, guardColumns: true })('{ orders { caption } }')).orders[0]
      .caption;
  };

  test('fails a resolver that reads an attribute that it has not declared', async () => {
    defineModels();
    await expect(caption((order) => String(order.active))).rejects.toThrow(/active/);
  });

  test('leaves an instance that can be serialized, and cannot see get()', async () => {
    defineModels();
    expect(JSON.parse(await caption((order) => JSON.stringify(order)))).toEqual({
      id: 1,
      name: 'n1',
    });
    expect(await caption((order) => String(order.get('active')))).toBe('undefined');
  });

  test('lets a virtual attribute read the fields that it lists', async () => {
    const type = new DataTypes.VIRTUAL(DataTypes.STRING, ['active']);
    function get() {
      return String(this.active);
    }
    defineModels({ attributes: { Order: { caption: { type, get } } } });
    const { orders } = await serve({}, { guardColumns: true })('{ orders { caption } }');
    expect(orders[0]).toEqual({ caption: 'true' });
  });
});

test('model takes a class, but not one from scope(), whose scope would be lost', async () => {
  const { Order } = defineModels();
  expect((await serve({ Order: { model: Order } })('{ orders { id } }')).orders).toHaveLength(4);
  expect(() => serve({ Order: { model: Order.scope({ where: active }) } })).toThrow(
    'cannot apply that scope',
  );
});

test.runIf(options.dialect === 'mysql')('on MySQL 5.7, lists are cut in Node', async () => {
  const orm = new Sequelize({ ...options, databaseVersion: '5.7.44' });
  const [Order, Item] = ['Order', 'Item', 'Label'].map((name) => orm.define(name, {}));
  Order.hasMany(Item, { as: 'items', foreignKey: 'orderId' });
  const run = serve({ Order: { fields: { items: { limit: 2 } } } }, { orm, onWarning: () => {} });
  database.takeStatements();
  const data = await run('{ given { items { id } } }', { given: ids(1, 2) }).finally(() =>
    orm.close(),
  );
  expect(data).toEqual({ given: [{ items: ids(1, 2) }, { items: ids(4) }] });
  expect(database.takeStatements().map(({ sql }) => sql)).toEqual([
    expect.not.stringContaining('OVER'),
  ]);
});
