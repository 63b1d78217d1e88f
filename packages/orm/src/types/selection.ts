import type { UntypedSelection } from '@graphql-selected/runtime';

/** Stands in for `SelectedTypes` when there is no generated code. */
export type UntypedTypes = Readonly<Record<string, UntypedSelection>>;

/** The fields that can be mapped, of a type or of any in a union of types. */
export type FieldKey<Selection> = Selection extends unknown
  ? Exclude<keyof Selection & string, '__typename' | '$on'>
  : never;

type EntryPart<Selection, Field, Part extends string> = [Selection] extends [never]
  ? never
  : Field extends keyof Selection
    ? NonNullable<Selection[Field]> extends { readonly 0: Readonly<Record<Part, infer Found>> }
      ? NonNullable<Found>
      : never
    : never;

export type ArgsOf<Selection, Field> = EntryPart<Selection, Field, 'args'>;

/** The selection beneath a field; `never` beneath a leaf. */
export type Beneath<Selection, Field> = EntryPart<Selection, Field, 'fields'>;

/** The fields of the rows that a type holds: its own, or a page's nodes'. */
export type RowFieldKey<Selection> = Selection extends unknown
  ? [PageNodes<Selection>] extends [never]
    ? FieldKey<Selection>
    : FieldKey<PageNodes<Selection>>
  : never;

type PageNodes<Page> = Beneath<Page, 'nodes'> | Beneath<Beneath<Page, 'edges'>, 'node'>;

/** The fields of a type that have fields beneath them. */
export type BranchKey<Selection> = {
  [Field in FieldKey<Selection>]: [Beneath<Selection, Field>] extends [never] ? never : Field;
}[FieldKey<Selection>];

/** A field of a type, then a field of the rows that it holds. */
export type RelatedField<Selection> = Selection extends unknown
  ? {
      [Field in FieldKey<Selection>]: `${Field}.${RowFieldKey<Beneath<Selection, Field>>}`;
    }[FieldKey<Selection>]
  : never;

/** What the rows that a type holds may be sorted by. Start-up checks a path of three or more steps. */
export type SortKey<Selection> =
  | RowFieldKey<Selection>
  | RelatedField<[PageNodes<Selection>] extends [never] ? Selection : PageNodes<Selection>>
  | `edge.${Exclude<FieldKey<Beneath<Selection, 'edges'>>, 'node' | 'cursor'>}`
  | `${string}.${string}.${string}`;
