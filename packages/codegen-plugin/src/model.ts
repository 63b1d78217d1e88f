// The schema as plain data: what `describeSchema` finds, and the later passes read. Every name here
// is a GraphQL name.

export interface SchemaModel {
  readonly selections: readonly SelectionModel[];
  /** The input objects, enums and scalars that arguments reach. */
  readonly inputs: readonly InputModel[];
  readonly enums: readonly EnumModel[];
  readonly scalars: readonly string[];
}

export interface Documented {
  readonly name: string;
  readonly description: string | undefined;
  readonly deprecationReason?: string | undefined;
}

/** An object, interface or union type. */
export interface SelectionModel extends Documented {
  readonly fields: readonly FieldModel[];
  /** `undefined` for an object type. */
  readonly possibleTypes: readonly string[] | undefined;
  readonly hasAccessor: boolean;
}

export interface FieldModel extends Documented {
  /** The type of the selection beneath; `undefined` for a leaf. */
  readonly selection: string | undefined;
  readonly args: readonly ValueModel[];
}

/** An argument, or a field of an input object. */
export interface ValueModel extends Documented {
  /** More than one where the implementers of an interface disagree. */
  readonly types: readonly ValueType[];
  readonly alwaysArrives: boolean;
  readonly hasDefault: boolean;
  /** The names of its directives, but for `@deprecated`. */
  readonly directives: readonly string[];
  /** The TypeScript type that replaces `types` if `typesModule` maps one of those directives. */
  readonly typeIfMapped?: string;
}

export type ValueType = { readonly nullable: boolean } & (
  { readonly item: ValueType } | { readonly name: string }
);

export interface InputModel extends Documented {
  readonly fields: readonly ValueModel[];
  readonly isOneOf: boolean;
}

export interface EnumModel extends Documented {
  readonly values: readonly { readonly name: string; readonly value: unknown }[];
}

/** The name of the type inside any lists. */
export function namedType(type: ValueType): string {
  return 'item' in type ? namedType(type.item) : type.name;
}

/** Whether the value, or an item at any depth, may be null. */
export function holdsNull(type: ValueType): boolean {
  return type.nullable || ('item' in type && holdsNull(type.item));
}
