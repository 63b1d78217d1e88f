// Starts the shop, sends it a few operations, and prints what each one made it do.
import type { ApolloServerPlugin } from '@apollo/server';
import { selectionOf, walk } from '@graphql-selected/runtime';
import { parse, print } from 'graphql';
import { inspect } from 'node:util';
import { connect } from './db/connect.js';
import { setUp } from './db/set-up.js';
import { exitWith } from './exit-with.js';
import { readableSql } from './readable-sql.js';
import { serve } from './server.js';

const queries = {
  'One column, and its key': '{ order(id: 1) { total } }',
  'A nested limit reaches the SQL': `{
    order(id: 2) {
      customer { name }
      items(limit: 2) { quantity product { name inventory { inStock } } }
    }
  }`,
  'Each alias gets its own rows, and the default limit applies': `{
    order(id: 5) { one: items(limit: 1) { product { name } } all: items { sku } }
  }`,
  'A connection and an interface: one statement per relation, not per row': `{
    orders(first: 2, status: PAID) {
      nodes {
        payment { amount ... on CardPayment { last4 } }
        items(limit: 1) { product { reviews(first: 1) { rating } } }
      }
    }
  }`,
  'A union': `{
    search(text: "copper b") { ... on Product { sku } ... on Customer { email } }
  }`,
  'A field that is not in the database': '{ order(id: 4) { status tracking { number } } }',
  'A bad limit is refused': '{ order(id: 1) { items(limit: -1) { sku } } }',
};
const mutations = {
  'A mutation loads what its payload asks for': `mutation {
    placeOrder(input: { customerId: 1, items: [{ productId: 1, quantity: 2 }] }) {
      order { total customer { name } }
    }
  }`,
};

const selected: string[] = [];
const recordSelections: ApolloServerPlugin = {
  requestDidStart: () =>
    Promise.resolve({
      executionDidStart: () =>
        Promise.resolve({
          willResolveField: ({ info }) => {
            if (info.path.prev) return;
            walk(selectionOf(info), {
              until: ({ parentType, name, alias, args }, { depth }) => {
                const details = [
                  alias && `as ${alias}`,
                  Object.keys(args).length && show({ ...args }),
                ];
                const line = [`${parentType}.${name}`, ...details.filter(Boolean)].join(' ');
                selected.push('  '.repeat(depth - 1) + line);
              },
            });
          },
        }),
    }),
};

const statements: string[] = [];
function logQuery(statement: string, parameters: unknown[]): void {
  const lines = readableSql(statement);
  statements.push(parameters.length ? `${lines}\n  -- ${JSON.stringify(parameters)}` : lines);
}

process.on('uncaughtException', exitWith);
const { DATABASE_URL } = process.env;
const { db, close } = await connect(DATABASE_URL, { logQuery });
await setUp(db);
const { url, stop } = await serve(db, 0, [recordSelections]);
process.off('uncaughtException', exitWith);

// The demo places no order in a database that outlives it.
for (const [title, query] of Object.entries({ ...queries, ...(!DATABASE_URL && mutations) })) {
  selected.length = statements.length = 0;
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query }),
  });
  console.log(`\n━━ ${title}`);
  section('Query', print(parse(query)));
  section('Selected', selected.join('\n'));
  section('SQL', statements.join('\n') || 'none');
  section('Response', show(await response.json()));
}
await stop();
await close();

function section(heading: string, text: string): void {
  console.log(`\n${heading}\n${text.replace(/^/gm, '  ')}`);
}

function show(value: unknown): string {
  return inspect(value, { depth: null, compact: 6, breakLength: 96 });
}
