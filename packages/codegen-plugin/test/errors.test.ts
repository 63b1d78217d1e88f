import { buildSchema } from 'graphql';
import { buildSchema as buildWithOtherCopy } from 'graphql-17';
import { expect, onTestFinished, test, vi } from 'vitest';
import { plugin, validate } from '../src/index.js';
import { fixture, generate, SELECTED } from './support/generate.js';

const shop = buildSchema(fixture('shop.graphql'));

test.each([
  [
    { typesModule: 1 },
    'Option "typesModule" must be a module to import, such as "./types.js", but it is 1.',
  ],
  [{ runtimeModule: ' ' }, 'Option "runtimeModule" must be a module to import'],
  [
    { accessorsFor: 'Order' },
    `Option "accessorsFor" must be a list of one or more type names, such as ["Order"], but it is 'Order'.`,
  ],
  [{ accessorsFor: [] }, 'Option "accessorsFor" must be a list of one or more type names'],
  [
    { accessorsFor: ['Ordr'] },
    'Option "accessorsFor" names "Ordr", which is not an object, interface or union type of the schema. Allowed: Order, Item, Node, Query, Result.',
  ],
  [{ accessorsFor: ['Status'] }, 'Option "accessorsFor" names "Status", which is not an object'],
  [
    { scalars: { DateTme: 'Date' } },
    'Option "scalars" names "DateTme", which is not a scalar of the schema. Allowed: DateTime',
  ],
  [{ scalars: ['Date'] }, 'Option "scalars" must be a map by scalar name, or a module'],
  [
    { scalars: { DateTime: { input: 'Date' } } },
    'Option "scalars.DateTime" must be a TypeScript type, "module#Type", or { input, output }',
  ],
  [
    { scalars: { DateTime: './when#' } },
    `Option "scalars.DateTime" must be a module and its export, such as "./money.js#Money", but it is './when#'.`,
  ],
  [{ scalars: { DateTime: '#When' } }, 'Option "scalars.DateTime" must be a module and its export'],
  [{ defaultScalarType: true }, 'Option "defaultScalarType" must be a TypeScript type'],
  [
    { strictScalars: true },
    'Option "strictScalars" is on, but "scalars" has no type for DateTime. Add each to "scalars", or turn "strictScalars" off.',
  ],
  [
    { enumValues: { Stats: {} } },
    'Option "enumValues" names "Stats", which is not an enum of the schema. Allowed: Status.',
  ],
  [
    { enumValues: { Status: { OPN: 1 } } },
    'Option "enumValues.Status" names "OPN", which is not a value of Status. Allowed: OPEN, SHIPPED.',
  ],
  [
    { enumValues: { Status: './enums' } },
    'Option "enumValues.Status" must be "module#Enum" or a map',
  ],
  [
    { enumValues: { Status: './enums#' } },
    'Option "enumValues.Status" must be "module#Enum" or a map',
  ],
  [
    { enumValues: { Status: { OPEN: 'ge\uFFFDffnet' } } },
    'Option "enumValues.Status" must be written in a file that is saved as UTF-8',
  ],
  [{ enumValues: { Status: 1 } }, 'Option "enumValues.Status" must be "module#Enum" or a map'],
  [
    { namingConvention: 'pascalCase' },
    'Option "namingConvention" must be "keep", a function, or a "module#function"',
  ],
  [
    { namingConvention: { typeNames: 'change-case-all#nope' } },
    'Option "namingConvention.typeNames" must be "keep"',
  ],
  [{ typesPrefix: '1-' }, 'Option "typesPrefix" must be the start of an identifier'],
  [{ typesSuffix: 'a b' }, 'Option "typesSuffix" must be the end of an identifier'],
  [{ importExtension: 'js' }, 'Option "importExtension" must be "" or an extension with its dot'],
  ...['strictSelections', 'strictScalars', 'immutableTypes', 'useTypeImports', 'federation'].map(
    (option) => [
      { [option]: 'true' },
      `Option "${option}" must be true or false, but it is 'true'.`,
    ],
  ),
])('%j is rejected', (config, message) => {
  expect(() => validate(shop, [], config, 'selections.ts', [])).toThrow(message);
  expect(() => plugin(shop, [], config)).toThrow(message);
});

test('a large schema lists the likeliest names', async () => {
  const types = Array.from({ length: 40 }, (_, index) => `type A${index} { id: ID }`).join(' ');
  await expect(
    generate(`${types} type User { id: ID }`, { accessorsFor: ['user'] }),
  ).rejects.toThrow(/Allowed: User, A0, .* and 29 more\./);
});

test.each(['types.d.ts', 'types.d.mts', 'types.d.cts', 'types.js', 'schema.graphql', 'generated/'])(
  '%s cannot be the output',
  async (filename) => {
    await expect(generate(shop, {}, { filename })).rejects.toThrow(
      `The output "${filename}" under "generates" cannot hold both types and functions. Give this plugin a file that ends in .ts, .mts, .cts or .tsx`,
    );
  },
);

test.each(['a.ts', 'a.mts', 'a.cts', 'a.tsx', 'd.ts', ''])(
  '"%s" can be the output',
  async (filename) => {
    expect(await generate(shop, {}, { filename })).toContain('selectOrder');
  },
);

test('validate takes the output and its plugins as codegen 8 passes them', () => {
  const validateAs8 = (outputFile: string, allPlugins: Record<string, object>[]) => () =>
    validate(shop, [], { strictScalars: true }, { outputFile, allPlugins });
  const alone = [{ [SELECTED]: {} }];
  expect(validateAs8('a.d.ts', alone)).toThrow('The output "a.d.ts"');
  expect(validateAs8('a.ts', alone)).toThrow('Option "strictScalars"');
  // Here the scalars are the other plugin's to check.
  expect(validateAs8('a.ts', [{ typescript: {} }, ...alone])).not.toThrow();
});

test("other plugins' options, and options left empty in YAML, are ignored", async () => {
  const config = { contextType: './context#Context', scalars: null, typesPrefix: null };
  expect(await generate(shop, config)).toBe(await generate(shop));
});

test('a spare name in scalars is no error once every scalar has a type', async () => {
  const schema = buildSchema('scalar When type Query { at(when: When): Query }');
  const spare = { Money: 'number' };
  expect(await generate(schema, { scalars: { ...spare, When: 'Date' } })).toContain('Date | null');
  expect(await generate(schema, { scalars: spare, defaultScalarType: 'Date' })).toContain('Date');
});

test('a schema from another copy of graphql is refused with the cause', () => {
  const schema = buildWithOtherCopy(fixture('shop.graphql')) as never;
  const message = /^graphql is loaded twice: .* keep one version/;
  expect(() => plugin(schema, [], {})).toThrow(message);
  expect(() => validate(schema, [], { federation: true }, 'selections.ts')).toThrow(message);
});

test.each([
  [{ strictSelection: true }, {}, ['strictSelection', 'strictSelections']],
  [{}, { strictSelection: true }, ['strictSelection', 'strictSelections']],
  [{}, { accessorFor: ['Order'] }, ['accessorFor', 'accessorsFor']],
  [{ typeSuffix: 'T' }, {}, ['typeSuffix', 'typesSuffix']],
  [{ STRICTSCALARS: true }, {}, ['STRICTSCALARS', 'strictScalars']],
  // In the shared config, this may be another plugin's option.
  [{}, { typeSuffix: 'T' }, undefined],
  [{ strictSelections: true, onlyEnums: false }, { enumsAsTypes: true }, undefined],
])('with %j on its entry and %j shared, suggests %j', async (own, shared, names) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  onTestFinished(() => warn.mockRestore());
  await generate(shop, shared, { plugins: ['typescript', { [SELECTED]: own }] });
  expect(warn.mock.calls.flat()).toEqual(
    names
      ? [`${SELECTED} ignores the unknown option "${names[0]}". Did you mean "${names[1]}"?`]
      : [],
  );
});
