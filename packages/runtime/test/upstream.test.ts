import { buildSchema, graphql, GraphQLError } from 'graphql';
import type { GraphQLObjectType, GraphQLResolveInfo } from 'graphql';
import { expect, test } from 'vitest';
import { upstreamQuery } from '@graphql-selected/runtime';

const TYPES = `
  type Query { order(id: ID!): Order node(id: ID!): Node works: [Work!]! count: Int }
  type Mutation { cancel(id: ID!): Order }
  interface Node { id: ID! }
  type Order implements Node { id: ID! note(lang: String!): String total: Int! customer: Customer next: Order }
  type Customer { id: ID! name: String }
  union Work = Book | Film
  type Book { id: ID! title: String }
  type Film { id: Int! title: String }`;

const order = {
  __typename: 'Order',
  id: '1',
  total: 5,
  note: ({ lang }: { lang: string }) => `in ${lang}`,
  customer: { id: '7', name: 'Ada' },
};
const SERVICE = {
  order: ({ id }: { id: string }) =>
    id === '1'
      ? order
      : { ...order, total: new GraphQLError('No total.', { extensions: { code: 'DOWN' } }) },
  node: () => order,
  cancel: () => order,
  count: () => 3,
  works: () => [
    { __typename: 'Book', id: 'b', title: 'B' },
    { __typename: 'Film', id: 2, title: 'F' },
  ],
};

type Options = Parameters<typeof upstreamQuery<GraphQLResolveInfo, string, string>>[1];
type Parent = Record<string, { id: string }>;

async function viaGateway(source: string, options: Options = {}) {
  const sent: { query: string; variables: unknown }[] = [];
  async function forward(info: GraphQLResolveInfo, own: Options) {
    const { query, variables, read } = upstreamQuery(info, own);
    sent.push({ query, variables });
    const response = await graphql({
      schema: buildSchema(TYPES),
      source: query,
      variableValues: variables,
      rootValue: SERVICE,
    });
    const { data, errors } = JSON.parse(JSON.stringify(response));
    return read(data, errors);
  }
  const schema = buildSchema(`${TYPES}
    extend type Query { shipment: Shipment }
    extend type Order { tracking: String }
    extend type Book { shelf: String }
    type Shipment { order: Order }`);
  const fieldsOf = (name: string) => (schema.getType(name) as GraphQLObjectType).getFields();
  fieldsOf('Order')['tracking']!.resolve = ({ id, customer }: Parent) =>
    `${String(id)} for ${customer?.id}`;
  fieldsOf('Book')['shelf']!.resolve = ({ id }: Parent) => `shelf ${String(id)}`;
  const resolve = (_args: unknown, _context: unknown, info: GraphQLResolveInfo) =>
    forward(info, options);
  const rootValue = {
    order: resolve,
    works: resolve,
    cancel: resolve,
    count: resolve,
    shipment: { order: resolve },
  };
  return { ...JSON.parse(JSON.stringify(await graphql({ schema, source, rootValue }))), sent };
}

test('values travel as variables, and each alias gets its own answer', async () => {
  const { data, sent } = await viaGateway(
    'query Mine { order(id: 1) { a: note(lang: "\\") { x") id: note(lang: "de") } }',
  );
  expect(data.order).toEqual({ a: 'in ") { x', id: 'in de' });
  expect(sent).toEqual([
    {
      query:
        'query Mine($v0: ID!, $v1: String!, $v2: String!) { order(id: $v0) { a: note(lang: $v1) id: note(lang: $v2) } }',
      variables: { v0: '1', v1: '") { x', v2: 'de' },
    },
  ]);
});

test.each([
  '{ tracking }',
  '{ id: total ...F } } fragment F on Order { tracking customer { id: name }',
  '{ _0_5Order_id: total tracking id customer { id } }',
])(
  "omit leaves out the gateway's own field, and add brings what it reads: %s",
  async (selection) => {
    const { data, errors, sent } = await viaGateway(`{ order(id: 1) ${selection} }`, {
      omit: ['tracking'],
      add: ['id', 'customer.id'],
    });
    expect(errors).toBeUndefined();
    expect(data.order.tracking).toBe('1 for 7');
    expect(sent[0].query).not.toContain('tracking');
  },
);

test('a fragment loses an omitted field only at that path', async () => {
  const { sent } = await viaGateway(
    '{ order(id: 1) { ...F next { ...F } } } fragment F on Order { id total }',
    { omit: ['next.total'] },
  );
  expect(sent[0].query).toContain('{ ... on Order { id total } next { ... on Order { id } } }');
});

test('paths may go through a possible type', async () => {
  const { data } = await viaGateway('{ works { ... on Book { shelf } ... on Film { title } } }', {
    omit: ['$on.Book.shelf'],
    add: ['id'],
  });
  expect(data.works).toEqual([{ shelf: 'shelf b' }, { title: 'F' }]);
});

test('field and args call another root field, from any resolver', async () => {
  const { data, sent } = await viaGateway('{ shipment { order { total } } }', {
    field: 'node',
    args: { id: '1' },
  });
  expect(data.shipment).toEqual({ order: { total: 5 } });
  expect(sent[0].query).toBe('query($v0: ID!) { node(id: $v0) { ... on Order { total } } }');

  const unknown = await viaGateway('{ shipment { order { id } } }', {
    field: 'byCode',
    args: { code: 'x' },
    argTypes: { code: 'Code!' },
  });
  expect(unknown.sent[0].query).toContain('query($v0: Code!) { byCode(code: $v0)');
  expect(unknown.errors).toMatchObject([
    { message: expect.stringContaining('Code'), path: ['shipment', 'order'] },
  ]);
});

test('a mutation stays a mutation, and a scalar field needs no selection', async () => {
  expect((await viaGateway('mutation { cancel(id: 1) { id } }')).data).toEqual({
    cancel: { id: '1' },
  });
  expect((await viaGateway('{ count }')).data).toEqual({ count: 3 });
});

test('an error that has passed a null up keeps its own path and extensions', async () => {
  const { data, errors } = await viaGateway('{ shipment { mine: order { sum: total } } }', {
    field: 'order',
    args: { id: '2' },
  });
  expect(data).toEqual({ shipment: { mine: null } });
  expect(errors).toEqual([
    { message: 'No total.', path: ['shipment', 'mine', 'sum'], extensions: { code: 'DOWN' } },
  ]);
});

test('a billion paths are not passed on', async () => {
  const fragments = Array.from(
    { length: 30 },
    (_, index) =>
      `fragment F${index} on Order { a: next { ...F${index + 1} } b: next { ...F${index + 1} } }`,
  );
  const { errors, sent } = await viaGateway(
    `{ order(id: 1) { ...F0 } } ${fragments.join(' ')} fragment F30 on Order { id }`,
  );
  expect([errors[0].extensions.code, sent]).toEqual(['SELECTION_TOO_LARGE', []]);
});

test.each<[string, Options, string]>([
  [
    'order(id: 1)',
    { omit: ['trakcing'] },
    'omit has "trakcing", but there is no "trakcing" there.',
  ],
  ['order(id: 1)', { add: ['customer'] }, 'Name a field beneath it, as in "customer.id".'],
  ['order(id: 1)', { add: ['note'] }, '"note" needs arguments'],
  ['order(id: 1)', { field: 'a { b }' }, 'field must be the name of a root field'],
  ['order(id: 1)', { args: { code: 1 } }, "Give its type, as in argTypes: { code: 'ID!' }."],
  ['shipment { order', {}, 'Shipment.order is no root field.'],
])('misuse names its fix: %s %j', async (field, options, message) => {
  const { errors } = await viaGateway(
    `{ ${field} { id } ${field.includes('{') ? '}' : ''} }`,
    options,
  );
  expect(errors[0].message).toContain(message);
});
