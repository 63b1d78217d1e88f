// What the language service shows inside WithSelections, under strictSelections.
import { describe, expect, test } from 'vitest';
import { edit } from './support/editor.js';
import { fixture, generate, OFFICIAL, SELECTED, STRICT_OFFICIAL } from './support/generate.js';

const config = { ...STRICT_OFFICIAL, strictSelections: true };
const plugins = [...OFFICIAL, SELECTED];
const files = { 'selections.ts': await generate(fixture('shop.graphql'), config, { plugins }) };

const inMap = (map: string) =>
  edit(
    files,
    `import type { Resolvers, SelectedItem, SelectedTypes } from './selections.js';
    declare function loadItem(item: SelectedItem): void;
    export const resolvers: WithSelections<Resolvers, SelectedTypes> = ${map};`,
    { exactOptionalPropertyTypes: false },
  );
const resolver = (body: string) => `(parent, args, context, info) => { ${body}; return null!; }`;
const inOrder = (body: string) => inMap(`{ Query: { order: ${resolver(body)} } }`);

describe('completes', () => {
  test.each([
    ['selectionOf(info).|', ['__typename', 'history', 'id', 'items', 'total']],
    ['only(selectionOf(info).items)?.args.|', ['filter', 'limit']],
    ['only(selectionOf(info).items)?.fields.|', ['__typename', 'id', 'order', 'sku']],
    ["has(selectionOf(info), '|')", ['__typename', 'history', 'id', 'items', 'total']],
    ["has(selectionOf(info).items, '|')", ['__typename', 'id', 'order', 'sku']],
    ['args.|', ['key']],
  ])('%s', (code, names) => {
    expect(inOrder(code).names()).toEqual(names);
  });

  test("a type's resolvers", () => {
    expect(inMap('{ Query: { | } }').names()).toEqual(['node', 'order', 'search']);
  });

  test('possible types', () => {
    const editor = inMap(`{ Query: { search: ${resolver('selectionOf(info).$on.|')} } }`);
    expect(editor.names()).toEqual(['Item', 'Order']);
  });
});

test.each([
  ['in|fo', '(parameter) info: SelectionInfo<SelectedOrder>'],
  ['const or|der = selectionOf(info)', 'const order: SelectedOrder'],
  ['ar|gs', '(parameter) args: RequireFields<QueryOrderArgs, "key">'],
  ['only(selectionOf(info).items)?.args.li|mit', '(property) limit: number | null | undefined'],
  ['const da|ta = snapshot(selectionOf(info))', 'const data: Snapshot<SelectedOrder>'],
  [
    'const da|ta = snapshot(only(selectionOf(info).items))',
    'const data: Snapshot<SelectedItem> | undefined',
  ],
  ['const da|ta = snapshot(selectionOf(info, "Order"))', 'const data: Snapshot<UntypedSelection>'],
  ['select.Or|der', '(property) Order: StrictAccessor<SelectedOrder>'],
])('hovers over %s', (code, type) => {
  expect(inOrder(code).hover().type).toBe(type);
});

describe('explains', () => {
  test('nothing, where all is right', () => {
    const body = `select.Order(info); select.Node(info); has(selectionOf(info).items, 'sku');
      loadItem(only(selectionOf(info).items)!.fields)`;
    expect(inOrder(body).errors()).toEqual([]);
  });

  test('the accessor of another type', () => {
    expect(inOrder('select.Item(info)').errors()).toMatchInlineSnapshot(`
      [
        "Argument of type 'SelectionInfo<SelectedOrder>' is not assignable to parameter of type 'InfoFor<SelectedItem>'.
        Type 'SelectedOrder' is not assignable to type 'SelectedItem | MayBe<"Item">'.
          Type 'SelectedOrder' is not assignable to type 'SelectedItem'.
            Types of property '$type' are incompatible.
              Type '"Order" | undefined' is not assignable to type '"Item" | undefined'.
                Type '"Order"' is not assignable to type '"Item"'.",
      ]
    `);
  });

  test("another type's selection", () => {
    expect(inOrder('loadItem(select.Order(info))').errors()).toMatchInlineSnapshot(`
      [
        "Argument of type 'SelectedOrder' is not assignable to parameter of type 'SelectedItem'.
        Types of property '$type' are incompatible.
          Type '"Order" | undefined' is not assignable to type '"Item" | undefined'.
            Type '"Order"' is not assignable to type '"Item"'.",
      ]
    `);
  });

  test('a selection beneath a leaf', () => {
    const inTotal = (body: string) => inMap(`{ Order: { total: ${resolver(body)} } }`).errors();
    for (const body of ['selectionOf(info).id', 'select.Order(info)']) {
      expect(inTotal(body)).toEqual([expect.stringContaining('"This field has no subfields."')]);
    }
    expect(inTotal("has(selectionOf(info), 'id')")).toHaveLength(1);
  });

  test('a misspelt field', () => {
    expect(inOrder('selectionOf(info).itms').errors()).toEqual([
      "Property 'itms' does not exist on type 'SelectedOrder'. Did you mean 'items'?",
    ]);
  });

  test('a property of arrays, given as a path in entries', () => {
    const errors = inOrder("has(selectionOf(info).items, 'length')").errors();
    expect(errors).toHaveLength(1);
    expect(errors[0]?.match(/(?<=")\w+(?=")/g)?.sort()).toEqual([
      '__typename',
      'id',
      'length',
      'length',
      'order',
      'sku',
    ]);
  });

  test.each([
    ["has(selectionOf(info), 'items.order.totl')", 'NoSuchField<"totl">'],
    ["has(selectionOf(info), 'items.ordr.total')", 'NoSuchField<"ordr">'],
    ["upstreamQuery(info, { omit: ['total'], add: ['items.skew'] })", 'NoSuchField<"skew">'],
  ])('the wrong segment of %s', (code, named) => {
    expect(inOrder(code).errors()).toEqual([expect.stringContaining(named)]);
  });

  test('an info in place of a selection', () => {
    expect(inOrder('snapshot(info)').errors()).toEqual([
      expect.stringContaining(
        "is not assignable to parameter of type 'SelectionOrEntries | undefined'",
      ),
    ]);
  });

  test('a resolver that the schema lacks', () => {
    expect(inMap('{ Query: { ordr: () => null } }').errors()).toEqual([
      expect.stringMatching(/'ordr' does not exist in type .* Did you mean to write 'order'\?$/),
    ]);
  });
});
