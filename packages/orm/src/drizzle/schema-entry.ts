import type { SQL } from 'drizzle-orm';

/** A table or a view with its relations, in the same form for every version of Drizzle. */
export interface SchemaEntry {
  readonly key: string;
  readonly table: unknown;
  readonly relations: readonly (readonly [name: string, joins: () => readonly Join[]])[];
}

export interface Join {
  /** The key of the joined table; `undefined` if `drizzle()` was not given it. */
  readonly target: string | undefined;
  readonly isToOne: boolean;
  /** The columns that must be equal, by their names in the database. */
  readonly columns: readonly (readonly [parent: string, target: string])[];
  /** The relation's own filter, on the joined table or on its parent. */
  readonly where?: ((alias: string) => SQL | undefined) | undefined;
  readonly parentWhere?: Join['where'];
}
