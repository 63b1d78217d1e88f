import { buildSync } from 'esbuild';
import { buildSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { check } from './support/compile.js';
import { fixture, generate } from './support/generate.js';
import { infoOf, load } from './support/run.js';

const shop = buildSchema(fixture('shop.graphql'));

test('selections are typed from the schema', async () => {
  const errors = check(
    await generate(shop),
    `import { find, has, type Entries } from '@graphql-selected/runtime';
    declare const order: ReturnType<typeof g.select.Order>;
    same<typeof order, g.SelectedOrder>(true);
    same<typeof g.selectOrder, typeof g.select.Order>(true);
    same<g.Selected<'Order'>, g.SelectedOrder>(true);
    same<keyof g.SelectedTypes, 'Item' | 'Node' | 'Order' | 'Query' | 'Result'>(true);
    same<keyof g.SelectedResult, '__typename' | '$on'>(true);
    same<g.SelectedNode['$on'], { readonly Item: g.SelectedItem; readonly Order: g.SelectedOrder }>(true);
    same<g.SelectedItem['order'], Entries<g.SelectedOrder> | undefined>(true);
    same<g.SelectedItem['__typename'], Entries | undefined>(true);

    const limit = order.items?.[0].args.limit;
    same<typeof limit, number | null | undefined>(true);
    const found = find(order, 'items.order.items').map((entry) => entry.args.limit);
    same<typeof found, (number | null)[]>(true);

    // @ts-expect-error a misspelt field
    order.itmes;
    // @ts-expect-error a misspelt argument
    order.items?.[0].args.limt;
    // @ts-expect-error a misspelt path
    has(order, 'items.skew');
    // @ts-expect-error selections are read-only
    delete order.id;`,
  );
  expect(errors).toEqual([]);
});

test('accessors read a real request', async () => {
  const { select, selectOrder } = load(await generate(shop));
  const info = infoOf(shop, '{ order(key: { id: 1 }) { items(filter: {}) { sku } } }');

  expect(select.Order).toBe(selectOrder);
  expect(select.Order(info).items[0].args).toEqual({ limit: 20, filter: { inStock: true } });
  expect(Object.keys(select.Node(info).$on.Order)).toEqual(['items']);
});

test('a bundler drops the accessors that are not used', async () => {
  const generated = (await generate(shop)).replaceAll('export const', 'const');
  const { outputFiles } = buildSync({
    stdin: { contents: `${generated}\nexport { selectOrder };`, loader: 'ts' },
    bundle: true,
    write: false,
    format: 'esm',
    external: ['@graphql-selected/runtime'],
  });
  expect(outputFiles[0]!.text.match(/accessor\("\w+"\)/g)).toEqual(['accessor("Order")']);
});

describe('accessorsFor', () => {
  const schema = `
    input Unreached { a: Int }
    type Query { a: A, other(where: Unreached): Int }
    type A { u: U }
    union U = B
    type B { id: ID }
    type a { id: ID }`;

  test('generates the chosen accessors, and the types beneath them', async () => {
    const generated = await generate(schema, { accessorsFor: ['A'] });
    expect(Object.keys(load(generated))).toEqual(['select', 'selectA']);
    expect(generated).not.toContain('Unreached');
    expect(
      check(
        generated,
        `same<keyof typeof g.select, 'A'>(true);
        same<keyof g.SelectedTypes, 'A' | 'B' | 'U'>(true);`,
      ),
    ).toEqual([]);
  });

  test('renames nothing', async () => {
    const generated = await generate(schema, { accessorsFor: ['a', 'a'] });
    expect(Object.keys(load(generated))).toEqual(['select', 'select$a']);
  });
});

test('a schema with no selectable type compiles', async () => {
  expect(check(await generate('scalar Json'), 'same<keyof g.SelectedTypes, never>(true);')).toEqual(
    [],
  );
});

test('a chain of 5,000 types does not overflow the stack', async () => {
  const types = Array.from({ length: 5000 }, (_, i) => `T${i}`);
  // Listed from the end, so that graphql's own recursion stays shallow.
  const sdl = types.map((name, i) => `type ${name} { next: ${types[i - 1] ?? 'ID'} }`).join('\n');
  expect(await generate(sdl, { accessorsFor: ['T4999'] })).toContain('interface SelectedT0 ');
});
