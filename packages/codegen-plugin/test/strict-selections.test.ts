import {
  buildSchema,
  doTypesOverlap,
  isCompositeType,
  isObjectType,
  type GraphQLCompositeType,
} from 'graphql';
import { describe, expect, test } from 'vitest';
import { check } from './support/compile.js';
import { generate } from './support/generate.js';
import { infoOf, load } from './support/run.js';

const schema = buildSchema(`
  interface Node { id: ID! }
  interface Owned implements Node { id: ID!, owner: Customer }
  interface Unused { id: ID! }
  type Order implements Node & Owned { id: ID!, owner: Customer, items(limit: Int): [Item!]! }
  type Customer implements Node { id: ID!, orders: OrderConnection }
  type Item { id: ID!, sku: String }
  type Twin { id: ID!, sku: String }
  type OrderConnection { nodes: [Order!]! }
  union Result = Order | Item
  union Stock = Item | Twin
  type Query {
    Node: Node, Owned: Owned, Unused: Unused, Order: Order, Customer: Customer, Item: Item
    Twin: Twin, OrderConnection: OrderConnection, Result: Result, Stock: Stock, Query: Query
  }`);
const names = Object.values(schema.getTypeMap())
  .filter((type) => isCompositeType(type) && !type.name.startsWith('__'))
  .map(({ name }) => name);
const pairs = names.flatMap((one) => names.map((other) => [one, other] as const));
const typeOf = (name: string) => schema.getType(name) as GraphQLCompositeType;
const overlap = ([one, other]: readonly [string, string]) =>
  doTypesOverlap(schema, typeOf(one), typeOf(other));

const strict = await generate(schema, { strictSelections: true });
const HEADER = `import * as runtime from '@graphql-selected/runtime';
  import type { GraphQLResolveInfo } from 'graphql';
  declare const info: GraphQLResolveInfo;
  declare function infoOf<Name extends keyof g.SelectedTypes>(name: Name): runtime.SelectionInfo<g.Selected<Name>>;
  declare function take<Selection>(selection: Selection): void;
  void [runtime, info, infoOf, take];`;

/** Those of the statements that do not compile. */
const refused = (generated: string, statements: string[]) =>
  check(generated, [HEADER, ...statements].join('\n')).map((error) => error.split('\n> ')[1]);

test("no selection passes for another type's, even with the same fields", () => {
  const pass = ([from, to]: readonly string[]) => `take<g.Selected${to}>(g.select.${from}(info));`;
  const different = pairs.filter(([from, to]) => from !== to);
  expect(refused(strict, pairs.map(pass))).toEqual(different.map(pass));
});

test('an accessor compiles only on an info whose field can return its type', () => {
  const unrelated = pairs.filter((pair) => !overlap(pair));
  const read = ([returned, as]: readonly string[]) => `g.select.${as}(infoOf('${returned}'));`;
  expect(unrelated).toContainEqual(['Customer', 'Order']);
  expect(refused(strict, pairs.map(read))).toEqual(unrelated.map(read));
});

test('the runtime reads every info that the compiler lets through', () => {
  const { select } = load(strict);
  for (const [returned, as] of pairs.filter(overlap)) {
    const selection = select[as](infoOf(schema, `{ ${returned} { __typename } }`));
    if (as !== 'Unused')
      expect(Object.keys(selection), `${returned} as ${as}`).toEqual(['__typename']);
  }
});

test('without the option, types may be mixed', async () => {
  const objects = pairs.filter((pair) => pair.every((name) => isObjectType(schema.getType(name))));
  const statements = objects.map(([one, other]) => `g.select.${one}(infoOf('${other}'));`);
  statements.push('take<g.SelectedCustomer>(g.select.Order(info));');
  expect(refused(await generate(schema), statements)).toEqual([]);
  expect(await generate(schema, { strictSelections: false })).toBe(await generate(schema));
});

describe('what is right still compiles', () => {
  test('narrowing, the helpers and paths', () => {
    const statements = [
      'const order = g.select.Order(info);',
      'take<g.SelectedOrder>(g.select.Node(info).$on.Order);',
      'take<g.SelectedItem | undefined>(runtime.merge(order.items));',
      'take<g.SelectedItem | undefined>(runtime.only(order.items)?.fields);',
      'take<g.SelectedItem>(runtime.merge(order.items) ?? {});',
      "take<g.SelectedItem | undefined>(runtime.merge(runtime.find(order, 'owner.orders.nodes.items')));",
      'take<g.SelectedOrder | undefined>(runtime.connectionNodes(g.select.OrderConnection(info)));',
      "runtime.has(g.select.Result(info), '$on.Order.items.sku');",
      "runtime.has(order.items, 'sku');",
      'runtime.snapshot(order).items;',
      'runtime.selectionKey(order);',
      'runtime.fieldMap(order);',
      'runtime.walk(order, { until: () => false });',
      "same<keyof g.SelectedItem, '__typename' | 'id' | 'sku'>(true);",
    ];
    expect(refused(strict, statements)).toEqual([]);
  });

  test('functions that serve several types', () => {
    const statements = [
      "take<Pick<g.SelectedOrder, 'id'>>(g.select.Customer(info));",
      'take<g.SelectedOrder | g.SelectedCustomer>(g.select.Customer(info));',
      'take<runtime.Accessor<g.SelectedOrder>>(g.select.Order);',
      'take<runtime.Accessor<unknown>[]>(Object.values(g.select));',
      'const read = <S,>(accessor: runtime.Accessor<S>) => accessor(info);',
      'take<g.SelectedOrder>(read(g.select.Order));',
      "((given: runtime.InfoFor<g.SelectedOrder>) => g.select.Order(given))(infoOf('Node'));",
    ];
    expect(refused(strict, statements)).toEqual([]);
  });
});

test('the name is no field and no path', () => {
  const statements = ['g.select.Order(info).$type;', "runtime.has(g.select.Order(info), '$type');"];
  expect(refused(strict, statements)).toEqual(statements);
});
