import fc from 'fast-check';

/** Has something for each option to act on. `Query.find` reaches every input type. */
export const SCHEMA = `
  directive @asCount on ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION
  directive @note on ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION
  scalar DateTime
  enum Color { RED, DARK_GREEN }
  enum RGB_mode { ON, OFF }
  enum Nested { A }
  input URLFilter { tag: String @note, lo: Int = 0, size: String! = "1" @asCount, and: [URLFilter!], by: by_key }
  input by_key @oneOf { id: ID, colors: [Color] }
  input Period { from: DateTime!, nested: Nested! }
  input Loose { modes: [[RGB_mode]], count: String @asCount, period: Period }
  interface Work { id: ID!, title(short: Boolean = false): String }
  type Book implements Work { id: ID!, title(short: Boolean): String, author: HTTPUser }
  type HTTPUser { id: ID!, works(color: Color): [Work!]! }
  union Result = Book | HTTPUser
  type Query {
    find(
      where: URLFilter!, period: Period, loose: [Loose!], color: Color! = RED, mode: RGB_mode
      when: DateTime, ids: [ID], counts: [String!] @asCount
    ): [Result!]!
    work: Work
  }
  type Subscription { added: Book }`;

export const DOCUMENTS = `
  query Selected { work { ...SelectedWork } }
  fragment SelectedWork on Work { id ...SelectedBook }
  fragment SelectedBook on Book { author { id } }`;

/** What the options import. */
export const MODULE = `
  import type { GraphQLResolveInfo } from 'graphql';
  export enum Color { Red } export enum RGB_mode { On } export enum Nested { A }
  export enum Shade { Dark }
  export namespace Space { export enum Mode { On } }
  export default Shade;
  export type When = Date;
  export type Count = number;
  export interface Context { user: string }
  export interface SelectedBook { id: string }
  export interface Info extends GraphQLResolveInfo { traced: true }`;

const oneOf = fc.constantFrom;
const on = oneOf(true);
const flags = (names: string) => Object.fromEntries(names.split(/\s+/).map((name) => [name, on]));

// Every option of typescript and typescript-resolvers that shapes a declaration, and those of
// typescript-operations that shape a name.
const OPTIONS = {
  ...flags(`enumsAsTypes enumsAsConst constEnums numericEnums futureProofEnums futureProofUnions
    allowEnumStringTypes ignoreEnumValuesFromSchema onlyEnums onlyOperationTypes immutableTypes
    useImplementingTypes wrapFieldDefinitions wrapEntireFieldDefinitions addUnderscoreToArgsType
    skipTypename nonOptionalTypename disableDescriptions useTypeImports noExport federation
    useIndexSignature makeResolverTypeCallable optionalInfoArgument optionalResolveType
    allowParentTypeOverride addInterfaceFieldResolverTypes resolversNonOptionalTypename
    omitOperationSuffix dedupeOperationSuffix exportFragmentSpreadSubTypes extractAllFieldsToTypes
    strictScalars strictSelections`),
  enumPrefix: oneOf(false),
  enumSuffix: oneOf(false),
  noSchemaStitching: oneOf(false),
  emitLegacyCommonJSImports: oneOf(false),
  typesPrefix: oneOf('I', 'Selected'),
  typesSuffix: oneOf('Type', '_'),
  resolverTypeSuffix: oneOf('', 'Handlers'),
  namingConvention: oneOf<unknown>(
    'keep',
    'change-case-all#upperCase',
    'change-case-all#camelCase',
    { transformUnderscore: true },
    { enumValues: 'keep' },
    { typeNames: 'keep', enumValues: 'change-case-all#upperCase' },
  ),
  declarationKind: oneOf<unknown>('interface', 'class', { input: 'interface' }),
  avoidOptionals: oneOf<unknown>(
    true,
    { inputValue: true },
    { object: true },
    { field: true, defaultValue: true, resolvers: true },
  ),
  maybeValue: oneOf('T | null | undefined', 'T | undefined', 'T'),
  inputMaybeValue: oneOf('T | null | undefined', 'T | undefined'),
  defaultScalarType: oneOf('unknown', 'string'),
  scalars: oneOf<unknown>(
    { DateTime: 'Date' },
    { DateTime: './mine.js#When', ID: { input: 'string', output: 'string | number' } },
  ),
  enumValues: oneOf<unknown>(
    './mine.js',
    { Color: './mine.js#Color', Nested: './mine.js#Nested' },
    { Color: './mine.js#Shade', RGB_mode: './mine.js#RGB_mode' },
    { RGB_mode: './mine.js#Space.Mode' },
    { Color: './mine.js#default' },
    { Color: './mine.js#Shade as Tint' },
    { Color: { RED: 'red' }, RGB_mode: { ON: 1, OFF: 0 } },
  ),
  directiveArgumentAndInputFieldMappings: oneOf(
    { asCount: 'number' },
    { asCount: './mine.js#Count' },
  ),
  directiveArgumentAndInputFieldMappingTypeSuffix: oneOf('Model'),
  contextType: oneOf('./mine.js#Context'),
  customResolveInfo: oneOf('./mine.js#Info'),
  mappers: oneOf({ Book: './mine.js#SelectedBook' }),
  defaultMapper: oneOf('Partial<{T}>', 'any'),
};

/** Options that meet each other in names, and so are drawn more often. */
const OFTEN = [
  'typesPrefix',
  'namingConvention',
  'enumValues',
  'directiveArgumentAndInputFieldMappings',
];

const config = fc
  .tuple(
    fc.record(OPTIONS),
    fc.subarray(Object.keys(OPTIONS), { maxLength: 10 }),
    fc.subarray(OFTEN),
  )
  .map(([values, some, often]) =>
    Object.fromEntries(
      Object.entries(values).filter(([name]) => some.includes(name) || often.includes(name)),
    ),
  );

/** One project's use of the official plugins, and where it puts this one. */
export const officialSetup = fc.record({
  config,
  version: oneOf(4 as const, 5 as const, 6 as const),
  plugins: oneOf(
    ['typescript'],
    ['typescript', 'typescript-resolvers'],
    ['typescript', 'typescript-resolvers'],
    ['typescript', 'typescript-operations'],
    ['typescript-operations'],
  ),
  inOneFile: fc.boolean(),
});
