import {
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
  getNamedType,
  getNullableType,
  isAbstractType,
  isListType,
  isObjectType,
} from 'graphql';
import type {
  GraphQLField,
  GraphQLNamedType,
  GraphQLObjectType,
  GraphQLSchema,
  GraphQLType,
} from 'graphql';
import { defaultValueOf } from './default-value.js';
import { fingerprint } from './fingerprint.js';

/**
 * A set of object types, one bit each, so that a fragment is matched against hundreds of
 * implementers in one step.
 */
export type TypeSet = bigint;

export type FieldDefinition = GraphQLField<unknown, unknown>;

/** What planning asks of a schema, worked out on demand and once. */
export interface SchemaFacts {
  readonly schema: GraphQLSchema;
  readonly types: Map<GraphQLType, TypeFacts>;
  nextBit: TypeSet;
}

export interface TypeFacts {
  readonly owner: SchemaFacts;
  readonly definition: GraphQLNamedType;
  readonly name: string;
  readonly isObject: boolean;
  /** Undefined for a leaf type. An object type is its own one possible type. */
  readonly possibleTypes: readonly GraphQLObjectType[] | undefined;
  readonly possible: TypeSet;
  readonly fields: Map<string, FieldFacts>;
}

export interface FieldFacts {
  readonly parent: TypeFacts;
  readonly definition: FieldDefinition;
  readonly type: TypeFacts;
  readonly isList: boolean;
  readonly implementations: readonly Implementation[];
}

/** The possible types that declare a field alike: same arguments, defaults and return type. */
export interface Implementation {
  readonly definition: FieldDefinition;
  readonly signature: string;
  readonly returns: TypeSet;
  possible: TypeSet;
}

/** The facts of a type, or of the named type inside its list and non-null wrappers. */
export function typeFacts(owner: SchemaFacts, type: GraphQLType): TypeFacts {
  let facts = owner.types.get(type);
  if (!facts) {
    const named = getNamedType(type);
    facts = named === type ? describeType(owner, named) : typeFacts(owner, named);
    owner.types.set(type, facts);
  }
  return facts;
}

export function typeNamed(owner: SchemaFacts, name: string): TypeFacts | undefined {
  const type = owner.schema.getType(name);
  return type ? typeFacts(owner, type) : undefined;
}

export function fieldFacts(parent: TypeFacts, name: string): FieldFacts | undefined {
  let facts = parent.fields.get(name);
  if (!facts) {
    facts = describeField(parent, name);
    if (facts) parent.fields.set(name, facts);
  }
  return facts;
}

/** Whether `type` is `wider`, implements it, or is one of its members. */
export function belongsTo(type: TypeFacts, wider: TypeFacts): boolean {
  const { definition } = wider;
  return (
    type === wider ||
    (isAbstractType(definition) &&
      type.owner.schema.isSubType(definition, type.definition as GraphQLObjectType))
  );
}

function describeType(owner: SchemaFacts, definition: GraphQLNamedType): TypeFacts {
  const isObject = isObjectType(definition);
  let possibleTypes: TypeFacts['possibleTypes'];
  let possible = 0n;
  if (isObject) {
    possibleTypes = [definition];
    possible = owner.nextBit;
    owner.nextBit <<= 1n;
  } else if (isAbstractType(definition)) {
    possibleTypes = owner.schema.getPossibleTypes(definition);
    for (const type of possibleTypes) possible |= typeFacts(owner, type).possible;
  }
  const { name } = definition;
  return { owner, definition, name, isObject, possibleTypes, possible, fields: new Map() };
}

function describeField(parent: TypeFacts, name: string): FieldFacts | undefined {
  const { owner } = parent;
  const definition = fieldDefinition(owner.schema, parent.definition, name);
  if (!definition) return undefined;

  const implementations = new Map<string, Implementation>();
  const ids = new Map<unknown, number>();
  for (const type of parent.possibleTypes ?? []) {
    const own = fieldDefinition(owner.schema, type, name) ?? definition;
    const returns = typeFacts(owner, own.type).possible;
    const signature = parent.isObject
      ? ''
      : fingerprint(
          own.args.map((arg) => [arg.name, String(arg.type), defaultValueOf(arg)]),
          ids,
        );
    const id = signature + fingerprint(returns, ids);
    const alike = implementations.get(id) ?? { definition: own, signature, returns, possible: 0n };
    alike.possible |= typeFacts(owner, type).possible;
    implementations.set(id, alike);
  }
  return {
    parent,
    definition,
    type: typeFacts(owner, definition.type),
    isList: isListType(getNullableType(definition.type)),
    implementations: [...implementations.values()],
  };
}

function fieldDefinition(
  schema: GraphQLSchema,
  type: GraphQLNamedType,
  name: string,
): FieldDefinition | undefined {
  const metaFields =
    type === schema.getQueryType()
      ? [TypeNameMetaFieldDef, SchemaMetaFieldDef, TypeMetaFieldDef]
      : [TypeNameMetaFieldDef];
  return (
    metaFields.find((field) => field.name === name) ??
    (type as Partial<GraphQLObjectType<unknown, unknown>>).getFields?.()[name]
  );
}
