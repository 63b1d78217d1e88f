// The terms of `orderBy`. The compiler checks names, and the loader checks the rest: that each
// relation on a path is to-one, and that a field is a count or an aggregate.
import type { Column, RelationName, Relations, TargetOf } from './models.js';

/** An order of a type's rows. */
export type OrderBy<Selection, Models, Name> = readonly Term<
  SortPath<Models, Name>,
  SortFields<Selection, Models, Name>
>[];

/** An order of the rows that a field of `Name` returns, as they are or in a page. */
export type FieldOrderBy<Entries, Models, Name, Path, Target> = readonly Term<
  SortPath<Models, Target> | EdgeColumn<Models, Name, Path>,
  SortFields<RowsIn<Beneath<Entries>, Column<Models, Target>>, Models, Target>
>[];

/** An order in which only the model's own columns are checked. */
export type LooseOrderBy<Models, Name> = readonly Term<
  Column<Models, Name> | `${string}.${string}`,
  string
>[];

/**
 * Without generated types the fields are unknown. A bare term must still not be any string, or a
 * client's text would compile. So it may name a count, and `{ by }` may name any field.
 */
type Term<Path, Fields> = string extends Fields
  ? Signed<Path> | `${string}Count` | FullTerm<Signed<Path> | (string & {})>
  : Signed<Path | Fields> | FullTerm<Signed<Path | Fields>>;

type Signed<Path> = Path | `-${Path & string}`;

interface FullTerm<By> {
  /** What to sort by, with `-` for descending. */
  readonly by: By;
  /** Where null comes in the result, whatever the direction. */
  readonly nulls?: 'first' | 'last' | undefined;
}

/**
 * A column of the model or of a related one. Any longer path compiles: the compiler matches every
 * name in a union against every pattern in it, which takes minutes with one pattern per relation.
 */
type SortPath<Models, Name> = Name extends unknown
  ? | Column<Models, Name>
    | Through<Models, Relations<Models, Name>>
    | `${string}.${string}.${string}`
  : never;

type Through<Models, Targets, Key = keyof Targets> = Key extends keyof Targets & string
  ? `${Key}.${Column<Models, Targets[Key]>}`
  : never;

/** The columns of the join table, on a path that may go through one. */
type EdgeColumn<Models, Name, Path> = Path extends `${infer Table}.${string}`
  ? `edge.${Column<Models, TargetOf<Models, Name, Table>>}`
  : never;

/** The fields of a type that may be counts or aggregates. It is `string` if they are unknown. */
type SortFields<Selection, Models, Name> = string extends keyof Selection
  ? string
  : string extends RelationName<Models, Name>
    ? Exclude<keyof Selection, '$on' | '__typename'>
    : Exclude<keyof Selection, '$on' | '__typename' | RelationName<Models, Name>>;

/** The parts of a page may have any name, so a page is told by having none of the rows' columns. */
type RowsIn<Selection, Columns> = [Exclude<keyof Selection & Columns, PageNumber>] extends [never]
  ? Every<NodeOf<Beneath<Selection[keyof Selection]>> | Selection>
  : Selection;

/** What both a page and a table may well have. */
type PageNumber = 'total' | 'count' | 'cursor' | 'page';

type NodeOf<Selection> = Selection extends { readonly node?: infer Entries }
  ? Beneath<Entries> | Selection
  : Selection;

/** One type with the keys of every member of a union. */
type Every<Union> = Record<Union extends unknown ? keyof Union : never, unknown>;

/** The selection beneath a field. A leaf has none. */
type Beneath<Entries> = Entries extends { readonly 0: { readonly fields: infer Selection } }
  ? NonNullable<Selection>
  : never;
