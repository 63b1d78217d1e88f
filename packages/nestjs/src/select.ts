import { selectionOf } from '@graphql-selected/runtime';
import type { Accessor } from '@graphql-selected/runtime';
import { infoDecorator } from './info-decorator.js';

/** The declared type of a method's parameter; `unknown` if the method is not public. */
type ParameterAt<Target, Key, Index extends number> = Key extends keyof Target
  ? Target[Key] extends (...parameters: infer Parameters) => unknown
    ? NonNullable<Parameters[Index]>
    : unknown
  : unknown;

/** Keys are compared too: with every field optional, one selection is assignable to most others. */
type Describes<Declared, Selection> = string extends keyof Declared
  ? true
  : [Selection, keyof Declared] extends [Declared, keyof Selection]
    ? true
    : false;

/**
 * A parameter decorator that compiles only where the parameter's type describes `Selection`.
 *
 * @example
 * ```ts
 * const SelectOrder: SelectDecorator<SelectedOrder> = Select(select.Order);
 * ```
 */
export type SelectDecorator<Selection> = <
  Target extends object,
  Key extends string | symbol | undefined,
  Index extends number,
>(
  target: Describes<ParameterAt<Target, Key, Index>, Selection> extends true
    ? Target
    : 'The parameter must have the type that the accessor returns.',
  key: Key,
  index: Index,
) => void;

/**
 * Injects the selection beneath the resolver's field, without generated types.
 *
 * @example
 * ```ts
 * order(@Select() order: UntypedSelection) {}
 * ```
 */
export function Select(): ParameterDecorator;
/**
 * Injects the selection beneath the resolver's field, typed by a generated accessor.
 *
 * @example
 * ```ts
 * order(@Select(select.Order) order: SelectedOrder) {}
 * ```
 */
export function Select<Selection>(accessor: Accessor<Selection>): SelectDecorator<Selection>;
export function Select(...given: Accessor<unknown>[]): unknown {
  // An explicit `undefined` is a mistake, such as a type that codegen has not seen.
  const accessor = given.length ? given[0] : selectionOf;
  if (typeof accessor !== 'function') {
    throw new TypeError(
      '@Select() takes a generated accessor or nothing: write @Select(select.Order) or @Select().',
    );
  }
  return infoDecorator('Select', accessor);
}
