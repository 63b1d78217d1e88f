import type { SelectionInfo } from './selection-info.js';

/**
 * Brands a selection type with its GraphQL name, so that another type's selection is not assignable
 * to it. The plugin's `strictSelections` option adds it to every selection type.
 *
 * @example
 * ```ts
 * interface SelectedOrder extends StrictSelection<'Order'> {
 *   readonly id?: Entries;
 * }
 * ```
 */
export declare abstract class StrictSelection<Name extends string> {
  /**
   * Exists only in the type. It is protected, which hides it from `keyof`, paths and completions.
   */
  protected readonly $type?: Name;
}

/**
 * The `info` that the accessor of `Selection` accepts: a plain `GraphQLResolveInfo`, or the typed
 * `info` of a field that can return that type. Without `strictSelections`, it accepts every `info`.
 *
 * @example
 * ```ts
 * const loadOrder = (info: InfoFor<SelectedOrder>) => select.Order(info).total;
 * ```
 */
export type InfoFor<Selection> = SelectionInfo<
  [NameOf<Selection>] extends [never] ? unknown : Selection | MayBe<PossibleTypes<Selection>>
>;

/**
 * The type of an accessor under `strictSelections`. Passing it the typed `info` of a field with an
 * unrelated type is a compile error. It is assignable to `Accessor`.
 *
 * @example
 * ```ts
 * const read: StrictAccessor<SelectedOrder> = select.Order;
 * ```
 */
export type StrictAccessor<Selection> = (info: InfoFor<Selection>) => Selection;

/** The GraphQL name of a strict selection; `never` for any other. */
type NameOf<Selection> =
  Selection extends StrictSelection<infer Name> ? (string extends Name ? never : Name) : never;

/** The names of the object types that a selection stands for. */
type PossibleTypes<Selection> = Selection extends { readonly $on: infer On }
  ? keyof On & string
  : NameOf<Selection>;

/** The selection of one of these object types, or of an interface or union that has one of them. */
type MayBe<Name extends string> =
  | StrictSelection<Name>
  | (Name extends unknown ? { readonly $on: Readonly<Record<Name, unknown>> } : never);
