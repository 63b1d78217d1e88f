import type { UntypedEntry } from '../types.js';

/**
 * `P` if it is a path in the selection, or else the choices at its first wrong segment. Only the
 * types along `P` are looked at, so a cyclic schema of any size stays cheap. Use it to give your
 * own functions checked paths.
 *
 * @example
 * ```ts
 * const wants = <P extends string>(path: Path<SelectedOrder, P>) => has(order, path);
 * ```
 */
export type Path<Selection, P extends string> =
  IsUntyped<Selection> extends true
    ? P
    : P extends Choices<Selection, P>
      ? P
      : Choices<Selection, P>;

/**
 * The entry at a path.
 *
 * @example
 * ```ts
 * type ReviewsArgs = EntryAt<SelectedOrder, 'items.product.reviews'>['args'];
 * ```
 */
export type EntryAt<Selection, P extends string> =
  IsUntyped<Selection> extends true
    ? UntypedEntry
    : P extends `${infer Head}.${infer Rest}`
      ? EntryAt<Step<Selection, Head>, Rest>
      : EntryOf<Selection, P>;

/** Whether any name is a key, as in what `selectionOf` returns. */
export type IsUntyped<Selection> = string extends keyof Selection ? true : false;

/** The entry of one field. */
export type EntryOf<Selection, Name> = Name extends keyof Selection
  ? NonNullable<Selection[Name]> extends { readonly 0: infer First }
    ? First
    : never
  : never;

/** The selection beneath an entry; `never` beneath a leaf. */
export type FieldsOf<Entry> = Entry extends { readonly fields: infer Fields }
  ? NonNullable<Fields>
  : never;

/** Where one segment leads: into a field, into `$on`, or from `$on` into a possible type. */
type Step<From, Segment> = Segment extends keyof From
  ? NonNullable<From[Segment]> extends { readonly 0: infer First }
    ? FieldsOf<First>
    : NonNullable<From[Segment]>
  : never;

/** The longest valid start of `P`, with each segment that can follow it. */
type Choices<From, P extends string, Start extends string = ''> = P extends '$on'
  ? Choices<From, '$on.', Start>
  : P extends `${infer Head}.${infer Rest}`
    ? [Step<From, Head>] extends [never]
      ? `${Start}${keyof From & string}`
      : Choices<Step<From, Head>, Rest, `${Start}${Head}.`>
    : `${Start}${keyof From & string}`;
