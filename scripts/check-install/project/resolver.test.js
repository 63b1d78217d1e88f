/* global expect, require, test -- Jest runs this file as CommonJS */
/* eslint-disable @typescript-eslint/no-require-imports */
const { readFileSync } = require('node:fs');
const { snapshot } = require('@graphql-selected/runtime');
const { resolveInfo } = require('@graphql-selected/runtime/testing');
const { buildSchema } = require('graphql');
const { select } = require('./out/generated/alone.js');

const schema = buildSchema(readFileSync('schema.graphql', 'utf8'));
const selected = (fields) =>
  select.Order(resolveInfo({ schema, source: `{ order(id: 1) { ${fields} } }`, path: 'order' }));

test('arguments arrive with their defaults', () => {
  const { items } = selected('items(filter: {}) { sku }');
  expect(items.map(({ args }) => args)).toEqual([{ limit: 10, filter: { status: 'OPEN' } }]);
});

test('snapshots are equal only if arguments and subfields are', () => {
  const first = snapshot(selected('items(limit: 1) { sku }'));
  expect(first).toEqual(snapshot(selected('items(limit: 1) { sku }')));
  expect(first).not.toEqual(snapshot(selected('items(limit: 2) { sku }')));
  expect(first).not.toEqual(snapshot(selected('items(limit: 1) { note }')));
});
