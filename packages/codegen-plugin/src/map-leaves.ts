import {
  buildScalarsFromConfig,
  DEFAULT_SCALARS,
  parseMapper,
  type ParsedMapper,
} from '@graphql-codegen/visitor-plugin-common';
import {
  isEnumType,
  isScalarType,
  isSpecifiedScalarType,
  type GraphQLScalarType,
  type GraphQLSchema,
} from 'graphql';
import type { SelectedPluginConfig } from './config.js';
import { ownTypes } from './describe-schema.js';
import { literalType } from './literals.js';
import type { EnumModel } from './model.js';
import { identifiersIn } from './official-names.js';
import { badValue, unknownName } from './option-error.js';
import { isMap } from './read-config.js';

/** The TypeScript type of a scalar or enum, with the import that it needs. */
export interface MappedType {
  readonly text: string;
  readonly imported?: TypeImport;
}

export interface TypeImport {
  readonly module: string;
  readonly name: string;
  readonly alias: string;
}

const FEDERATION_SCALARS = ['_Any', '_FieldSet'];

/** Applies `scalars`, `defaultScalarType` and `strictScalars` to every scalar of the schema. */
export function mapScalars(
  schema: GraphQLSchema,
  config: SelectedPluginConfig,
): Map<string, MappedType> {
  const { scalars = {}, defaultScalarType = 'unknown' } = config;
  const types = ownTypes(schema).filter(isScalarType);

  if (typeof scalars !== 'string') checkScalarNames(types, Object.keys(scalars), config);

  // Codegen looks scalars up by name, and would find `toString` on a prototype.
  const parsed = buildScalarsFromConfig(
    schema,
    { scalars: typeof scalars === 'string' ? scalars : bare(scalars), defaultScalarType },
    bare(DEFAULT_SCALARS),
  );
  return new Map(
    types.map(({ name }) => [
      name,
      fromMapper(parsed[name]?.input, `Scalar$${name}`, `scalars.${name}`),
    ]),
  );
}

function checkScalarNames(
  types: readonly GraphQLScalarType[],
  mapped: readonly string[],
  config: SelectedPluginConfig,
): void {
  const unmapped = types
    .filter((type) => !isSpecifiedScalarType(type) && !type.extensions.codegenScalarType)
    .map(({ name }) => name)
    .filter((name) => !mapped.includes(name))
    .filter((name) => !(config.federation && FEDERATION_SCALARS.includes(name)));
  if (unmapped.length === 0) return;
  if (config.strictScalars) {
    throw new Error(
      `Option "strictScalars" is on, but "scalars" has no type for ${unmapped.join(', ')}. ` +
        'Add each to "scalars", or turn "strictScalars" off.',
    );
  }

  // One list often serves several schemas, so an unknown name is treated as a typo only if some
  // scalar of this schema is unmapped.
  const known = [...types.map(String), ...Object.keys(DEFAULT_SCALARS), ...FEDERATION_SCALARS];
  const spare = mapped.find((name) => !known.includes(name));
  if (spare !== undefined && config.defaultScalarType === undefined) {
    throw unknownName('scalars', spare, 'a scalar of the schema', unmapped);
  }
}

/** The union of the values that resolvers receive for an enum, or the user's own type for it. */
export function mapEnum({ name, values }: EnumModel, config: SelectedPluginConfig): MappedType {
  const { enumValues = {} } = config;
  const mapping = typeof enumValues === 'string' ? undefined : bare(enumValues)[name];
  const alias = `Values$${name}`;

  if (typeof enumValues === 'string') {
    return { text: alias, imported: { module: enumValues, name, alias } };
  }
  if (typeof mapping === 'string') {
    return fromMapper(parseMapper(mapping, name), alias, `enumValues.${name}`);
  }

  const configured = bare(mapping ?? {});
  const members = values.map((member) => {
    const inSchema = config.ignoreEnumValuesFromSchema ? member.name : member.value;
    const inConfig = configured[member.name];
    return literalType(inConfig === undefined || isEcho(inConfig, inSchema) ? inSchema : inConfig);
  });
  return { text: members.includes('unknown') ? 'unknown' : union(members) };
}

export function checkEnumValues(schema: GraphQLSchema, config: SelectedPluginConfig): void {
  if (!isMap(config.enumValues)) return;
  for (const [name, mapping] of Object.entries(config.enumValues)) {
    const type = schema.getType(name);
    const option = `enumValues.${name}`;
    if (!isEnumType(type)) {
      const enums = ownTypes(schema).filter(isEnumType);
      throw unknownName('enumValues', name, 'an enum of the schema', enums.map(String));
    }
    if (typeof mapping === 'string') {
      if (/.#./.test(mapping)) continue;
      throw badValue(option, '"module#Enum" or a map from value names to internal values', mapping);
    }
    const allowed = type.getValues().map((value) => value.name);
    const unknown = Object.keys(mapping).find((value) => !allowed.includes(value));
    if (unknown !== undefined) throw unknownName(option, unknown, `a value of ${name}`, allowed);
    // Codegen reads its config as UTF-8, and puts this character for each byte that is not.
    const garbled = Object.values(mapping).find((value) => String(value).includes('\uFFFD'));
    if (garbled) throw badValue(option, 'written in a file that is saved as UTF-8', garbled);
  }
}

export function union(members: readonly string[]): string {
  return [...new Set(members)].join(' | ') || 'never';
}

/** Imports under an alias of our own: two modules may export one name, and a schema may use it. */
function fromMapper(mapper: ParsedMapper | undefined, alias: string, option: string): MappedType {
  if (!mapper) return { text: 'unknown' };
  if (!mapper.isExternal) {
    // A scalar's `codegenScalarType` extension comes through as it is, and may be { input, output }.
    const type: unknown = mapper.type;
    return { text: String(isMap(type) ? type.input : type).trim() };
  }

  const [local] = identifiersIn(mapper.type);
  const [exported] = identifiersIn(mapper.import);
  if (!mapper.source || !local || !exported || !mapper.type.startsWith(local)) {
    const written = `${mapper.source}#${mapper.type}`;
    throw badValue(option, 'a module and its export, such as "./money.js#Money"', written);
  }
  return {
    text: alias + mapper.type.slice(local.length),
    imported: { module: mapper.source, name: mapper.default ? 'default' : exported, alias },
  };
}

/** The official plugins copy a schema's internal values into the shared `enumValues`, escaped. */
function isEcho(inConfig: unknown, inSchema: unknown): boolean {
  return (
    typeof inSchema === 'string' &&
    inConfig === inSchema.replace(/[\\']/g, '\\$&').replaceAll('\n', '\\n')
  );
}

function bare<T extends object>(map: T): T {
  return Object.assign(Object.create(null) as T, map);
}
