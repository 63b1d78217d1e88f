import { buildSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { check, WITH_ENUMS } from './support/compile.js';
import { fixture, generate, OFFICIAL, SELECTED, STRICT_OFFICIAL } from './support/generate.js';

const shop = fixture('shop.graphql');
const beside = { plugins: [...OFFICIAL, SELECTED] };

/** The shop's arguments go into the `typescript` plugin's types, which `t` names. */
const fitsOfficialTypes = (t: (name: string) => string, ours = (name: string) => name) => `
  type Items = ArgsOf<g.${ours('SelectedOrder')}['items']>;
  type History = ArgsOf<g.${ours('SelectedOrder')}['history']>;
  fits<Items, ${t('OrderItemsArgs')}>();
  fits<History, ${t('OrderHistoryArgs')}>();
  fits<ArgsOf<g.${ours('SelectedQuery')}['order']>, ${t('QueryOrderArgs')}>();
  same<History['period'], ${t('Period')} | null | undefined>(true);
  same<Items['limit'], number | null>(true);`;

describe('beside the official plugins', () => {
  test('passes the strictest flags where their own output does', async () => {
    const generated = await generate(shop, STRICT_OFFICIAL, beside);
    expect(
      check(
        generated,
        fitsOfficialTypes((name) => `g.${name}`),
      ),
    ).toEqual([]);
  });

  test.each([
    {},
    { enumsAsConst: true },
    { numericEnums: true },
    { immutableTypes: true },
    { declarationKind: 'interface' },
    { maybeValue: 'T | null | undefined' },
    { avoidOptionals: { field: true, defaultValue: true } },
    { futureProofEnums: true },
    { enumValues: { Status: './mine.js#State' }, scalars: { DateTime: './mine.js#When' } },
  ])('arguments go into their types with %j', async (config) => {
    const errors = check(
      await generate(shop, config, beside),
      `${fitsOfficialTypes((name) => `g.${name}`)}
      same<History['status'][number], g.Status>(true);`,
      { 'mine.ts': 'export enum State { Open, Shipped }\nexport type When = Date;' },
      { ...WITH_ENUMS, verbatimModuleSyntax: false, isolatedDeclarations: false },
    );
    expect(errors).toEqual([]);
  });

  test.each([{ avoidOptionals: true }, { inputMaybeValue: 'T | undefined' }])(
    'arguments stay exact where %j makes theirs differ from what arrives',
    async (config) => {
      const schema = 'type Query { f(n: Int): Int }';
      const generated = await generate(schema, { ...STRICT_OFFICIAL, ...config }, beside);
      const expected = "same<ArgsOf<g.SelectedQuery['f']>, { readonly n?: number | null }>(true);";
      expect(check(generated, expected)).toEqual([]);
    },
  );

  test('uses their Scalars', async () => {
    const plugins = [SELECTED, { typescript: { scalars: { ID: 'bigint' } } }];
    const generated = await generate(shop, STRICT_OFFICIAL, { plugins });
    const expected = "same<ArgsOf<g.SelectedQuery['node']>, { readonly id: bigint }>(true);";
    expect(check(generated, expected)).toEqual([]);
  });

  test('fills in the defaults of their inputs, at any depth', async () => {
    const schema = `
      input Page { size: Int! = 10, after: String = "", before: String }
      input Search { pages: [Page!]!, text: String }
      input Source @oneOf { search: Search, id: ID }
      type Query { f(source: Source!): Int }`;
    const errors = check(
      await generate(schema, STRICT_OFFICIAL, beside),
      `declare const args: ArgsOf<g.SelectedQuery['f']>;
      fits<typeof args, g.QueryFArgs>();
      const pages = args.source.search!.pages.map(({ size, after, before }) => ({ size, after, before }));
      same<typeof pages, { size: number; after: string | null; before: string | null | undefined }[]>(true);`,
    );
    expect(errors).toEqual([]);
  });

  test("an interface's arguments go into their type for it", async () => {
    const schema = `
      interface Work { text(size: Int = 1): String }
      type Book implements Work { text(size: Int, own: Int = 1): String }
      type Query { work: Work }`;
    const generated = await generate(schema, STRICT_OFFICIAL, beside);
    expect(check(generated, "fits<ArgsOf<g.SelectedWork['text']>, g.WorkTextArgs>();")).toEqual([]);
  });

  test.each([true, false])('follows shared affixes, with enumPrefix %s', async (enumPrefix) => {
    const config = { ...STRICT_OFFICIAL, typesPrefix: 'I', typesSuffix: 'T', enumPrefix };
    const expected = fitsOfficialTypes(
      (name) => `g.I${name}T`,
      (name) => `I${name}T`,
    );
    expect(check(await generate(shop, config, beside), expected)).toEqual([]);
  });

  test('follows options that are given to one plugin only', async () => {
    const plugins = [{ typescript: { typesSuffix: 'T' } }, { [SELECTED]: { typesPrefix: 'My' } }];
    const expected = fitsOfficialTypes(
      (name) => `g.${name}T`,
      (name) => `My${name}`,
    );
    expect(check(await generate(shop, STRICT_OFFICIAL, { plugins }), expected)).toEqual([]);
  });

  test('declares the inputs and scalars that onlyEnums leaves out', async () => {
    const config = { ...STRICT_OFFICIAL, onlyEnums: true, scalars: { DateTime: 'Date' } };
    const errors = check(
      await generate(shop, config, { plugins: ['typescript', SELECTED] }),
      `type History = Required<ArgsOf<g.SelectedOrder['history']>>;
      same<History['period'], { from: Date; to?: Date | null } | null>(true);
      same<History['status'], g.Status[]>(true);`,
    );
    expect(errors).toEqual([]);
  });

  test('is the same as alone beside `add`', async () => {
    const plugins = [{ add: { content: '// Generated.' } }, SELECTED];
    expect(await generate(shop, {}, { plugins })).toBe(`// Generated.\n${await generate(shop)}`);
  });
});

describe('with typesModule', () => {
  test('imports the enums, inputs and Scalars', async () => {
    const shared = { scalars: { DateTime: 'Date' }, typesPrefix: 'I', useTypeImports: true };
    const errors = check(
      await generate(shop, { ...shared, typesModule: './types.js' }),
      `import type * as t from './types.js';
      ${fitsOfficialTypes(
        (name) => `t.I${name}`,
        (name) => `I${name}`,
      )}
      same<History['status'], t.IStatus[]>(true);`,
      { 'types.ts': await generate(shop, shared, { plugins: OFFICIAL }) },
      WITH_ENUMS,
    );
    expect(errors).toEqual([]);
  });

  test('imports nothing when no field has arguments', async () => {
    const generated = await generate('type Query { id: ID }', { typesModule: './types.js' });
    expect(generated).not.toContain('./types.js');
  });

  test.each([
    [{ typesModule: './types' }, './types'],
    [{ typesModule: './types.generated', importExtension: '.js' }, './types.generated.js'],
    [{ typesModule: '../types', emitLegacyCommonJSImports: false }, '../types.js'],
    [{ typesModule: './types.js', importExtension: '.js' }, './types.js'],
    [{ typesModule: '@app/types', importExtension: '.js' }, '@app/types'],
    [{ typesModule: "./it's\\here" }, "./it\\'s\\\\here"],
  ])('%j is imported as %s', async (config, specifier) => {
    expect(await generate(shop, config)).toContain(`import type * as $types from '${specifier}';`);
  });
});

test('runtimeModule replaces the import of the runtime', async () => {
  const generated = await generate(shop, { runtimeModule: './runtime', importExtension: '.js' });
  expect(generated).not.toContain('@graphql-selected/runtime');
  const files = { 'runtime.ts': "export * from '@graphql-selected/runtime';" };
  expect(check(generated, '', files)).toEqual([]);
});

test('useTypeImports changes nothing, because types are always imported as types', async () => {
  const scalars = { DateTime: './when.js#When' };
  const generated = await generate(shop, { scalars, useTypeImports: false });
  expect(generated).toContain("import type { When as Scalar$DateTime } from './when.js';");
  expect(generated).toBe(await generate(shop, { scalars, useTypeImports: true }));
});

describe('federation', () => {
  const subgraph = `
    scalar _Any
    union _Entity = User
    type _Service { sdl: String }
    type User { id: ID! }
    type Query { me: User, _service: _Service!, _entities(representations: [_Any!]!): [_Entity]! }`;

  test.each([[[SELECTED]], [['typescript', SELECTED]]])(
    "leaves out the specification's own types, with %j",
    async (plugins) => {
      const errors = check(
        await generate(subgraph, { ...STRICT_OFFICIAL, federation: true }, { plugins }),
        `same<keyof g.SelectedTypes, 'Query' | 'User'>(true);
        same<keyof g.SelectedQuery, '__typename' | 'me'>(true);`,
      );
      expect(errors).toEqual([]);
    },
  );

  test('compiles beside the resolver types of an entity', async () => {
    const sdl = 'type User @key(fields: "id") { id: ID! } type Query { user(id: ID!): User }';
    const schema = buildSchema(sdl, { assumeValid: true });
    const generated = await generate(schema, { ...STRICT_OFFICIAL, federation: true }, beside);
    const expected = `same<keyof g.SelectedUser, '__typename' | 'id'>(true);
      fits<'__resolveReference', keyof g.UserResolvers>();`;
    expect(check(generated, expected, {}, { noUnusedLocals: false })).toEqual([]);
  });

  test('does not ask for its scalars under strictScalars', async () => {
    const generated = await generate(subgraph, { federation: true, strictScalars: true });
    expect(generated).toContain('selectUser');
  });

  test('keeps them when it is off', async () => {
    expect(await generate(subgraph)).toContain('interface Selected_Entity');
  });
});
