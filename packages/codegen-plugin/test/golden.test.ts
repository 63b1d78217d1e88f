import { buildASTSchema, parse } from 'graphql';
import { describe, expect, test } from 'vitest';
import { BUNDLER, compile } from './support/compile.js';
import { fixture, generate } from './support/generate.js';

describe.each(['shop', 'awkward'])('%s.graphql', (name) => {
  const schema = fixture(`${name}.graphql`);

  test('gives the golden file', async () => {
    await expect(await generate(schema)).toMatchFileSnapshot(`fixtures/${name}.golden.ts`);
  });

  test.each([
    ['nodenext', {}],
    ['bundler', BUNDLER],
  ])('compiles under the strictest flags with %s resolution', async (_name, options) => {
    expect(compile({ 'selections.ts': await generate(schema) }, options)).toEqual([]);
  });

  test('gives the same file whatever the order of its types', async () => {
    const document = parse(schema);
    const reversed = { ...document, definitions: document.definitions.toReversed() };
    expect(await generate(buildASTSchema(reversed))).toBe(await generate(schema));
  });
});

test('the compiler in these tests reports errors', async () => {
  const broken = (await generate(fixture('shop.graphql'))).replace('interface SelectedItem', '$&s');
  expect(compile({ 'selections.ts': broken })).toContainEqual(
    expect.stringContaining("Cannot find name 'SelectedItem'"),
  );
});

test('shop.graphql gives the golden file with strictSelections', async () => {
  const generated = await generate(fixture('shop.graphql'), { strictSelections: true });
  await expect(generated).toMatchFileSnapshot('fixtures/shop.strict.golden.ts');
  expect(compile({ 'selections.ts': generated })).toEqual([]);
});

test('shop.graphql gives the golden file with typesModule', async () => {
  const generated = await generate(fixture('shop.graphql'), { typesModule: './types.js' });
  await expect(generated).toMatchFileSnapshot('fixtures/shop.types-module.golden.ts');
});
