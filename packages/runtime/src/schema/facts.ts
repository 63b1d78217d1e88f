import type {
  GraphQLArgument,
  GraphQLField,
  GraphQLFieldMap,
  GraphQLNamedType,
  GraphQLSchema,
} from 'graphql';
import type { TypeSet } from './type-set.js';

/** What planning needs to know about a schema, computed on demand and cached. */
export interface SchemaFacts {
  readonly schema: GraphQLSchema;
  readonly types: Map<GraphQLNamedType, TypeFacts>;
  /** The bit that the next object type will get. */
  nextBit: TypeSet;
}

export interface TypeFacts {
  readonly schemaFacts: SchemaFacts;
  readonly definition: GraphQLNamedType;
  readonly name: string;
  readonly isObject: boolean;
  /** Whether it has subfields: it is an object type, an interface or a union. */
  readonly isComposite: boolean;
  /** A union and a leaf type have none. */
  readonly fields: GraphQLFieldMap<unknown, unknown> | undefined;
  /** Whether one of them is named `toJSON`. */
  readonly hasJsonField: boolean;
  /** An object type is its own one possible type, and a leaf type has none. */
  readonly possibleTypes: TypeSet;
  /** For an interface or union, their names, as the keys of a sealed object. */
  readonly possibleTypeNames: Readonly<Record<string, true>>;
  /** The fields that have been asked about, by name. */
  readonly variants: Map<string, readonly FieldVariant[]>;
}

export type FieldDefinition = GraphQLField<unknown, unknown>;

/**
 * A field, for those possible types of its parent that give it the same arguments and defaults.
 * Nearly always that is all of them, and the field has one variant.
 */
export interface FieldVariant {
  readonly parentType: TypeFacts;
  readonly definition: FieldDefinition;
  readonly name: string;
  readonly type: TypeFacts;
  readonly isList: boolean;
  /** Under an interface, these have the implementers' own defaults. */
  readonly args: readonly GraphQLArgument[];
  /** The possible types of the parent that have this variant. */
  readonly parentTypes: TypeSet;
  /** The same types, by what they return: an implementer may narrow the field's type. */
  readonly parentTypesByResult: ReadonlyMap<TypeFacts, TypeSet>;
}
