import * as graphql from 'graphql';
import type { GraphQLArgument } from 'graphql';
import { groupBy } from '../base/group-by.js';
import { byIdentity, formatValue } from '../base/format-value.js';
import { defaultValueOf } from './default-value.js';
import type { FieldDefinition, FieldVariant, TypeFacts } from './facts.js';
import { factsOfType, listPossibleTypes } from './type-facts.js';
import { NO_TYPES } from './type-set.js';
import type { TypeSet } from './type-set.js';

/** The variants of a field. There are none if the type lacks the field or has no possible type. */
export function variantsOf(parentType: TypeFacts, name: string): readonly FieldVariant[] {
  let variants = parentType.variants.get(name);
  if (!variants) {
    variants = describeField(parentType, name);
    // A name that the schema lacks is not kept, since clients could send any number of them.
    if (variants.length > 0) parentType.variants.set(name, variants);
  }
  return variants;
}

function describeField(parentType: TypeFacts, name: string): FieldVariant[] {
  const { schemaFacts } = parentType;
  const definition = findDefinition(parentType, name);
  if (!definition) return [];

  const ownField = (type: TypeFacts): FieldDefinition => findDefinition(type, name) ?? definition;
  const identify = byIdentity();
  const typesBySignature = groupBy(listPossibleTypes(parentType), (type) =>
    formatValue(
      ownField(type).args.map((arg) => [arg.name, String(arg.type), defaultValueOf(arg)]),
      identify,
    ),
  );

  return [...typesBySignature.values()].map((types) => {
    let parentTypes = NO_TYPES;
    const parentTypesByResult = new Map<TypeFacts, TypeSet>();
    for (const type of types) {
      const result = factsOfType(schemaFacts, ownField(type).type);
      const others = parentTypesByResult.get(result) ?? NO_TYPES;
      parentTypesByResult.set(result, others | type.possibleTypes);
      parentTypes |= type.possibleTypes;
    }
    const { args } = ownField(types[0]);
    return {
      parentType,
      definition,
      name: definition.name,
      type: factsOfType(schemaFacts, definition.type),
      isList: graphql.isListType(graphql.getNullableType(definition.type)),
      args: parentType.isObject ? args : args.map((arg) => asArgumentOf(definition, arg)),
      parentTypes,
      parentTypesByResult,
    };
  });
}

/** graphql 17 names an argument's `parent` in errors. Name the interface, not one implementer. */
function asArgumentOf(field: FieldDefinition, argument: GraphQLArgument): GraphQLArgument {
  return Object.create(argument, { parent: { value: field } }) as GraphQLArgument;
}

function findDefinition(type: TypeFacts, name: string): FieldDefinition | undefined {
  if (name === '__typename') return graphql.TypeNameMetaFieldDef;
  if (type.definition === type.schemaFacts.schema.getQueryType()) {
    if (name === '__schema') return graphql.SchemaMetaFieldDef;
    if (name === '__type') return graphql.TypeMetaFieldDef;
  }
  return type.fields?.[name];
}
