import {
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
  getNamedType,
  isAbstractType,
  isObjectType,
} from 'graphql';
import type { GraphQLField, GraphQLObjectType, GraphQLSchema, GraphQLType } from 'graphql';
import { defaultValueOf } from './default-value.js';
import { fingerprint } from './fingerprint.js';
import { WeakSlot } from './weak-slot.js';

/**
 * A set of object types, one bit each, so that a fragment is matched against hundreds of
 * implementers in one step.
 */
export type TypeSet = bigint;

export type FieldDefinition = GraphQLField<unknown, unknown>;

/** What planning asks of a schema, worked out on demand and once. */
export interface SchemaFacts {
  readonly schema: GraphQLSchema;
  readonly factsByType: Map<GraphQLType, TypeFacts>;
  /** How many object types have been given a bit. */
  objects: bigint;
}

export interface TypeFacts {
  readonly owner: SchemaFacts;
  readonly definition: GraphQLObjectType<unknown, unknown>;
  readonly name: string;
  readonly isObject: boolean;
  /** By name. An object type is its own one possible type, and a leaf type has no such record. */
  readonly possibleTypes: Readonly<Record<string, unknown>> | undefined;
  readonly possible: TypeSet;
  readonly factsByField: Map<string, FieldFacts>;
}

export interface FieldFacts {
  readonly parent: TypeFacts;
  readonly definition: FieldDefinition;
  readonly type: TypeFacts;
  readonly isList: boolean;
  readonly implementations: readonly Implementation[];
}

/** The possible types that give a field the same arguments and defaults. */
export interface Implementation {
  readonly definition: FieldDefinition;
  /** Those types, by what they return: an implementer may narrow the field's type. */
  readonly returns: Map<TypeFacts, TypeSet>;
  possible: TypeSet;
}

export function schemaFacts(schema: GraphQLSchema): SchemaFacts {
  const slot: { facts?: SchemaFacts } = WeakSlot.of(schema);
  return (slot.facts ??= { schema, factsByType: new Map(), objects: 0n });
}

/** The facts of a type, or of the named type inside its list and non-null wrappers. */
export function typeFacts(owner: SchemaFacts, type: GraphQLType): TypeFacts {
  let facts = owner.factsByType.get(type);
  if (!facts) {
    const named = getNamedType(type) as GraphQLObjectType;
    facts = named === type ? describeType(owner, named) : typeFacts(owner, named);
    owner.factsByType.set(type, facts);
  }
  return facts;
}

export function typeNamed(owner: SchemaFacts, name: string): TypeFacts | undefined {
  const type = owner.schema.getType(name);
  return type ? typeFacts(owner, type) : undefined;
}

export function fieldFacts(parent: TypeFacts, name: string): FieldFacts | undefined {
  return parent.factsByField.get(name) ?? describeField(parent, name);
}

/** Whether `type` is `wider`, implements it, or is one of its members. */
export function belongsTo(type: TypeFacts, wider: TypeFacts): boolean {
  return type === wider || type.owner.schema.isSubType(wider.definition as never, type.definition);
}

function describeType(owner: SchemaFacts, definition: GraphQLObjectType): TypeFacts {
  const { name } = definition;
  const isObject = isObjectType(definition as unknown);
  let possible = isObject ? 1n << owner.objects++ : 0n;
  let possibleTypes: Record<string, unknown> | undefined = isObject ? { [name]: true } : undefined;
  if (isAbstractType(definition as unknown)) {
    possibleTypes = Object.create(null) as Record<string, unknown>;
    for (const type of owner.schema.getPossibleTypes(definition as never)) {
      possibleTypes[type.name] = true;
      possible |= typeFacts(owner, type).possible;
    }
    // Every request's `$on` is a proxy of it. A frozen target would forbid the proxy's own values.
    Object.seal(possibleTypes);
  }
  return { owner, definition, name, isObject, possibleTypes, possible, factsByField: new Map() };
}

function describeField(parent: TypeFacts, name: string): FieldFacts | undefined {
  const { owner } = parent;
  const definition = fieldDefinition(parent, name);
  if (!definition) return;

  const implementations = new Map<string, Implementation>();
  const ids = new Map<unknown, number>();
  for (const typeName in parent.possibleTypes) {
    const type = typeNamed(owner, typeName) as TypeFacts;
    const own = fieldDefinition(type, name) ?? definition;
    const signature = own.args.map((arg) => [arg.name, String(arg.type), defaultValueOf(arg)]);
    const id = fingerprint(signature, ids);
    const alike = implementations.get(id) ?? { definition: own, returns: new Map(), possible: 0n };
    const returned = typeFacts(owner, own.type);
    alike.possible |= type.possible;
    alike.returns.set(returned, (alike.returns.get(returned) ?? 0n) | type.possible);
    implementations.set(id, alike);
  }
  const facts = {
    parent,
    definition,
    type: typeFacts(owner, definition.type),
    isList: String(definition.type)[0] === '[',
    implementations: [...implementations.values()],
  };
  parent.factsByField.set(name, facts);
  return facts;
}

function fieldDefinition(
  { owner, definition }: TypeFacts,
  name: string,
): FieldDefinition | undefined {
  const rootFields =
    definition === owner.schema.getQueryType() ? [SchemaMetaFieldDef, TypeMetaFieldDef] : [];
  return (
    [TypeNameMetaFieldDef, ...rootFields].find((field) => field.name === name) ??
    definition.getFields?.()[name]
  );
}
