import { removeFederation, type PluginFunction, type Types } from '@graphql-codegen/plugin-helpers';
import type { GraphQLSchema } from 'graphql';
import { checkAddedText } from './check-added-text.js';
import { checkOneGraphQL } from './check-one-graphql.js';
import { chooseNames } from './choose-names.js';
import type { SelectedPluginConfig } from './config.js';
import { checkAccessorsFor, describeSchema } from './describe-schema.js';
import { documentNames } from './document-names.js';
import { mapDirectives } from './map-directives.js';
import { checkEnumValues, mapScalars, type MappedType } from './map-leaves.js';
import { misspeltOptions } from './misspelt-options.js';
import { identifiersIn } from './official-names.js';
import { planArguments } from './plan-arguments.js';
import { printFile } from './print/file.js';
import { checkOutputFile, readConfig } from './read-config.js';
import { readSetup, type Setup } from './read-setup.js';

/**
 * Generates a `Selected<Type>` interface and a `select<Type>(info)` accessor for each object,
 * interface and union type. graphql-codegen calls it.
 *
 * @example
 * ```yaml
 * generates:
 *   src/generated/selections.ts:
 *     plugins: ['@graphql-selected/codegen-plugin']
 * ```
 */
export const plugin: PluginFunction<SelectedPluginConfig, Types.ComplexPluginOutput> = (
  fullSchema,
  documents,
  rawConfig,
  info,
) => {
  const { schema, config, setup, scalars } = readInput(fullSchema, rawConfig, info?.allPlugins);
  for (const warning of misspeltOptions(rawConfig ?? {}, setup.ownOptions)) console.warn(warning);
  const model = mapDirectives(describeSchema(schema, config), setup.borrowed);
  const mentioned = [...(scalars?.values() ?? [])].flatMap(({ text }) => identifiersIn(text));
  const ofDocuments = documentNames(schema, documents, setup.neighbours);
  const names = chooseNames(schema, config, setup, mentioned, ofDocuments);
  return printFile(model, {
    names,
    args: planArguments(model, names, config, setup.borrowed, scalars),
    runtimeModule: setup.runtimeModule,
    strictSelections: config.strictSelections ?? false,
    descriptions: !config.disableDescriptions,
  });
};

/**
 * Throws for a bad option, or an output file that cannot hold code. graphql-codegen calls it before
 * `plugin`.
 *
 * @example
 * ```ts
 * validate(schema, [], { accessorsFor: ['Ordr'] }, 'selections.ts', []);
 * // Error: Option "accessorsFor" names "Ordr", which is not an object, interface or union type…
 * ```
 */
export function validate(
  schema: GraphQLSchema,
  _documents: Types.DocumentFile[],
  rawConfig: SelectedPluginConfig,
  output: string | Output,
  allPlugins: Types.ConfiguredPlugin[] = [],
): void {
  const info = typeof output === 'string' ? { outputFile: output, allPlugins } : output;
  checkOutputFile(info.outputFile);
  readInput(schema, rawConfig, info.allPlugins);
}

/** Codegen 8 passes this object. Versions 5 to 7 pass its properties as separate arguments. */
interface Output {
  readonly outputFile: string;
  readonly allPlugins: readonly Types.ConfiguredPlugin[];
}

interface Input {
  readonly schema: GraphQLSchema;
  readonly config: SelectedPluginConfig;
  readonly setup: Setup;
  /** `undefined` when the `typescript` plugin's `Scalars` serves. */
  readonly scalars: ReadonlyMap<string, MappedType> | undefined;
}

function readInput(
  fullSchema: GraphQLSchema,
  rawConfig: SelectedPluginConfig | undefined,
  allPlugins: readonly Types.ConfiguredPlugin[] = [],
): Input {
  checkOneGraphQL(fullSchema);
  const config = readConfig(rawConfig);
  const schema = config.federation ? removeFederation(fullSchema) : fullSchema;
  const setup = readSetup(config, rawConfig ?? {}, allPlugins);
  checkAddedText(setup.textAbove);
  checkAccessorsFor(schema, config);
  if (!setup.borrowed) checkEnumValues(schema, config);
  const borrowsScalars = setup.borrowed && !setup.borrowed.config.onlyEnums;
  return {
    schema,
    config,
    setup,
    scalars: borrowsScalars ? undefined : mapScalars(schema, config),
  };
}
