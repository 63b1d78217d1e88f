import * as graphql from 'graphql';
import type { GraphQLNamedType, GraphQLObjectType, GraphQLSchema, GraphQLType } from 'graphql';
import { checkOneGraphQL } from './check-one-graphql.js';
import type { SchemaFacts, TypeFacts } from './facts.js';
import { NO_TYPES } from './type-set.js';

const factsBySchema = new WeakMap<GraphQLSchema, SchemaFacts>();

export function factsOfSchema(schema: GraphQLSchema): SchemaFacts {
  let facts = factsBySchema.get(schema);
  if (!facts) {
    checkOneGraphQL(schema);
    facts = { schema, types: new Map(), nextBit: 1n };
    factsBySchema.set(schema, facts);
  }
  return facts;
}

/** The facts of a type, or of the named type inside its list and non-null wrappers. */
export function factsOfType(schemaFacts: SchemaFacts, type: GraphQLType): TypeFacts {
  const named = graphql.getNamedType(type);
  let facts = schemaFacts.types.get(named);
  if (!facts) {
    facts = describeType(schemaFacts, named);
    schemaFacts.types.set(named, facts);
  }
  return facts;
}

export function typeNamed(schemaFacts: SchemaFacts, name: string): TypeFacts | undefined {
  const type = schemaFacts.schema.getType(name);
  return type ? factsOfType(schemaFacts, type) : undefined;
}

/** The members of `possibleTypes`, in the schema's order. */
export function listPossibleTypes(type: TypeFacts): TypeFacts[] {
  if (type.isObject) return [type];
  const { schemaFacts, possibleTypeNames } = type;
  return Object.keys(possibleTypeNames).map((name) => typeNamed(schemaFacts, name) as TypeFacts);
}

/** Whether `type` is `wider`, implements it, or is one of its members. */
export function belongsTo(type: TypeFacts, wider: TypeFacts): boolean {
  if (type === wider) return true;
  // `isSubType` answers false for the kinds of type that its signature rules out.
  return type.schemaFacts.schema.isSubType(wider.definition as never, type.definition as never);
}

function describeType(schemaFacts: SchemaFacts, definition: GraphQLNamedType): TypeFacts {
  const isObject = graphql.isObjectType(definition);
  const possibleTypeNames = Object.create(null) as Record<string, true>;
  let possibleTypes = NO_TYPES;
  if (isObject) {
    possibleTypes = schemaFacts.nextBit;
    schemaFacts.nextBit <<= 1n;
  } else if (graphql.isAbstractType(definition)) {
    for (const member of schemaFacts.schema.getPossibleTypes(definition)) {
      possibleTypeNames[member.name] = true;
      possibleTypes |= factsOfType(schemaFacts, member).possibleTypes;
    }
  }
  const fields = (definition as Partial<GraphQLObjectType>).getFields?.();
  return {
    schemaFacts,
    definition,
    name: definition.name,
    isObject,
    isComposite: isObject || graphql.isAbstractType(definition),
    fields,
    hasJsonField: fields?.['toJSON'] !== undefined,
    possibleTypes,
    possibleTypeNames: Object.seal(possibleTypeNames),
    variants: new Map(),
  };
}
