import {
  getNamedType,
  isAbstractType,
  isCompositeType,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isScalarType,
  isUnionType,
  type GraphQLCompositeType,
  type GraphQLEnumType,
  type GraphQLInputObjectType,
  type GraphQLNamedType,
  type GraphQLSchema,
} from 'graphql';
import type { SelectedPluginConfig } from './config.js';
import { describeDocs, describeSharedArgs, describeValue } from './describe-values.js';
import {
  namedType,
  type EnumModel,
  type FieldModel,
  type InputModel,
  type SchemaModel,
  type SelectionModel,
  type ValueModel,
} from './model.js';
import { unknownName } from './option-error.js';

/** Describes the types that get an accessor, and everything that they reach. */
export function describeSchema(schema: GraphQLSchema, config: SelectedPluginConfig): SchemaModel {
  const withAccessor = new Set(config.accessorsFor ?? compositeTypeNames(schema));
  const selections: SelectionModel[] = [];
  const inputs: InputModel[] = [];
  const enums: EnumModel[] = [];
  const scalars: string[] = [];

  // Iterating over a Set also visits items added during the loop, so this needs no recursion.
  const reached = new Set(withAccessor);
  const reachValues = (values: readonly ValueModel[]): void => {
    for (const value of values) for (const type of value.types) reached.add(namedType(type));
  };
  for (const name of reached) {
    const type = schema.getType(name);
    if (isCompositeType(type)) {
      const selection = describeSelection(schema, type, withAccessor.has(name));
      selections.push(selection);
      for (const possibleType of selection.possibleTypes ?? []) reached.add(possibleType);
      for (const field of selection.fields) {
        if (field.selection !== undefined) reached.add(field.selection);
        reachValues(field.args);
      }
    } else if (isInputObjectType(type)) {
      const input = describeInput(type);
      inputs.push(input);
      reachValues(input.fields);
    } else if (isEnumType(type)) {
      enums.push(describeEnum(type));
    } else if (isScalarType(type)) {
      scalars.push(name);
    }
  }

  return {
    selections: selections.sort(byName),
    inputs: inputs.sort(byName),
    enums: enums.sort(byName),
    scalars: scalars.sort(),
  };
}

export function checkAccessorsFor(schema: GraphQLSchema, config: SelectedPluginConfig): void {
  if (!config.accessorsFor) return;
  const allowed = compositeTypeNames(schema);
  const unknown = config.accessorsFor.find((name) => !allowed.includes(name));
  if (unknown === undefined) return;
  const kind = 'an object, interface or union type of the schema';
  throw unknownName('accessorsFor', unknown, kind, allowed);
}

/**
 * The schema's types, except introspection types, sorted so that the schema's source does not
 * matter.
 */
export function ownTypes(schema: GraphQLSchema): GraphQLNamedType[] {
  return Object.values(schema.getTypeMap())
    .filter((type) => !type.name.startsWith('__'))
    .sort(byName);
}

function compositeTypeNames(schema: GraphQLSchema): string[] {
  return ownTypes(schema)
    .filter(isCompositeType)
    .map((type) => type.name);
}

function describeSelection(
  schema: GraphQLSchema,
  type: GraphQLCompositeType,
  hasAccessor: boolean,
): SelectionModel {
  const possibleTypes = isAbstractType(type)
    ? schema.getPossibleTypes(type).toSorted(byName)
    : undefined;
  const implementers = isInterfaceType(type) ? (possibleTypes ?? []) : [];
  const fields = Object.values(isUnionType(type) ? {} : type.getFields());

  return {
    ...describeDocs(type),
    hasAccessor,
    possibleTypes: possibleTypes?.map(({ name }) => name),
    fields: fields.map((field): FieldModel => {
      const returned = getNamedType(field.type);
      return {
        selection: isCompositeType(returned) ? returned.name : undefined,
        args:
          implementers.length > 0
            ? describeSharedArgs(field, implementers)
            : field.args.map(describeValue),
        ...describeDocs(field),
      };
    }),
  };
}

function describeInput(type: GraphQLInputObjectType): InputModel {
  return {
    ...describeDocs(type),
    fields: Object.values(type.getFields()).map(describeValue),
    // Some schema builders keep the directive and drop the flag.
    isOneOf:
      type.isOneOf || (type.astNode?.directives ?? []).some(({ name }) => name.value === 'oneOf'),
  };
}

function describeEnum(type: GraphQLEnumType): EnumModel {
  return {
    ...describeDocs(type),
    values: type.getValues().map(({ name, value }) => ({ name, value: value as unknown })),
  };
}

/** By code unit, because `localeCompare` differs between machines. */
function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}
