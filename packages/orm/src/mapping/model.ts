import type { Column, Relation, Table } from '../adapter.js';
import type { AGGREGATES } from '../sql/aggregates.js';
import type { Sql } from '../sql/fragment.js';

export type Args = Readonly<Record<string, unknown>>;

/** What every hook is given beside its table. */
export interface HookInput {
  readonly context: unknown;
  readonly args?: Args;
  readonly value?: unknown;
}

export type Hook = (handle: unknown, input: HookInput) => unknown;

export type Transform = (value: unknown, row: object, context: unknown, args: Args) => unknown;

/** A mapping after it has been checked against the ORM's tables. */
export interface Model {
  readonly types: ReadonlyMap<string, TypeModel>;
  readonly tableHooks: ReadonlyMap<Table, Hook>;
  /** What a relation or a root call has where neither it nor its type says anything. */
  readonly defaults: Pick<RowsOptions, 'filter' | 'pageSize' | 'maxPageSize'>;
}

export interface TypeModel {
  readonly name: string;
  readonly table: Table;
  /** The columns that identify a row: the primary key, unless the mapping names others. */
  readonly key: readonly string[];
  /** For every relation and call that reaches the type. Its `where` is joined with theirs. */
  readonly defaults: RowsOptions;
  /** True for the rows of the table that are of this type. */
  readonly when?: ((alias: string) => Sql) | undefined;
  /** Set on an interface or a union, which then has what all of these have in common. */
  readonly possibleTypes?: readonly TypeModel[];
  /** The names for which `field` returns a model. */
  readonly fieldNames: readonly string[];
  /** `undefined` for a field that the allow-list leaves out. */
  readonly field: (name: string) => FieldModel | undefined;
  /** Whether the mapping names the field, which `fields: 'all'` or `'schema'` alone does not. */
  readonly isNamed: (name: string) => boolean;
  /** The fields that a client may filter on. */
  readonly filterable: ReadonlyMap<string, Origin>;
  readonly sortable: ReadonlyMap<string, Origin>;
  readonly filters: ReadonlyMap<string, NamedFilterModel>;
}

/** Where a value comes from. */
export type Origin =
  | { readonly column: Column; readonly key: string }
  | { readonly sql: Hook }
  | { readonly aggregate: Aggregate };

export type Aggregate = {
  /** A listed field, or else relations of the ORM. */
  readonly path: string;
  /** The relation, if `path` is no listed field. */
  readonly unlisted: RelationModel | undefined;
  /** Whether the aggregate's own `filter` argument applies. */
  readonly filter: RowsOptions['filter'];
} & (
  { readonly name: 'count' } | { readonly name: keyof typeof AGGREGATES; readonly field: string }
);

export interface FieldModel {
  readonly origin?: Origin | undefined;
  readonly relation?: RelationModel;
  /** For `transform`, or else for the field's own resolver. */
  readonly columns: ReadonlyMap<string, Column>;
  readonly transform?: Transform | undefined;
}

export interface RelationModel {
  /** The ORM's relations as the mapping names them, as in `postTags.tag`. */
  readonly path: string;
  readonly steps: readonly NamedStep[];
  readonly target: Table;
  readonly options: RowsOptions;
}

/** One join of a path. The join to the junction table of a `through` relation has no name. */
export interface NamedStep extends Relation {
  readonly name: string | undefined;
}

export interface NamedFilterModel {
  readonly value: string;
  readonly where: Hook;
}

/** The options that a relation and a root call share. */
export interface RowsOptions {
  readonly where?: Hook | undefined;
  readonly filter?: boolean | { readonly relations?: boolean } | undefined;
  readonly orderBy?: unknown;
  readonly limit?: unknown;
  readonly offset?: unknown;
  readonly pageSize?: number | undefined;
  readonly maxPageSize?: number | undefined;
}
