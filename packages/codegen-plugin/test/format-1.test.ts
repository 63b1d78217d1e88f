// Users commit generated files. Those in fixtures/format-1 are from release 0.1.0, and must work
// with every later runtime: never regenerate them.
import { has, only } from '@graphql-selected/runtime';
import { buildSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { check } from './support/compile.js';
import { fixture } from './support/generate.js';
import { infoOf, load } from './support/run.js';

const schema = buildSchema(fixture('format-1/schema.graphql'));
const beside = fixture('format-1/generated/beside.ts');

describe.each(['alone', 'beside', 'types-module'])('%s.ts', (name) => {
  const generated = fixture(`format-1/generated/${name}.ts`);

  test('compiles, with the helpers and WithSelections', () => {
    const errors = check(
      generated,
      `import { has, only, selectionOf, type Accessor, type WithSelections } from '@graphql-selected/runtime';
      import type { Resolvers } from './beside.js';
      export const read: Accessor<g.SelectedOrder> = g.selectOrder;
      export const resolvers: WithSelections<Resolvers, g.SelectedTypes> = {
        Query: {
          order(_parent, _args, _context, info) {
            const order = selectionOf(info);
            same<typeof order, g.Selected<'Order'>>(true);
            const limits = [g.select.Order(info).items?.[0].args.limit, only(order.items)?.args.limit];
            same<typeof limits, (number | null | undefined)[]>(true);
            has(order, 'items.order.id');
            // Without strictSelections, types may be mixed.
            const item: g.SelectedItem = g.select.Node(info);
            has(item, 'sku');
            return null;
          },
        },
      };`,
      { 'beside.ts': beside },
    );
    expect(errors).toEqual([]);
  });

  test('runs', () => {
    const { select, selectNode } = load(generated);
    const info = infoOf(
      schema,
      '{ node(id: 1) { id ... on Order { items(filter: {}) { sku } } } }',
    );
    const order = select.Order(info);
    expect(Object.keys(order)).toEqual(['id', 'items']);
    expect(only(order.items)?.args).toEqual({ limit: 20, filter: { inStock: true } });
    expect(has(order, 'items.sku')).toBe(true);
    expect(Object.keys(selectNode(info).$on.Item)).toEqual(['id']);
  });
});
