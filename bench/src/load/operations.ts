import { buildASTSchema, extendSchema, parse, visit } from 'graphql';
import { typeDefs } from '../../../examples/apollo/src/server.js';

/**
 * The shop's schema with no arguments on its lists. A projector stops at a relation that takes
 * some, so here it has the whole selection to read.
 */
export const schema = extendSchema(
  buildASTSchema(
    visit(parse(typeDefs), { FieldDefinition: (field) => ({ ...field, arguments: [] }) }),
  ),
  parse('extend type Query { firstOrders(count: Int!): [Order!]! }'),
);

const ordersWith = (fields: string): string =>
  `query ($count: Int!) { firstOrders(count: $count) { ${fields} } }`;

export const NESTED = ordersWith(`
  total
  customer { name }
  payment { amount ... on CardPayment { last4 } }
  items { quantity product { name inventory { inStock } reviews { rating author { name } } } }
`);

export const OPERATIONS = {
  flat: ordersWith('id status total'),
  nested: NESTED,
  aliased: ordersWith(`
    id status placedAt total
    buyer: customer { id name orders { id total } }
    contact: customer { email orders { status placedAt } }
    payment { amount paidAt ... on CardPayment { last4 } ... on BankTransfer { reference } }
    lines: items { id sku quantity product { sku name inventory { inStock warehouse } } }
    prices: items { unitPrice product { price description reviews { body author { name } } } }
  `),
};
