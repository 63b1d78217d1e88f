// Drizzle 1.0: `drizzle({ client, relations })`, with relations from `defineRelations()`.
import * as drizzle from 'drizzle-orm';
import type { SQLChunk } from 'drizzle-orm';
import type { Join, SchemaEntry } from './schema-entry.js';
import { unsupportedVersion } from './session.js';

/** What a database of Drizzle 1.0 keeps under `_`. */
export interface Internals1 {
  readonly relations: Record<string, { table: object; relations: Record<string, Relation> }>;
}

interface Relation {
  readonly relationType: 'one' | 'many';
  readonly sourceTable: object;
  readonly targetTable: object;
  readonly targetTableName: string;
  readonly sourceColumns: readonly RelationColumn[];
  readonly targetColumns: readonly RelationColumn[];
  readonly through?: Record<'source' | 'target', readonly RelationColumn[]>;
  /** A filter object, or a symbol for none. */
  readonly where?: unknown;
  /** Set if the filter comes from the reverse relation, and so tests the parent. */
  readonly isFilterReversed?: boolean;
}

interface RelationColumn {
  readonly _?: { readonly tableName: string; readonly key: string; readonly column: unknown };
}

type FilterToSql = (table: object, filter: unknown) => { sql?: SQLChunk[] } | undefined;

export function schemaEntries1({ relations }: Internals1): SchemaEntry[] {
  return (
    Object.entries(relations)
      // `defineRelations` also takes subqueries, which have no name in the database.
      .filter(([, { table }]) => !drizzle.is(table, drizzle.Subquery))
      .map(([key, config]) => ({
        key,
        table: config.table,
        relations: Object.entries(config.relations).map(
          ([name, relation]) => [name, () => joinsOf(relation)] as const,
        ),
      }))
  );
}

/** A `through` relation is two joins, so that its junction table gets its hooks as any other does. */
function joinsOf(relation: Relation): Join[] {
  const { sourceColumns, targetColumns, through, isFilterReversed } = relation;
  const isToOne = relation.relationType === 'one';
  const target = relation.targetTableName;
  const filter = filterOf(relation, isFilterReversed ? relation.sourceTable : relation.targetTable);
  const [parentWhere, where] = isFilterReversed ? [filter, undefined] : [undefined, filter];
  if (!through) {
    return [{ target, isToOne, columns: pairs(sourceColumns, targetColumns), parentWhere, where }];
  }
  const junction = through.source[0]?._?.tableName;
  return [
    { target: junction, isToOne, columns: pairs(sourceColumns, through.source), parentWhere },
    { target, isToOne, columns: pairs(through.target, targetColumns), where },
  ];
}

function filterOf({ where }: Relation, table: object): Join['where'] {
  if (typeof where !== 'object') return undefined;
  // Drizzle 0.x lacks this export, so a named import would fail there, in Node and in bundlers.
  const toSql = Reflect.get(drizzle, 'relationsFilterToSQL') as FilterToSql;
  return (alias) => {
    const built = toSql(drizzle.aliasedTable(table as drizzle.Table, alias), where);
    if (!built || !('sql' in built)) throw unsupportedVersion();
    return built.sql && new drizzle.SQL(built.sql);
  };
}

function pairs(from: readonly RelationColumn[], to: readonly RelationColumn[]): Join['columns'] {
  return from.map((column, index) => [nameOf(column), nameOf(to[index])]);
}

function nameOf(relationColumn: RelationColumn | undefined): string {
  const { column, key } = relationColumn?._ ?? {};
  if (key === undefined) throw unsupportedVersion();
  if (drizzle.is(column, drizzle.Column)) return column.name;
  return drizzle.is(column, drizzle.SQL.Aliased) ? column.fieldAlias : key;
}
