import type { UntypedEntry } from '../types.js';

/**
 * A dotted path that the compiler checks, for a parameter of your own function. It is `P` if that
 * is a valid path in the selection, or else the valid choices at the first wrong segment. Only the
 * types along `P` are checked, so it stays fast on a large, cyclic schema.
 *
 * @example
 * ```ts
 * const wants = <P extends string>(path: Path<SelectedOrder, P>) => has(order, path);
 * ```
 */
export type Path<Selection, P extends string> =
  IsUntyped<SelectionIn<Selection>> extends true
    ? P
    : P extends Choices<SelectionIn<Selection>, P>
      ? P
      : | Choices<SelectionIn<Selection>, P>
        | (string & NoSuchField<WrongSegment<SelectionIn<Selection>, P>>);

/**
 * Puts the wrong segment in the compiler's message, which shortens a long list of choices but always
 * shows its last member. No string has this type, and the editor does not offer it. Its parameter is
 * unused, so that a user's generic function can pass its `Path` on to a helper.
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
interface NoSuchField<_Segment> {
  readonly '~wrong': true;
}

/** The first segment of `P` that is no field. */
type WrongSegment<From, P extends string> = P extends `${infer Head}.${infer Rest}`
  ? [Holders<From, Head>] extends [never]
    ? Head
    : WrongSegment<Step<From, Head>, Rest>
  : P;

/**
 * `P` for an untyped selection, and `never` for a typed one. It serves `selectionOf(info)` where the
 * type of `info` is a type parameter: the compiler cannot resolve `Path` there, but it does resolve
 * `keyof` through the constraint. Making it part of `Path` would hide the choices in errors.
 */
export type UntypedPath<Selection, P extends string> = P & keyof IfUntyped<Selection>;

type IfUntyped<Selection> = Selection extends unknown
  ? IsUntyped<Selection> extends true
    ? Selection
    : unknown
  : never;

/**
 * The entry at a path.
 *
 * @example
 * ```ts
 * type ReviewsArgs = EntryAt<SelectedOrder, 'items.product.reviews'>['args'];
 * ```
 */
export type EntryAt<Selection, P extends string> = Selection extends unknown
  ? IsUntyped<SelectionIn<Selection>> extends true
    ? UntypedEntry
    : EntryAtEnd<SelectionIn<Selection>, P>
  : never;

/** The selection that a helper reads: the one that it is given, or the one beneath given entries. */
export type SelectionIn<Given> =
  IsUntyped<Given> extends true
    ? Given
    : Given extends readonly { readonly fields: infer Fields }[]
      ? OrNoFields<Fields>
      : Given extends AnyEntry<infer Fields>
        ? OrNoFields<Fields>
        : Given;

/** Matches one entry and no selection, whose properties are all lists. */
export interface AnyEntry<Fields> {
  readonly isList: boolean;
  readonly fields: Fields;
}

/** A leaf has no fields to choose from. */
type OrNoFields<Fields> = [Fields] extends [undefined] ? Record<never, never> : NonNullable<Fields>;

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

/** The selection of each possible type; `never` for an object type. */
type PossibleTypes<From> = From extends { readonly $on: infer On } ? On[keyof On] : never;

/**
 * The selection if it has the segment, or else the selections of its possible types that have it.
 */
type Holders<From, Segment> = From extends unknown
  ? Segment extends keyof From
    ? From
    : Holders<PossibleTypes<From>, Segment>
  : never;

/** Where one segment leads: into a field, into `$on`, or from `$on` into a possible type. */
type Step<From, Segment> = Into<Holders<From, Segment>, Segment>;

type Into<Holder, Segment> = Holder extends unknown
  ? NonNullable<Holder[Segment & keyof Holder]> extends { readonly 0: infer First }
    ? FieldsOf<First>
    : NonNullable<Holder[Segment & keyof Holder]>
  : never;

type EntryAtEnd<From, P extends string> = P extends `${infer Head}.${infer Rest}`
  ? EntryAtEnd<Step<From, Head>, Rest>
  : EntryOfEach<Holders<From, P>, P>;

type EntryOfEach<Holder, Name> = Holder extends unknown ? EntryOf<Holder, Name> : never;

/** Every segment that can come next: own fields, and those of the possible types. */
type Segments<From> = From extends unknown
  ? (keyof From & string) | Segments<PossibleTypes<From>>
  : never;

/** The longest valid prefix of `P`, followed by each segment that can come next. */
type Choices<From, P extends string, Start extends string = ''> = P extends '$on'
  ? Choices<From, '$on.', Start>
  : P extends `${infer Head}.${infer Rest}`
    ? [Step<From, Head>] extends [never]
      ? `${Start}${Segments<From>}`
      : Choices<Step<From, Head>, Rest, `${Start}${Head}.`>
    : `${Start}${Segments<From>}`;
