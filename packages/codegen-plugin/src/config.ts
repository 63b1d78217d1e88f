import type { RawTypesConfig } from '@graphql-codegen/visitor-plugin-common';

/**
 * The plugin's options. Those that the official plugins also have mean the same here.
 *
 * @example
 * ```ts
 * const config = {
 *   typesModule: './types.js',
 *   accessorsFor: ['Order', 'Customer'],
 * } satisfies SelectedPluginConfig;
 * ```
 */
export interface SelectedPluginConfig {
  /**
   * The file that the `typescript` plugin wrote, as the generated file should import it. Arguments
   * then use its enums, inputs and `Scalars`. Not needed when both plugins write one file.
   *
   * @example './types.generated.js'
   */
  typesModule?: string;
  /**
   * Where the generated file imports the runtime from.
   *
   * @default '@graphql-selected/runtime'
   */
  runtimeModule?: string;
  /**
   * The object, interface and union types that get an accessor. Selection types are generated for
   * these and for every type beneath them. By default, every type gets one.
   *
   * @example ['Order', 'Customer']
   */
  accessorsFor?: readonly string[];
  /**
   * Brand each selection type with its GraphQL name. It is then a compile error to pass one type's
   * selection where another's is expected, or to call the wrong accessor on an `info` from
   * `WithSelections`.
   *
   * @default false
   */
  strictSelections?: boolean;
  /**
   * The TypeScript type of each scalar: a type, `module#Type`, or `{ input, output }`. Arguments
   * use the `input` type.
   *
   * @example { DateTime: 'Date', Money: './money.js#Money' }
   */
  scalars?: string | Record<string, string | { input: string; output: string }>;
  /**
   * The type of a custom scalar that `scalars` does not map.
   *
   * @default 'unknown'
   */
  defaultScalarType?: string;
  /**
   * Fail when `scalars` does not map a custom scalar.
   *
   * @default false
   */
  strictScalars?: boolean;
  /**
   * The internal values of enums. For each enum, give a map of values or `module#Enum`. Or give one
   * module that exports all the enums.
   *
   * @example { Status: { OPEN: 'open' }, Role: './roles.js#Role' }
   */
  enumValues?: string | Record<string, string | Record<string, string | number | boolean | null>>;
  /**
   * Type an enum as the names of its values, even if a schema built in code has other internal
   * values.
   *
   * @default false
   */
  ignoreEnumValuesFromSchema?: boolean;
  /**
   * How a GraphQL type's name is cased inside generated names. The keys of `select` stay exact.
   *
   * @default 'change-case-all#pascalCase'
   */
  namingConvention?: NonNullable<RawTypesConfig['namingConvention']>;
  /**
   * A prefix for the name of every generated type.
   *
   * @example 'Gql'
   */
  typesPrefix?: string;
  /**
   * A suffix for the name of every generated type.
   *
   * @example 'Type'
   */
  typesSuffix?: string;
  /**
   * Whether enums get `typesPrefix`.
   *
   * @default true
   */
  enumPrefix?: boolean;
  /**
   * Whether enums get `typesSuffix`.
   *
   * @default true
   */
  enumSuffix?: boolean;
  /**
   * Make the lists and input objects in arguments `readonly`. Selections always are.
   *
   * @default false
   */
  immutableTypes?: boolean;
  /**
   * Import types with `import type`. This plugin always does, whatever the value.
   *
   * @default false
   */
  useTypeImports?: boolean;
  /**
   * Added to a relative `typesModule` or `runtimeModule` that has no extension.
   *
   * @example '.js'
   */
  importExtension?: '' | `.${string}`;
  /**
   * `false` is the older way to say `importExtension: '.js'`.
   *
   * @default true
   */
  emitLegacyCommonJSImports?: boolean;
  /**
   * Leave out Apollo Federation's own types and fields, such as `_Entity` and `Query._service`.
   *
   * @default false
   */
  federation?: boolean;
  /**
   * Leave out the schema's descriptions. Deprecations stay.
   *
   * @default false
   */
  disableDescriptions?: boolean;
}
