import type { Column, Relation, Table } from '../adapter.js';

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
  /** What a relation or a root call has where it says nothing. */
  readonly defaults: Pick<RowsOptions, 'filter' | 'pageSize' | 'maxPageSize'>;
}

export interface TypeModel {
  readonly name: string;
  readonly table: Table;
  /** `undefined` for a field that the allow-list leaves out. */
  readonly field: (name: string) => FieldModel | undefined;
  /** The fields that a client may filter on. */
  readonly filterable: ReadonlyMap<string, Origin>;
  readonly sortable: ReadonlyMap<string, Origin>;
  readonly filters: ReadonlyMap<string, NamedFilterModel>;
}

/** Where a value comes from. */
export type Origin = { readonly column: Column } | { readonly sql: Hook };

export interface FieldModel {
  readonly origin?: Origin | undefined;
  /** The relations that lead to the field's rows: two for a junction table. */
  readonly steps?: readonly Relation[];
  readonly rows: RowsOptions;
  /** For `transform`, or else for the field's own resolver. */
  readonly columns: ReadonlyMap<string, Column>;
  readonly transform?: Transform | undefined;
}

export interface NamedFilterModel {
  readonly value: string;
  readonly where: Hook;
}

/** The options that a relation and a root call share. */
export interface RowsOptions {
  readonly where?: Hook | undefined;
  readonly filter?: boolean | undefined;
  readonly orderBy?: unknown;
  readonly limit?: unknown;
  readonly offset?: unknown;
  readonly pageSize?: number | undefined;
  readonly maxPageSize?: number | undefined;
}
