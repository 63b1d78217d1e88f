import type { FieldNode, GraphQLField, GraphQLResolveInfo } from 'graphql';

/** The `args` of a field that takes none. */
export type NoArgs = Readonly<Record<never, never>>;

/**
 * One selected field under one response key.
 *
 * @example
 * ```ts
 * // { more: items(limit: 9) { sku } }
 * const entry = only(select.Order(info).items);
 * entry?.key; // 'more'
 * entry?.args.limit; // 9
 * ```
 */
export interface Entry<Fields = undefined, Args = NoArgs> {
  /** The field's name in the schema. */
  readonly name: string;
  /** The alias that the client gave, if any. */
  readonly alias: string | undefined;
  /** The response key: the alias, or else the name. */
  readonly key: string;
  /**
   * What the field's resolver will receive. If the executor would reject the arguments, reading
   * this throws the executor's error.
   */
  readonly args: Args;
  /** The selection beneath the field; `undefined` for a leaf. */
  readonly fields: Fields;
  /** The name of the type that the field returns, without `[]` or `!`. */
  readonly type: string;
  /** The name of the type that the field belongs to. */
  readonly parentType: string;
  /** Whether the field returns a list. */
  readonly isList: boolean;
  /**
   * Whether every occurrence of the field is inside an active `@defer` beneath the resolver's own
   * field. If so, the first response does not wait for it.
   */
  readonly deferred: boolean;
  /** The field's definition in the schema. */
  readonly definition: GraphQLField<unknown, unknown>;
  /** Every node of the query that was merged into this entry. */
  readonly nodes: readonly FieldNode[];
}

/**
 * A selected field: one entry per response key, in query order, and never empty. `[0]` is only the
 * first alias; `only`, `has`, `find` and `merge` cover them all.
 *
 * @example
 * ```ts
 * // { items(limit: 1) { id } more: items(limit: 9) { sku } }
 * select.Order(info).items?.map((entry) => entry.args.limit); // [1, 9]
 * ```
 */
export type Entries<Fields = undefined, Args = NoArgs> = readonly [
  Entry<Fields, Args>,
  ...Entry<Fields, Args>[],
];

/** The `args` of an entry whose field is not known to the compiler. */
export type UntypedArgs = Readonly<Record<string, unknown>>;

/** An entry whose field is not known to the compiler. */
export type UntypedEntry = Entry<UntypedSelection | undefined, UntypedArgs>;

interface UntypedFields {
  readonly [fieldName: string]: Entries<UntypedSelection | undefined, UntypedArgs> | undefined;
}

interface UntypedPossibleTypes {
  /** On an interface or union: the exact selection for each possible type. */
  readonly $on?: Readonly<Record<string, UntypedSelection>>;
}

/**
 * A selection without generated types. The compiler accepts any field name and any path.
 *
 * @example
 * ```ts
 * const selection: UntypedSelection = selectionOf(info);
 * only(selection['items'])?.args['limit']; // unknown
 * ```
 */
export type UntypedSelection = UntypedFields & UntypedPossibleTypes;

/**
 * A generated function such as `select.Order`: it reads what the client selected beneath the field
 * that `info` describes.
 *
 * @example
 * ```ts
 * const read: Accessor<SelectedOrder> = select.Order;
 * ```
 */
export type Accessor<Selection> = (info: GraphQLResolveInfo) => Selection;

/**
 * What a helper such as `fieldMap` takes: a selection, one entry or a list of entries. The compiler
 * accepts any object except an `info`.
 *
 * @example
 * ```ts
 * const columnsOf = (selection: SelectionOrEntries) => fieldPaths(selection, { depth: 1 });
 * ```
 */
export type SelectionOrEntries = (object & NotAnInfo) | Readonly<Record<string, unknown>>;

/** An `info` has AST nodes under this name. A selection has entries, if its type has such a field. */
interface NotAnInfo {
  readonly fieldNodes?: readonly { readonly key: string }[] | undefined;
}
