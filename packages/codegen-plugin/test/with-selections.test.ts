// The runtime's WithSelections, over what typescript-resolvers really generates.
import { readFileSync } from 'node:fs';
import { buildSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { check } from './support/compile.js';
import { generate, OFFICIAL, SELECTED, STRICT_OFFICIAL } from './support/generate.js';

const schema = buildSchema(
  `
  scalar When
  enum Status { OPEN, SHIPPED }
  interface Node { id: ID! }
  interface Media @key(fields: "id") { id: ID! }
  type Film implements Media @key(fields: "id") { id: ID!, minutes: Int }
  type Order implements Node @key(fields: "id") {
    id: ID!, status: Status, placed: When, customer: Customer!, items(limit: Int! = 20): [Item!]!
  }
  type Customer implements Node { id: ID!, name: String! }
  type Item { sku: String! }
  union Result = Order | Customer
  type Query { order(id: ID!): Order, node(id: ID!): Node, search: [[Result!]], count: Int! }
  type Subscription { shipped(id: ID!): Order! }`,
  { assumeValid: true },
);

const MODELS = `import type { GraphQLResolveInfo } from 'graphql';
  export interface Context { readonly user: string }
  export interface OrderRow { id: string; customerId: string }
  export interface CachingInfo extends GraphQLResolveInfo { cacheFor(seconds: number): void }
  export type Logged<Result, Parent, Context, Args> =
    (parent: Parent, args: Args, context: Context & { log(): void }, info: GraphQLResolveInfo) => Result;`;

const HEADER = `import { selectionOf, type WithSelections } from '@graphql-selected/runtime';
  import type { Context, OrderRow } from './models.js';
  type Typed = WithSelections<g.Resolvers, g.SelectedTypes>;
  declare const row: OrderRow;
  declare function stream<Event>(event: Event): AsyncIterable<Event>;
  declare function typeOf<Actual>(value: Actual): { is<Expected>(same: Same<Actual, Expected>): void };`;

async function errorsIn(code: string, config: object = {}) {
  const shared = {
    ...STRICT_OFFICIAL,
    strictSelections: true,
    contextType: './models.js#Context',
    mappers: { Order: './models.js#OrderRow' },
    ...config,
  };
  const generated = await generate(schema, shared, { plugins: [...OFFICIAL, SELECTED] });
  const options = { noUnusedLocals: false, isolatedDeclarations: false };
  return check(generated, `${HEADER}\n${code}`, { 'models.ts': MODELS }, options);
}

test.each([
  {},
  { strictSelections: false },
  { useIndexSignature: true },
  { makeResolverTypeCallable: true },
  { noSchemaStitching: false },
  { immutableTypes: true },
  { federation: true },
  { wrapFieldDefinitions: true, allowParentTypeOverride: true },
  { addInterfaceFieldResolverTypes: true },
  { customResolveInfo: './models.js#CachingInfo' },
])(
  'keeps mappers, context and arguments, and goes back into Resolvers, with %j',
  async (config) => {
    const errors = await errorsIn(
      `const resolvers: Typed = {
      Query: {
        order: async (_parent, args, context, info) => {
          typeOf(args.id).is<string>(true);
          typeOf(context).is<Context>(true);
          typeOf(selectionOf(info)).is<g.SelectedOrder>(true);
          return row;
        },
        search(_parent, _args, _context, info) {
          typeOf(selectionOf(info)).is<g.SelectedResult>(true);
          return [[row]];
        },
        count: () => 1,
      },
      Order: {
        items: (order, { limit }, _context, info) => {
          typeOf(order).is<OrderRow>(true);
          typeOf(limit).is<number>(true);
          typeOf(selectionOf(info)).is<g.SelectedItem>(true);
          return [];
        },
        // @ts-expect-error -- the result is still checked
        customer: () => ({ id: 1 }),
      },
      Node: { __resolveType: () => 'Order' },
    };
    const plain: g.Resolvers = resolvers;
    const again: Typed = plain;`,
      config,
    );
    expect(errors).toEqual([]);
  },
);

test('leaves scalars, enums and type resolvers alone, and knows no other key', async () => {
  const errors = await errorsIn(
    `type Of<Resolvers, Type extends keyof Resolvers> = NonNullable<Resolvers[Type]>;
    same<Typed['When'], g.Resolvers['When']>(true);
    same<Typed['Status'], g.Resolvers['Status']>(true);
    same<Of<Typed, 'Node'>['__resolveType'], g.NodeResolvers['__resolveType']>(true);
    same<Of<Typed, 'Order'>['__isTypeOf'], g.OrderResolvers['__isTypeOf']>(true);
    same<keyof Typed, keyof g.Resolvers>(true);
    same<keyof Of<Typed, 'Order'>, keyof g.OrderResolvers>(true);`,
    { enumValues: { Status: { OPEN: 0, SHIPPED: 1 } } },
  );
  expect(errors).toEqual([]);
});

test('keeps the resolvers that avoidOptionals requires', async () => {
  const errors = await errorsIn("const query: Typed['Query'] = { count: () => 1 };", {
    avoidOptionals: { query: true },
  });
  expect(errors).toEqual([expect.stringMatching(/is missing .*: order, node, search\n/)]);
});

test('serves { resolve } objects, and those of stitching', async () => {
  const errors = await errorsIn(
    `const resolvers: Typed = {
      Order: {
        items: {
          resolve: (order, _args, _context, info) => {
            typeOf(order).is<OrderRow>(true);
            typeOf(selectionOf(info)).is<g.SelectedItem>(true);
            return [];
          },
        },
        customer: {
          selectionSet: '{ id }',
          resolve(order, _args, _context, info) {
            typeOf(selectionOf(info)).is<g.SelectedCustomer>(true);
            return { id: order.customerId, name: '' };
          },
        },
      },
    };`,
    { noSchemaStitching: false },
  );
  expect(errors).toEqual([]);
});

describe('a subscription', () => {
  const subscribe = (event: string) => `subscribe(_parent, { id }, context, info) {
    typeOf(id).is<string>(true);
    typeOf(context).is<Context>(true);
    typeOf(selectionOf(info)).is<g.SelectedOrder>(true);
    return stream(${event});
  }`;

  test.each([
    ['subscribe alone', `{ ${subscribe('{ shipped: row }')} }`],
    ['a function that returns the object', `() => ({ ${subscribe('{ shipped: row }')} })`],
    [
      'subscribe and resolve',
      `{
        ${subscribe('row')},
        resolve(event: OrderRow, _args, _context, info) {
          typeOf(selectionOf(info)).is<g.SelectedOrder>(true);
          return event;
        },
      }`,
    ],
  ])('may be %s', async (_form, resolver) => {
    const code = `const resolvers: Typed = { Subscription: { shipped: ${resolver} } };
      const plain: g.Resolvers = resolvers;`;
    expect(await errorsIn(code)).toEqual([]);
  });

  test('must still yield its own field, unless it has resolve', async () => {
    const code =
      'const resolvers: Typed = { Subscription: { shipped: { subscribe: () => stream(1) } } };';
    expect(await errorsIn(code)).toHaveLength(1);
  });
});

test('in __resolveReference, the selection is that of the union of entities', async () => {
  const errors = await errorsIn(
    `const resolvers: Typed = {
      Order: {
        __resolveReference(reference, context, info) {
          typeOf(reference.id).is<string>(true);
          typeOf(context).is<Context>(true);
          typeOf(selectionOf(info).$on.Order).is<g.SelectedOrder>(true);
          g.select.Order(info);
          g.select.Node(info);
          // @ts-expect-error -- it would be undefined, whatever the client selected
          selectionOf(info).items;
          // @ts-expect-error -- another entity
          g.select.Film(info);
          return row;
        },
      },
      Media: {
        __resolveType: () => 'Film',
        __resolveReference(_reference, _context, info) {
          typeOf(selectionOf(info).$on.Film).is<g.SelectedFilm>(true);
          g.select.Media(info);
          return null;
        },
      },
    };`,
    { federation: true },
  );
  expect(errors).toEqual([]);
});

test('a map written with satisfies can be exported with its inferred type', async () => {
  const code = `export const resolvers = {
    Order: {
      __resolveReference: (_reference, _context, _info) => row,
      id: (order, _args, _context, _info) => order.id,
      items: (_order, _args, _context, _info) => [],
    },
  } satisfies Typed;
  const plain: g.Resolvers = resolvers;`;
  expect(await errorsIn(code, { federation: true })).toEqual([]);
});

test('optionalInfoArgument leaves info optional', async () => {
  const errors = await errorsIn(
    `const resolvers: Typed = {
      Query: {
        order(_parent, _args, _context, info) {
          typeOf(info && selectionOf(info)).is<g.SelectedOrder | undefined>(true);
          return row;
        },
      },
      Order: {
        __resolveReference(_reference, _context, info) {
          typeOf(info && g.select.Order(info)).is<g.SelectedOrder | undefined>(true);
          return row;
        },
      },
      Subscription: {
        shipped: {
          subscribe(_parent, _args, _context, info) {
            typeOf(info && selectionOf(info)).is<g.SelectedOrder | undefined>(true);
            return stream({ shipped: row });
          },
        },
      },
    };
    const plain: g.Resolvers = resolvers;
    resolvers.Query?.order?.({}, { id: '1' }, { user: '' });`,
    { optionalInfoArgument: true, makeResolverTypeCallable: true, federation: true },
  );
  expect(errors).toEqual([]);
});

test.each([
  [{ customResolveInfo: './models.js#CachingInfo' }, 'info.cacheFor(60)'],
  [{ customResolverFn: './models.js#Logged' }, 'context.log()'],
])('keeps what %j adds', async (config, use) => {
  const code = `const query: Typed['Query'] = {
    order(_parent, _args, context, info) {
      ${use};
      typeOf(selectionOf(info)).is<g.SelectedOrder>(true);
      // @ts-expect-error -- the field returns an Order
      g.select.Item(info);
      return row;
    },
  };`;
  expect(await errorsIn(code, config)).toEqual([]);
});

test('a type that accessorsFor leaves out keeps its plain resolvers', async () => {
  const code = `same<Typed['Query'], g.Resolvers['Query']>(true);
    const order: Typed['Order'] = {
      items: (_order, _args, _context, info) => (selectionOf(info).sku ? [] : []),
    };`;
  expect(await errorsIn(code, { accessorsFor: ['Order'] })).toEqual([]);
});

test('a function that makes a resolver can infer every type from its place', async () => {
  const errors = await errorsIn(
    `declare function forAll<Parent, Args, Context, Info, Result>(
      load: (parents: Parent[], args: Args, context: Context, info: Info) => Result[],
    ): (parent: Parent, args: Args, context: Context, info: Info) => Promise<Result>;
    const order: Typed['Order'] = {
      items: forAll((orders, { limit }, context, info) => {
        typeOf(orders).is<OrderRow[]>(true);
        typeOf(limit).is<number>(true);
        typeOf(context).is<Context>(true);
        typeOf(selectionOf(info)).is<g.SelectedItem>(true);
        return orders.map(() => [{ sku: '' }]);
      }),
    };`,
  );
  expect(errors).toEqual([]);
});

test.each([
  ['g.QueryResolvers, g.SelectedTypes', '{ count: () => 1 }', 'takes the whole Resolvers type'],
  ['g.QueryResolvers, g.SelectedQuery', '{ order: () => row }', 'takes the whole Resolvers type'],
  ['g.Resolvers, g.SelectedQuery', '{ Query: { count: () => 1 } }', 'must be SelectedTypes'],
])('WithSelections<%s> says what to pass', async (given, value, message) => {
  for (const config of [{}, { useIndexSignature: true }]) {
    const errors = await errorsIn(`const wrong: WithSelections<${given}> = ${value};`, config);
    expect(errors).toEqual([expect.stringContaining(message)]);
  }
});

test("the documented wrapper keeps a resolver's types", async () => {
  const page = readFileSync(new URL('../../../docs/configuration.md', import.meta.url), 'utf8');
  const [wrapper] = /^export function authorized.*?^\}$/ms.exec(page)!;
  const errors = await errorsIn(`import type { GraphQLResolveInfo } from 'graphql';
    ${wrapper}
    const resolvers: Typed = {
      Query: {
        order: authorized(async (_parent, args, context, info) => {
          typeOf(args.id).is<string>(true);
          typeOf(context).is<Context>(true);
          typeOf(selectionOf(info)).is<g.SelectedOrder>(true);
          return row;
        }),
      },
      Order: {
        items: authorized(authorized((order, _args, _context, info) => {
          typeOf(order).is<OrderRow>(true);
          typeOf(selectionOf(info)).is<g.SelectedItem>(true);
          return [];
        })),
        // @ts-expect-error -- the result is still checked
        customer: authorized(() => ({ id: 1 })),
      },
    };`);
  expect(errors).toEqual([]);
});
