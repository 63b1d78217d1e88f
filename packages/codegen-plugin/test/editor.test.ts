import { describe, expect, test } from 'vitest';
import { check } from './support/compile.js';
import { edit } from './support/editor.js';
import { fixture, generate, OFFICIAL, SELECTED } from './support/generate.js';

const shop = fixture('shop.graphql');

describe.each([
  ['alone', { 'selections.ts': await generate(shop) }],
  [
    'beside the official plugins',
    { 'selections.ts': await generate(shop, {}, { plugins: [...OFFICIAL, SELECTED] }) },
  ],
  [
    'with typesModule',
    {
      'selections.ts': await generate(shop, { typesModule: './types.js' }),
      'types.ts': await generate(shop, {}, { plugins: OFFICIAL }),
    },
  ],
])('%s', (_setup, files) => {
  test.each([
    ['select.|', ['Item', 'Node', 'Order', 'Query', 'Result']],
    ['select.Order(info).|', ['__typename', 'history', 'id', 'items', 'total']],
    ['select.Order(info).items?.[0].args.|', ['filter', 'limit']],
    ['select.Order(info).items?.[0].args.filter?.|', ['inStock', 'or', 'sku']],
    ['select.Order(info).items?.[0].fields.|', ['__typename', 'id', 'order', 'sku']],
    ['select.Result(info).$on.|', ['Item', 'Order']],
  ])('completes %s', (code, names) => {
    expect(edit(files, code).names()).toEqual(names);
  });

  test('completes a path', () => {
    expect(edit(files, "has(select.Order(info), 'items.|')").names()).toContain('items.sku');
  });

  test.each([
    [
      'select.Or|der',
      '(property) Order: Accessor<SelectedOrder>',
      "A customer's purchase.\n\nOrders are never deleted.",
    ],
    ['const or|der = select.Order(info)', 'const order: SelectedOrder', ''],
    [
      'select.Item(info).or|der',
      '(property) SelectedItem.order?: Entries<SelectedOrder> | undefined',
      '',
    ],
    [
      'select.Order(info).items![0].args.li|mit',
      '(property) limit: number | null',
      'The most lines to return.',
    ],
  ])('hovers over %s', (code, type, text) => {
    expect(edit(files, code).hover()).toEqual({ type, text, tags: [] });
  });

  test('hovers over a field with arguments', () => {
    const { type, text } = edit(files, 'select.Order(info).it|ems').hover();
    expect(text).toBe('The lines of the order.');
    expect(type.replace('Input$', '')).toBe(
      '(property) SelectedOrder.items?: Entries<SelectedItem, { readonly limit: number | null; readonly filter?: ItemFilter | null; }> | undefined',
    );
  });

  test('marks a deprecated field and argument', () => {
    const editor = edit(
      files,
      'select.Order(info).to|tal; select.Order(info).history?.[0].args.page',
    );
    expect(editor.hover()).toMatchObject({
      text: 'What the order cost.',
      tags: ['@deprecated Sum the items.'],
    });
    expect(editor.struckOut()).toEqual(["'total' is deprecated.", "'page' is deprecated."]);
    const marked = editor
      .completions()
      .filter((entry) => entry.kindModifiers?.includes('deprecated'));
    expect(marked.map(({ name }) => name)).toEqual(['total']);
  });
});

test('a misspelt path shows the valid choices', async () => {
  const [error] = check(
    await generate(shop),
    `import { has } from '@graphql-selected/runtime';
    declare const order: g.SelectedOrder;
    has(order, 'items.skuu');`,
  );
  expect(error?.match(/items\.\w+(?="( \||'\.))/g)?.sort()).toEqual([
    'items.__typename',
    'items.id',
    'items.order',
    'items.sku',
  ]);
});

test('a description stays text, whatever it holds', async () => {
  const description = JSON.stringify('@deprecated no */ mail a@b.c\r\n@internal `@key`');
  const files = { 'selections.ts': await generate(`type Query { ${description} id: ID }`) };
  expect(edit(files, 'select.Query(info).i|d').hover()).toMatchObject({
    text: '\\@deprecated no *\\/ mail a@b.c\n\\@internal `@key`',
    tags: [],
  });
});

test('disableDescriptions keeps only the deprecations', async () => {
  const files = { 'selections.ts': await generate(shop, { disableDescriptions: true }) };
  expect(edit(files, 'select.Order(info).to|tal').hover()).toMatchObject({
    text: '',
    tags: ['@deprecated Sum the items.'],
  });
});
