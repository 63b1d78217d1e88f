import type { Column, Table } from 'drizzle-orm';
import type { Model, Relation } from '../../model/model.js';
import type { Join } from '../../loader/base/adapter.js';
import { pick } from './conditions.js';
import type { Columns } from './conditions.js';
import type { RelationInfo, TableInfo } from './describe.js';

export interface DrizzleJoin extends Join {
  readonly joinTable?: JoinTable;
}

export interface JoinTable {
  readonly table: Table;
  readonly columns: Columns;
  /** Its columns that equal the parent's key. */
  readonly toParent: readonly Column[];
  /** Its columns that equal `targetKey`. */
  readonly toTarget: readonly Column[];
  readonly targetKey: readonly string[];
  /** Whether its primary key rules out two rows for one pair. */
  readonly hasUniquePairs: boolean;
}

export function describeJoin(
  tables: ReadonlyMap<string, TableInfo>,
  source: Model,
  [first, second]: readonly [Relation, Relation?],
): DrizzleJoin {
  const { from, to, through } = findRelation(tables, source, first);
  if (!second) {
    if (!through) return { from, to };
    const info = [...tables.values()].find(({ table }) => table === through.table);
    const owner = { primaryKey: [], ...info, ...through };
    return { from, joinTable: joinTable(owner, through.from, through.to, to) };
  }
  const next = findRelation(tables, first.target, second);
  if (through ?? next.through) {
    throw new Error('a path of two relations cannot have one that goes `through` a table.');
  }
  const middle = tables.get(first.target.name) as TableInfo;
  return { from, joinTable: joinTable(middle, to, next.from, next.to) };
}

function findRelation(
  tables: ReadonlyMap<string, TableInfo>,
  source: Model,
  { name }: Relation,
): RelationInfo {
  const relation = tables.get(source.name)?.relations.find((one) => one.name === name);
  if (!relation?.from.length) {
    throw new Error(
      `Drizzle does not know the columns of ${source.name}.${name}. Declare the relation on the table that has the foreign key, with the same relationName.`,
    );
  }
  if (relation.where) {
    throw new Error(
      `the relation ${source.name}.${name} has a \`where\` of its own, which only Drizzle's relational queries can apply. Name a relation without one, and put the condition in the field's \`where\`.`,
    );
  }
  return relation;
}

function joinTable(
  info: Pick<TableInfo, 'table' | 'columns' | 'primaryKey'>,
  toParent: readonly string[],
  toTarget: readonly string[],
  targetKey: readonly string[],
): JoinTable {
  const { primaryKey } = info;
  const columns = info.columns as Columns;
  const pair = [...toParent, ...toTarget];
  return {
    table: info.table as Table,
    columns,
    toParent: pick(columns, toParent),
    toTarget: pick(columns, toTarget),
    targetKey,
    hasUniquePairs: primaryKey.length > 0 && primaryKey.every((name) => pair.includes(name)),
  };
}
