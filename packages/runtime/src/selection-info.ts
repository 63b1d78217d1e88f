import type { GraphQLResolveInfo } from 'graphql';
import type { UntypedSelection } from './types.js';

/**
 * An `info` whose type records its field's selection type. A plain `info` is assignable to it.
 *
 * @example
 * ```ts
 * const loadOrder = (info: SelectionInfo<SelectedOrder>) => selectionOf(info).total;
 * ```
 */
export interface SelectionInfo<Selection> extends GraphQLResolveInfo {
  /** Exists only in the type: no `info` has this property at run time. */
  readonly '~selection'?: Selection;
}

/**
 * The selection type that an `info` carries, or `UntypedSelection` if it carries none.
 *
 * @example
 * ```ts
 * type Order = SelectionOf<SelectionInfo<SelectedOrder>>; // SelectedOrder
 * ```
 */
export type SelectionOf<Info> =
  // Distributive, so that the compiler resolves a type parameter through its constraint.
  Info extends unknown ? CarriedSelection<Info> : never;

type CarriedSelection<Info> = string extends keyof Info
  ? UntypedSelection
  : '~selection' extends keyof Info
    ? Exclude<Info['~selection'], undefined>
    : UntypedSelection;
