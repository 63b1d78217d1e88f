import * as graphql from 'graphql';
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
  readonly graphqlType: GraphQLObjectType<unknown, unknown>;
  readonly name: string;
  readonly isObject: boolean;
  /** By name. An object type is its own one possible type, and a leaf type has no such record. */
  readonly possibleTypes: Readonly<Record<string, unknown>> | undefined;
  readonly possible: TypeSet;
  readonly factsByField: Map<string, readonly FieldFacts[]>;
}

/**
 * One variant of a field: for those possible types of its parent that give it the same arguments
 * and defaults. Nearly always that is all of them.
 */
export interface FieldFacts {
  readonly parent: TypeFacts;
  readonly definition: FieldDefinition;
  readonly name: string;
  readonly type: TypeFacts;
  readonly isList: boolean;
  /** Under an interface, these are an implementer's own. */
  readonly args: FieldDefinition['args'];
  possible: TypeSet;
  /** The same types, by what they return: an implementer may narrow the field's type. */
  readonly returns: Map<TypeFacts, TypeSet>;
  /** The latest run of `collectFields` that met it. */
  seenIn: number;
}

export function schemaFacts(schema: GraphQLSchema): SchemaFacts {
  return (
    (WeakSlot.get(schema) as SchemaFacts | undefined) ??
    WeakSlot.set(schema, { schema, factsByType: new Map(), objects: 0n })
  );
}

/** The facts of a type, or of the named type inside its list and non-null wrappers. */
export function typeFacts(owner: SchemaFacts, type: GraphQLType): TypeFacts {
  const named = graphql.getNamedType(type) as GraphQLObjectType;
  return owner.factsByType.get(named) ?? describeType(owner, named);
}

export function typeNamed(owner: SchemaFacts, name: string): TypeFacts | undefined {
  const type = owner.schema.getType(name) as GraphQLType | undefined;
  return type && typeFacts(owner, type);
}

/** The field's variants. There are none if the type has no such field, or no possible type. */
export function fieldFacts(parent: TypeFacts, name: string): readonly FieldFacts[] {
  return parent.factsByField.get(name) ?? describeField(parent, name);
}

/** The intersection. The sets are mostly equal, and `&` would make a new one each time. */
export function inBoth(one: TypeSet, other: TypeSet): TypeSet {
  return one === other ? one : one & other;
}

/** Whether `type` is `wider`, implements it, or is one of its members. */
export function belongsTo(type: TypeFacts, wider: TypeFacts): boolean {
  return (
    type === wider || type.owner.schema.isSubType(wider.graphqlType as never, type.graphqlType)
  );
}

function describeType(owner: SchemaFacts, graphqlType: GraphQLObjectType): TypeFacts {
  const { name } = graphqlType;
  const isObject = graphql.isObjectType(graphqlType as unknown);
  let possible = isObject ? 1n << owner.objects++ : 0n;
  let possibleTypes: Record<string, unknown> | undefined = isObject ? { [name]: true } : undefined;
  if (graphql.isAbstractType(graphqlType as unknown)) {
    possibleTypes = Object.create(null) as Record<string, unknown>;
    for (const type of owner.schema.getPossibleTypes(graphqlType as never)) {
      possibleTypes[type.name] = true;
      possible |= typeFacts(owner, type).possible;
    }
    // Every request's `$on` is a proxy of it. A frozen target would forbid the proxy's own values.
    Object.seal(possibleTypes);
  }
  const facts = {
    owner,
    graphqlType,
    name,
    isObject,
    possibleTypes,
    possible,
    factsByField: new Map(),
  };
  owner.factsByType.set(graphqlType, facts);
  return facts;
}

function describeField(parent: TypeFacts, name: string): FieldFacts[] {
  const { owner } = parent;
  const definition = fieldDefinition(parent, name);
  if (!definition) return [];

  const factsById = new Map<string, FieldFacts>();
  const ids = new Map<unknown, number>();
  for (const typeName in parent.possibleTypes) {
    const type = parent.isObject ? parent : (typeNamed(owner, typeName) as TypeFacts);
    const own = fieldDefinition(type, name) ?? definition;
    const signature = own.args.map((arg) => [arg.name, String(arg.type), defaultValueOf(arg)]);
    const id = fingerprint(signature, ids);
    const facts = factsById.get(id) ?? {
      parent,
      definition,
      name: definition.name,
      type: typeFacts(owner, definition.type),
      isList: String(definition.type)[0] === '[',
      args: own.args,
      possible: 0n,
      returns: new Map<TypeFacts, TypeSet>(),
      seenIn: 0,
    };
    const returned = typeFacts(owner, own.type);
    facts.possible |= type.possible;
    facts.returns.set(returned, (facts.returns.get(returned) ?? 0n) | type.possible);
    factsById.set(id, facts);
  }
  const variants = [...factsById.values()];
  parent.factsByField.set(name, variants);
  return variants;
}

function fieldDefinition(
  { owner, graphqlType }: TypeFacts,
  name: string,
): FieldDefinition | undefined {
  const rootFields =
    graphqlType === owner.schema.getQueryType()
      ? [graphql.SchemaMetaFieldDef, graphql.TypeMetaFieldDef]
      : [];
  return (
    [graphql.TypeNameMetaFieldDef, ...rootFields].find((field) => field.name === name) ??
    graphqlType.getFields?.()[name]
  );
}
