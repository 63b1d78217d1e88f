// Kysely's tables as the compiler sees them.
import type { Expression, ExpressionBuilder, Kysely, Selectable, SqlBool } from 'kysely';
import type { ModelOf } from '../../model/types.js';

/**
 * The keys and relations of the tables that the loader may read.
 *
 * @example
 * ```ts
 * const declarations = {
 *   postTags: { key: ['postId', 'tagId'], relations: { tag: { one: 'tags', from: 'tagId' } } },
 *   tags: {},
 * } as const satisfies TableDeclarations<DB>;
 * ```
 */
export type TableDeclarations<DB> = {
  readonly [Name in keyof DB]?: {
    /** The primary key. The default is `id`. */
    readonly key?: ColumnNames<DB, Name>;
    readonly relations?: Readonly<Record<string, RelationDeclaration<DB, Name>>>;
  };
};

type ColumnNames<DB, Name extends keyof DB> = keyof DB[Name] | readonly (keyof DB[Name])[];

type RelationDeclaration<DB, Name extends keyof DB> = {
  [Target in keyof DB]: ({ readonly one: Target } | { readonly many: Target }) & {
    /** Columns of this table. The default is its key. */
    readonly from?: ColumnNames<DB, Name>;
    /** Columns of the other table. The default is its key. */
    readonly to?: ColumnNames<DB, Target>;
  };
}[keyof DB];

/**
 * What `readTables` returns, and `createLoader` takes.
 *
 * @example
 * ```ts
 * const tables: KyselyTables<DB, typeof declarations> = await readTables(db, declarations);
 * ```
 */
export interface KyselyTables<DB, Declared> {
  readonly db: Kysely<DB>;
  /** The loader's own description of the tables. */
  readonly schema: object;
  /** Only for the compiler. */
  readonly types?: { readonly database: DB; readonly declared: Declared };
}

export interface AnyTables {
  readonly schema: object;
  readonly types?: { readonly database: unknown; readonly declared: unknown };
}

type DatabaseOf<Tables extends AnyTables> = NonNullable<Tables['types']>['database'];

type DeclaredOf<Tables extends AnyTables> = NonNullable<Tables['types']>['declared'];

export type TableName<Tables extends AnyTables> = keyof DeclaredOf<Tables> &
  keyof DatabaseOf<Tables>;

export type Models<Tables extends AnyTables> = {
  [Name in TableName<Tables>]: TableModel<DatabaseOf<Tables>, Name, DeclaredOf<Tables>[Name]>;
};

interface TableModel<DB, Name extends keyof DB, Declaration> {
  columns: keyof DB[Name] & string;
  relations: { [Key in keyof RelationsIn<Declaration>]: TargetOf<RelationsIn<Declaration>[Key]> };
  row: Selectable<DB[Name]>;
  condition: Expression<SqlBool> | ((eb: ExpressionBuilder<DB, Name>) => Expression<SqlBool>);
  visible: Expression<SqlBool>;
  whereInputs: [eb: ExpressionBuilder<DB, Name>];
}

type RelationsIn<Declaration> = Declaration extends { relations: infer Relations }
  ? Relations
  : Record<never, never>;

type TargetOf<Relation> = Relation extends { one: infer Name } | { many: infer Name }
  ? Name
  : never;

export type ColumnValues<Tables extends AnyTables, Name> = Selectable<
  DatabaseOf<Tables>[Name & TableName<Tables>]
>;

export type RelatedRows<Tables extends AnyTables, Name> = RowsOf<
  Tables,
  RelationsIn<DeclaredOf<Tables>[Name & TableName<Tables>]>
>;

type RowsOf<Tables extends AnyTables, Relations> = {
  -readonly [Key in keyof Relations]: Relations[Key] extends { many: infer Target }
    ? WholeRow<Tables, Target>[]
    : WholeRow<Tables, TargetOf<Relations[Key]>> | null;
};

type WholeRow<Tables extends AnyTables, Name> = ColumnValues<Tables, Name> &
  RelatedRows<Tables, Name>;

/** The name of a GraphQL type's table. */
export type TableOf<Type, Tables extends AnyTables, Stated> = ModelOf<
  Type,
  Models<Tables>,
  Stated,
  OwnNames<Type>
>;

/** The same as `modelNamesFor`. */
export type OwnNames<Type> = Type extends string
  ? Type | `${Uncapitalize<Type> | SnakeCase<Uncapitalize<Type>>}${'' | 's'}`
  : never;

type SnakeCase<Name extends string> =
  Name extends Lowercase<Name>
    ? Name
    : Name extends `${infer First}${infer Rest}`
      ? `${First extends Lowercase<First> ? First : `_${Lowercase<First>}`}${SnakeCase<Rest>}`
      : Name;

/** Without generated types, the table `order_items` is taken for a type `OrderItem`. */
export type TypeNamesFor<Table> = Table extends `${infer First}_${infer Rest}`
  ? `${Capitalize<First>}${TypeNamesFor<Rest>}`
  : Capitalize<Table extends `${infer Singular}s` ? Singular | Table : Table & string>;
