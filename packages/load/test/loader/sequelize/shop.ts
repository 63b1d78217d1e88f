// A shop whose models each test defines anew, so that it can give them its own scopes and hooks.
import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { DataTypes, Sequelize } from 'sequelize';
import { createLoader } from '../../../src/orms/sequelize.js';
import type { Untyped } from '../../support/data.js';
import { openDatabase } from '../support/database.js';
import { optionsFor } from './connect.js';

const { BOOLEAN, INTEGER, STRING } = DataTypes;

const TYPE_DEFS = `
  type Query {
    shops: [Shop!]!, orders: [Order!]!, items: [Item!]!, labels: [Label!]!
    orderPage(first: Int, after: String): OrderPage!
    given: [Order!]!
  }
  type Shop { id: Int!, name: String!, orders(limit: Int): [Order!]!, orderCount: Int! }
  type Order {
    id: Int!, name: String, caption: String, shop: Shop
    items: [Item!]!, itemCount: Int!, itemPage(first: Int, after: String): ItemPage!
    labels: [Label!]!, firstLabel: [Label!]!, labelCount: Int!
    labelPage(first: Int, after: String): LabelPage!
  }
  type Item { id: Int!, name: String!, order: Order }
  type Label { id: Int!, name: String!, caption: String, orders: [Order!]! }
  type OrderPage { nodes: [Order!]!, totalCount: Int!, pageInfo: PageInfo! }
  type ItemPage { nodes: [Item!]!, totalCount: Int!, pageInfo: PageInfo! }
  type LabelPage { nodes: [Label!]!, totalCount: Int!, pageInfo: PageInfo! }
  type PageInfo { hasNextPage: Boolean!, endCursor: String }`;

const FIELDS = {
  Shop: { orders: { limit: ({ args }) => args.limit }, orderCount: { count: 'orders' } },
  Order: {
    itemCount: { count: 'items' },
    itemPage: { relation: 'items' },
    firstLabel: { relation: 'labels', limit: 1 },
    labelCount: { count: 'labels' },
    labelPage: { relation: 'labels' },
  },
};

const row = (id: number, active: boolean, rest?: object) => ({
  id,
  active,
  name: `n${id}`,
  ...rest,
});
const deletedAt = new Date('2020-01-01');

/** The second of each kind is not active, and the last is deleted. */
const ROWS = {
  Shop: [row(1, true), row(2, false), row(3, true, { deletedAt })],
  Order: [
    row(1, true, { shopId: 1 }),
    row(2, false, { shopId: 1 }),
    row(3, true, { shopId: 2 }),
    row(4, true, { shopId: 3 }),
    row(5, true, { shopId: 1, deletedAt }),
  ],
  Item: [
    row(1, true, { orderId: 1 }),
    row(2, false, { orderId: 1 }),
    row(3, true, { orderId: 1 }),
    row(4, false, { orderId: 2 }),
    row(5, true, { orderId: 3 }),
    row(6, true, { orderId: 5 }),
    row(7, true, { orderId: 4, deletedAt }),
  ],
  Label: [row(1, true), row(2, false), row(3, true, { deletedAt })],
  Labelling: [
    row(1, true, { orderId: 1, labelId: 1 }),
    row(2, false, { orderId: 1, labelId: 2 }),
    row(3, true, { orderId: 1, labelId: 3 }),
    row(4, true, { orderId: 2, labelId: 2 }),
    row(5, true, { orderId: 3, labelId: 1 }),
    row(6, true, { orderId: 4, labelId: 1, deletedAt }),
  ],
};

export async function openShop() {
  const database = await openDatabase();
  const options = optionsFor(database);
  const sequelize = new Sequelize(options);

  /** `attributes` adds to a model's, and `through` to the options of the join table. */
  function defineModels({ attributes = {}, through = {}, paranoid = true }: Untyped = {}): Untyped {
    const [Shop, Order, Item, Label, Labelling] = Object.keys(ROWS).map((name): Untyped => {
      const id = { type: INTEGER, primaryKey: true };
      const own = { id, name: STRING, active: BOOLEAN, ...attributes[name] };
      return sequelize.define(name, own, { timestamps: true, paranoid });
    });
    Shop.hasMany(Order, { as: 'orders', foreignKey: 'shopId' });
    Order.belongsTo(Shop, { as: 'shop', foreignKey: 'shopId' });
    Order.hasMany(Item, { as: 'items', foreignKey: 'orderId' });
    Item.belongsTo(Order, { as: 'order', foreignKey: 'orderId' });
    Order.hasMany(Labelling, { as: 'labellings', foreignKey: 'orderId' });
    Labelling.belongsTo(Label, { as: 'label', foreignKey: 'labelId' });
    for (const [source, as, target, foreignKey, otherKey] of [
      [Order, 'labels', Label, 'orderId', 'labelId'],
      [Label, 'orders', Order, 'labelId', 'orderId'],
    ]) {
      const joinTable = { model: Labelling, ...through };
      source.belongsToMany(target, { as, through: joinTable, foreignKey, otherKey });
    }
    return { Shop, Order, Item, Label, Labelling };
  }

  // The tables have no unique key on a pair, so that a test can repeat one.
  const models = defineModels({ through: { unique: false } });
  for (const [name, rows] of Object.entries(ROWS)) {
    await models[name].sync();
    await models[name].bulkCreate(rows);
  }
  const close = () => sequelize.close().then(database.close);
  return { database, options, sequelize, defineModels, close };
}

/** Returns a function that runs a query, and throws its first error. `Query.given` is the context's. */
export function serve(sequelize: Untyped, { mapping = {}, resolvers, options }: Untyped = {}) {
  const types = ['Shop', 'Order', 'Item', 'Label'];
  const merged = types.map((type) => {
    const fields = { ...FIELDS[type], ...mapping[type]?.fields };
    return [type, { ...mapping[type], fields }];
  });
  const loader: Untyped = createLoader(sequelize, Object.fromEntries(merged), options);
  const root = (call) => (_parent, _args, context, info) => call({ info, context });
  const Query = {
    ...Object.fromEntries(types.map((type) => [`${type.toLowerCase()}s`, root(loader[type].many)])),
    orderPage: root(loader.Order.page),
    given: (_parent, _args, { given }) => given,
  };
  const schema = loader.attach(
    makeExecutableSchema({ typeDefs: TYPE_DEFS, resolvers: { Query, ...resolvers } }),
  );
  return async (source: string, contextValue = {}): Promise<Untyped> => {
    const { data, errors } = await graphql({ schema, source, contextValue });
    if (errors) throw errors[0].originalError?.cause ?? errors[0];
    return data;
  };
}
