// The selection decides which columns load, and the scopes decide which rows.
import fc from 'fast-check';
import { buildSchema, getNamedType, graphql, isObjectType } from 'graphql';
import { DataTypes, Sequelize } from 'sequelize';
import { afterAll, describe, expect, test } from 'vitest';
import { createProjector } from '../src/orms/sequelize.js';
import { startPostgres } from './support/postgres.js';
import { sorted } from './support/server.js';

const { url, takeStatements, stop } = await startPostgres();
const sequelize = new Sequelize(url, { pool: { max: 1 }, logging: false });
afterAll(() => sequelize.close().then(stop));

const schema = buildSchema(`
  type Query { orders: [Order!]!, shops: [Shop!]!, regions: [Region!]! }
  type Order { id: Int!, caption: String, shop: Shop, items: [Item!]!, labels: [Label!]! }
  type Shop { id: Int!, name: String!, region: Region, orders: [Order!]! }
  type Region { id: Int!, name: String!, shops: [Shop!]! }
  type Item { id: Int!, name: String!, label: Label }
  type Label { id: Int!, name: String!, items: [Item!]! }`);

/** With `isAliased`, each association has an `as`. Its name is the same either way. */
function defineModels(isAliased = true) {
  const { BOOLEAN, TEXT } = DataTypes;
  const [Order, Shop, Region, Item, Label, Labelling] = [
    'order',
    'shop',
    'region',
    'item',
    'label',
    'labelling',
  ].map((name) => sequelize.define(name, { name: TEXT, active: BOOLEAN }, { paranoid: true }));
  const as = (name: string) => (isAliased ? { as: name } : {});
  Order.belongsTo(Shop, as('shop'));
  Shop.hasMany(Order, as('orders'));
  Shop.belongsTo(Region, as('region'));
  Region.hasMany(Shop, as('shops'));
  Order.hasMany(Item, as('items'));
  Item.belongsTo(Label, as('label'));
  Label.hasMany(Item, as('items'));
  Order.belongsToMany(Label, { ...as('labels'), through: Labelling });
  return { Order, Shop, Region, Item, Label, Labelling, as };
}

{
  const { Order, Shop, Region, Item, Label, Labelling } = defineModels();
  await sequelize.sync();
  const row = (id, active, rest?) => ({ id, name: `name ${id}`, active, ...rest });
  const deletedAt = new Date(0);
  await Region.bulkCreate([row(1, true), row(2, false)]);
  await Shop.bulkCreate([
    row(1, true, { regionId: 1 }),
    row(2, false, { regionId: 2 }),
    row(3, true, { regionId: 2, deletedAt }),
  ]);
  await Order.bulkCreate([1, 2, 3, 4].map((id) => row(id, true, { shopId: id < 4 ? id : null })));
  await Label.bulkCreate([row(1, true), row(2, false)]);
  await Item.bulkCreate([
    row(1, true, { orderId: 1, labelId: 1 }),
    row(2, false, { orderId: 1, labelId: 2 }),
    row(3, false, { orderId: 2, labelId: 1 }),
    row(4, true, { orderId: 3, labelId: 1, deletedAt }),
  ]);
  await Labelling.bulkCreate([
    { orderId: 1, labelId: 1, active: false },
    { orderId: 1, labelId: 2, active: true },
    { orderId: 2, labelId: 2, active: false },
  ]);
}

async function run(source: string, find: (projection: object) => Promise<unknown[]>) {
  const project = createProjector(sequelize, {
    Order: { model: 'order' },
    Shop: { model: 'shop' },
    Region: { model: 'region' },
    Item: { model: 'item' },
    Label: { model: 'label' },
  });
  const rootValue = Object.fromEntries(
    ['Order', 'Shop', 'Region'].map((type) => [
      `${type.toLowerCase()}s`,
      (_args, _context, info) => find(project[type](info)),
    ]),
  );
  const { data, errors } = await graphql({ schema, source, rootValue });
  if (errors) throw errors[0].originalError;
  return sorted(Object.values(data)[0]);
}

const where = { active: true };
const idsOf = (rows) => rows.map(({ id }) => id);

/** What a scope of `Order` includes, and the orders that it leaves. */
const INCLUDES = {
  'a required to-one': [
    ({ Shop, as }) => ({ model: Shop, ...as('shop'), where, required: true }),
    [1],
  ],
  'a where, which implies required': [
    ({ Shop, as }) => ({ model: Shop, ...as('shop'), where }),
    [1],
  ],
  'a where that is not required': [
    ({ Shop, as }) => ({ model: Shop, ...as('shop'), where, required: false }),
    [1, 2, 3, 4],
  ],
  'soft-deleted rows': [
    ({ Shop, as }) => ({ model: Shop, ...as('shop'), where, paranoid: false }),
    [1, 3],
  ],
  'a scoped model': [({ Shop, as }) => ({ model: Shop.scope({ where }), ...as('shop') }), [1]],
  'a model whose default scope has a where': [
    ({ Shop, as }) => {
      Shop.addScope('defaultScope', { where });
      return { model: Shop, ...as('shop') };
    },
    [1],
  ],
  'a required list': [({ Item, as }) => ({ model: Item, ...as('items'), where }), [1]],
  'a separate list': [
    ({ Item, as }) => ({ model: Item, ...as('items'), where, separate: true }),
    [1, 2, 3, 4],
  ],
  'a many-to-many': [({ Label, as }) => ({ model: Label, ...as('labels'), where }), [1]],
  'a where on a join table': [
    ({ Label, as }) => ({ model: Label, ...as('labels'), through: { where }, required: true }),
    [1],
  ],
  'a where two deep': [
    ({ Shop, Region, as }) => ({
      ...{ model: Shop, ...as('shop'), required: true },
      include: [{ model: Region, ...as('region'), where }],
    }),
    [1],
  ],
  'a where beneath a list': [
    ({ Item, Label, as }) => ({
      ...{ model: Item, ...as('items'), required: true },
      include: [{ model: Label, ...as('label'), where }],
    }),
    [1, 2],
  ],
};

const SCOPES = {
  default: (Order, include) => (Order.addScope('defaultScope', { include: [include] }), Order),
  named: (Order, include) => (Order.addScope('some', { include: [include] }), Order.scope('some')),
  function: (Order, include) => {
    Order.addScope('some', () => ({ include: [include] }));
    return Order.scope({ method: ['some'] });
  },
};

const EVERYTHING = `{ orders {
  id shop { name region { name } } items { name label { name } } labels { name }
} }`;

/** What Sequelize itself loaded must be in the answer, no more and no less. */
function expectSameRows(answered, loaded) {
  if (Array.isArray(loaded)) {
    expect(answered.map(({ name, id }) => name ?? `name ${id}`)).toEqual(
      loaded.map(({ name }) => name).sort(),
    );
    for (const row of loaded) {
      expectSameRows(
        answered.find(({ name, id }) => name === row.name || id === row.id),
        row,
      );
    }
  } else if (loaded === null) expect(answered).toBeNull();
  else {
    for (const name of ['shop', 'region', 'items', 'label', 'labels']) {
      if (loaded[name] !== undefined) expectSameRows(answered[name], loaded[name]);
    }
  }
}

describe.each(
  Object.keys(SCOPES).flatMap((kind) => [
    [kind, 'with', true],
    [kind, 'without', false],
  ]),
)('a %s scope, on associations %s an alias,', (kind, _with, isAliased) => {
  test.each(Object.keys(INCLUDES))('holds if it includes %s', async (name) => {
    const models = defineModels(isAliased);
    const [include, ids] = INCLUDES[name];
    const Scoped = SCOPES[kind](models.Order, include(models));
    const find = (options) => Scoped.findAll(options);

    expect(idsOf(await run('{ orders { id } }', find))).toEqual(ids);
    const orders = await run(EVERYTHING, find);
    expect(idsOf(orders)).toEqual(ids);
    expectSameRows(orders, await find({}));
  });

  test('decides nothing while it is not in force', async () => {
    const { Order, Shop, Item, as } = defineModels(isAliased);
    Shop.addScope('defaultScope', { where });
    Item.addScope('defaultScope', { where });
    SCOPES[kind](Order, { model: Shop, ...as('shop'), required: true });
    const orders = await run(EVERYTHING, (options) => Order.unscoped().findAll(options));
    expect(orders.map(({ id, shop, items }) => [id, shop?.name, items.length])).toEqual([
      [1, 'name 1', 1],
      [2, undefined, 0],
      [3, undefined, 0],
      [4, undefined, 0],
    ]);
  });
});

describe.each([
  ['with', true],
  ['without', false],
])('on associations %s an alias', (_with, isAliased) => {
  test.each([
    ['by its name', () => ({ association: 'shop', where }), [1]],
    ['by the association', ({ Order }) => ({ association: Order.associations.shop, where }), [1]],
    ['with all the others', () => ({ all: 'BelongsTo', required: true }), [1, 2]],
  ])('a scope holds if it includes a relation %s', async (_name, include, ids) => {
    const models = defineModels(isAliased);
    const Scoped = SCOPES.named(models.Order, include(models));
    expect(idsOf(await run(EVERYTHING, (options) => Scoped.findAll(options)))).toEqual(ids);
  });

  test('the default scope of a list holds at any depth', async () => {
    const { Order, Shop, Region, Item, Label, as } = defineModels(isAliased);
    Item.addScope('defaultScope', { include: [{ model: Label, ...as('label'), where }] });
    Order.addScope('defaultScope', { include: [{ model: Shop, ...as('shop'), where }] });
    const source =
      '{ regions { shops { orders { shop { region { id } } items { id label { name } } } } } }';
    const items = [{ id: 1, label: { name: 'name 1' } }];
    expect(await run(source, (options) => Region.findAll(options))).toEqual([
      { shops: [{ orders: [] }] },
      { shops: [{ orders: [{ shop: { region: { id: 1 } }, items }] }] },
    ]);
  });

  test('a to-one whose scope requires a list drops no parent under a limit', async () => {
    const { Order, Shop, Region, as } = defineModels(isAliased);
    Region.addScope('defaultScope', { include: [{ model: Shop, ...as('shops'), where }] });
    const find = (options) => Order.findAll({ ...options, order: ['id'], limit: 2 });
    expect(await run('{ orders { id shop { region { id } } } }', find)).toEqual([
      { id: 1, shop: { region: { id: 1 } } },
      { id: 2, shop: { region: null } },
    ]);
  });

  test('one more field changes no other, in random selections', { timeout: 0 }, async () => {
    const { Order, Shop, Region, Item, Label, as } = defineModels(isAliased);
    Region.addScope('defaultScope', { where });
    Item.addScope('defaultScope', { include: [{ model: Label, ...as('label'), where }] });
    const Scoped = SCOPES.named(Order, { model: Shop, ...as('shop'), required: true });
    const find = (options) => Scoped.findAll({ ...options, order: ['id'], limit: 3 });
    const selection = fc.noBias(selectionsOf(schema.getType('Order'), 3));
    const withoutExtra = (data) =>
      sorted(
        JSON.parse(
          JSON.stringify(data, (key, value) => (key.startsWith('extra') ? undefined : value)),
        ),
      );
    await fc.assert(
      fc.asyncProperty(selection, selection, async (one, other) => {
        const extra = other.replaceAll(/\w+/g, 'extra_$&: $&');
        const alone = await run(`{ orders { ${one} } }`, find);
        expect(withoutExtra(await run(`{ orders { ${one} ${extra} } }`, find))).toEqual(alone);
      }),
      {
        numRuns: Number(process.env.PROPERTY_RUNS ?? 20),
        seed: Number(process.env.PROPERTY_SEED ?? 1),
        endOnFailure: true,
      },
    );
  });
});

function selectionsOf(type, depth: number): fc.Arbitrary<string> {
  const relations = Object.values(type.getFields())
    .filter((field) => depth > 0 && isObjectType(getNamedType(field.type)))
    .map(({ name, type }) =>
      selectionsOf(getNamedType(type), depth - 1).map((inner) => `${name} { ${inner} }`),
    );
  return fc
    .array(fc.oneof(fc.constant('id'), ...relations), { minLength: 1, maxLength: 2 })
    .map((fields) => fields.join(' '));
}

test('a scope that is written in the call holds', async () => {
  const { Order, Shop } = defineModels();
  const Scoped = Order.scope({ include: [{ model: Shop, as: 'shop', where }] });
  expect(idsOf(await run(EVERYTHING, (options) => Scoped.findAll(options)))).toEqual([1]);
});

test('an include that Sequelize would not merge is an error that says how to write it', async () => {
  const { Order, Item } = defineModels(false);
  const Scoped = Order.scope({ include: [{ model: Item, where }] });
  await expect(run(EVERYTHING, (options) => Scoped.findAll(options))).rejects.toThrow(
    "order.items is included twice, by the projector and by a scope or the call. Write that include as { association: 'items' }",
  );
});

test('an include of the call holds, before or after the projector’s', async () => {
  const { Order } = defineModels();
  const own = { association: 'items', where, required: true };
  for (const add of [(include) => [own, ...include], (include) => [...include, own]]) {
    const find = (options) => Order.findAll({ ...options, include: add(options.include) });
    expect(await run('{ orders { id items { id } } }', find)).toEqual([
      { id: 1, items: [{ id: 1 }] },
    ]);
  }
});

test('a where that is added to the projector’s include filters only the list', async () => {
  const { Order } = defineModels();
  const orders = await run('{ orders { id items { id } } }', (options) => {
    options.include.find(({ as }) => as === 'items').where = where;
    return Order.findAll(options);
  });
  expect(orders.map(({ items }) => idsOf(items))).toEqual([[1], [], [], []]);
});

test('the scope of an association’s target holds', async () => {
  const { Order, Item } = defineModels();
  delete Order.associations.items;
  Order.hasMany(Item.scope({ where }), { as: 'items' });
  const orders = await run('{ orders { id items { id } } }', (options) => Order.findAll(options));
  expect(orders.map(({ items }) => idsOf(items))).toEqual([[1], [], [], []]);
});

test('a list beneath a many-to-many shows no soft-deleted row', async () => {
  const { Order } = defineModels();
  const find = (options) => Order.findAll({ ...options, where: { id: 1 } });
  const [{ labels }] = await run('{ orders { labels { id items { id } } } }', find);
  expect(labels.map(({ items }) => idsOf(items))).toEqual([[1, 3], [2]]);
});

test('paranoid and rejectOnEmpty in the call apply to its own rows, as with a join', async () => {
  const { Order } = defineModels();
  const find = (options) =>
    Order.findAll({ ...options, where: { id: 3 }, paranoid: false, rejectOnEmpty: true });
  expect(await run('{ orders { shop { id } items { id } } }', find)).toEqual([
    { shop: null, items: [] },
  ]);
});

test.each([
  ['the rows', '{ orders { items { id } } }'],
  ['a join', '{ orders { shop { orders { items { id } } } } }'],
  ['a many-to-many', '{ orders { labels { items { id } } } }'],
])(
  'the hook of a list beneath %s inherits paranoid: false from the call',
  async (_name, source) => {
    const { Order, Item } = defineModels();
    Item.beforeFind((find) => {
      if (find.paranoid !== false) find.where = { ...find.where, ...where };
    });
    for (const paranoid of [false, true, undefined]) {
      const find = (options) => Order.findAll({ ...options, where: { id: 1 }, paranoid });
      expect(JSON.stringify(await run(source, find)).includes('"id":2')).toBe(paranoid === false);
    }
  },
);

test('an undeclared field finds all the columns that a scope includes', async () => {
  const { Order, Shop } = defineModels();
  Order.prototype.caption = function () {
    return this.shop.name;
  };
  const Scoped = SCOPES.named(Order, { model: Shop, as: 'shop', where });
  expect(
    await run('{ orders { caption shop { id } } }', (options) => Scoped.findAll(options)),
  ).toEqual([{ caption: 'name 1', shop: { id: 1 } }]);
});

test('a scope’s include reads only the selected columns, into the model’s own class', async () => {
  const { Order, Shop, Item } = defineModels();
  const Scoped = SCOPES.named(Order, { model: Shop, as: 'shop', where });
  let rows;
  await takeStatements();
  await run(
    '{ orders { shop { id } items { id } } }',
    async (options) => (rows = await Scoped.findAll(options)),
  );
  expect((await takeStatements()).map(({ sql }) => sql).join()).not.toMatch('name');
  expect(rows[0].shop.constructor).toBe(Shop);
  expect(rows[0].items[0].constructor).toBe(Item);
});

test('findAndCountAll counts the rows that the scope leaves', async () => {
  const { Order, Shop } = defineModels();
  const Scoped = SCOPES.named(Order, { model: Shop, as: 'shop', where });
  let found;
  await run(EVERYTHING, async (options) => (found = await Scoped.findAndCountAll(options)).rows);
  expect(found.count).toBe(1);
});

test('a scoped model that the call puts into an include holds', async () => {
  const { Order, Item } = defineModels();
  const own = { model: Item.scope({ where }), as: 'items', separate: true, required: false };
  const find = (options) => Order.findAll({ ...options, include: [...options.include, own] });
  const orders = await run('{ orders { id items { id } } }', find);
  expect(orders.map(({ items }) => idsOf(items))).toEqual([[1], [], [], []]);
});

test('a version of Sequelize that applies scopes another way is refused at start-up', () => {
  const order = Object.create(defineModels().Order, { _injectScope: { value: undefined } });
  expect(() => createProjector({ models: { order } })).toThrow('needs Sequelize 6');
});
