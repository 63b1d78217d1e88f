import { convertFactory, parseMapper } from '@graphql-codegen/visitor-plugin-common';
import { isEnumType, isInterfaceType, isObjectType, isScalarType } from 'graphql';
import type { GraphQLSchema } from 'graphql';
import type { SelectedPluginConfig } from './config.js';
import { ownTypes } from './describe-schema.js';
import { isMap } from './read-config.js';
import type { Neighbour } from './read-setup.js';

/** Codegen's rules for names, under one set of options. */
export interface Naming {
  /** Applies `namingConvention`. */
  readonly convert: (name: string) => string;
  /** Applies `typesPrefix` and `typesSuffix`. */
  readonly affix: (name: string) => string;
  readonly typeName: (name: string) => string;
  readonly enumName: (name: string) => string;
}

export function namingOf(config: SelectedPluginConfig): Naming {
  const { typesPrefix = '', typesSuffix = '', enumPrefix = true, enumSuffix = true } = config;
  const convertOnce = convertFactory(config);
  const converted = new Map<string, string>();
  const convert = (name: string): string => {
    const result = converted.get(name) ?? convertOnce(name);
    converted.set(name, result);
    return result;
  };
  const affix = (name: string): string => `${typesPrefix ?? ''}${name}${typesSuffix ?? ''}`;
  return {
    convert,
    affix,
    typeName: (name) => affix(convert(name)),
    enumName: (name) =>
      `${(enumPrefix && typesPrefix) || ''}${convert(name)}${(enumSuffix && typesSuffix) || ''}`,
  };
}

/** What another plugin declares in the file. TypeScript keeps types and values apart. */
export interface DeclaredNames {
  readonly types: Set<string>;
  readonly values: Set<string>;
}

// prettier-ignore
const HELPER_TYPES = [
  'Scalars', 'Maybe', 'InputMaybe', 'Exact', 'Incremental', 'MakeEmpty', 'MakeMaybe', 'MakeOptional',
  'FieldWrapper', 'EntireFieldWrapper', 'Omit', 'RequireFields', 'Resolver', 'ResolverFn',
  'Resolvers', 'ResolversTypes', 'ResolversParentTypes', 'ResolverTypeWrapper', 'GraphQLResolveInfo',
  'Array', 'ReadonlyArray', 'Partial', 'Pick', 'Promise', 'Record',
];

const IMPORTING_OPTIONS = [
  'scalars',
  'enumValues',
  'mappers',
  'defaultMapper',
  'contextType',
  'rootValueType',
  'directiveArgumentAndInputFieldMappings',
];

/**
 * The names that `typescript` and `typescript-resolvers` declare or rely on under these options.
 * Codegen does not show one plugin another's output, so their rules are repeated here.
 */
export function declaredNames(
  schema: GraphQLSchema,
  neighbours: readonly Neighbour[],
): DeclaredNames {
  const types = new Set<string>(neighbours.length > 0 ? HELPER_TYPES : []);
  const values = new Set<string>();

  for (const { config } of neighbours) {
    const { convert, typeName, enumName } = namingOf(config);
    const beforeField = config.addUnderscoreToArgsType ? '_' : '';
    const { resolverTypeSuffix } = config;
    const resolvers = typeof resolverTypeSuffix === 'string' ? resolverTypeSuffix : 'Resolvers';

    for (const type of ownTypes(schema)) {
      if (isScalarType(type)) {
        types.add(typeName(`${type.name}ScalarConfig`));
        continue;
      }
      const name = isEnumType(type) ? enumName(type.name) : typeName(type.name);
      types.add(name).add(typeName(type.name + resolvers));
      if (isEnumType(type) || config.declarationKind) values.add(name);
      // Versions 4 and 5 of the `typescript` plugin import an enum under its GraphQL name.
      if (isEnumType(type) && isImportedEnum(type.name, config)) {
        types.add(type.name);
        values.add(type.name);
      }
      if (!isObjectType(type) && !isInterfaceType(type)) continue;
      for (const field of Object.values(type.getFields())) {
        if (field.args.length === 0) continue;
        types.add(typeName(`${type.name}${beforeField}${convert(field.name)}Args`));
      }
    }
    for (const { name } of schema.getDirectives()) {
      types.add(typeName(`${name}DirectiveArgs`)).add(typeName(`${name}DirectiveResolver`));
    }
    for (const name of IMPORTING_OPTIONS.flatMap((option) => importedNames(config[option]))) {
      types.add(name);
      values.add(name);
    }
  }
  return { types, values };
}

/** Whether `enumValues` takes the enum from a module. */
export function isImportedEnum(name: string, { enumValues }: SelectedPluginConfig): boolean {
  return typeof (isMap(enumValues) ? enumValues[name] : enumValues) === 'string';
}

function importedNames(option: unknown, key: string | null = null): string[] {
  if (isMap(option)) {
    return Object.entries(option).flatMap(([name, item]) => importedNames(item, key ?? name));
  }
  if (typeof option !== 'string' || !/#./.test(option.replace('\\#', ''))) return [];
  return identifiersIn(parseMapper(option, key).type);
}

/** The words of a TypeScript type that may refer to a declaration. */
export function identifiersIn(type: string): string[] {
  return type.match(/[\p{ID_Start}_$][\p{ID_Continue}$]*/gu) ?? [];
}
