import type { UntypedSelection } from '@graphql-selected/runtime';

/** Stands in for `SelectedTypes` when there is no generated code. */
export type UntypedTypes = Readonly<Record<string, UntypedSelection>>;

/** The fields that can be mapped, of a type or of any in a union of types. */
export type FieldKey<Selection> = Selection extends unknown
  ? Exclude<keyof Selection & string, '__typename' | '$on'>
  : never;

type EntryPart<Selection, Field, Part extends string> = Field extends keyof Selection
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
