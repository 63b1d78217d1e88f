import type { Join } from '../../../loader/base/adapter.js';
import type { Warn } from '../../../loader/base/warnings.js';
import type { Model, Relation } from '../../../model/model.js';
import { joinTable } from '../../../sql/catalog.js';
import type { JoinTable, Table } from '../../../sql/catalog.js';
import type { RelationInfo, TableInfo } from '../internals.js';

export interface DrizzleJoin extends Join {
  readonly joinTable?: JoinTable;
}

export function describeJoin(
  tables: ReadonlyMap<string, TableInfo>,
  toTable: (info: Pick<TableInfo, 'table' | 'columns'>) => Table,
  source: Model,
  [first, second]: readonly [Relation, Relation?],
  warn: Warn,
): DrizzleJoin {
  const { from, to, through } = findRelation(tables, source, first, warn);
  if (!second) {
    if (!through) return { from, to };
    const { primaryKey = [] } =
      [...tables.values()].find((one) => one.table === through.table) ?? {};
    const columns = { toParent: through.from, toTarget: through.to, targetKey: to };
    return { from, joinTable: joinTable(toTable(through), primaryKey, columns) };
  }
  const next = findRelation(tables, first.target, second, warn);
  if (through ?? next.through) {
    throw new Error('a path of two relations cannot have one that goes `through` a table.');
  }
  const middle = tables.get(first.target.name) as TableInfo;
  const columns = { toParent: to, toTarget: next.from, targetKey: next.to };
  return { from, joinTable: joinTable(toTable(middle), middle.primaryKey, columns) };
}

function findRelation(
  tables: ReadonlyMap<string, TableInfo>,
  source: Model,
  { name }: Relation,
  warn: Warn,
): RelationInfo {
  const relation = tables.get(source.name)?.relations.find((one) => one.name === name);
  const label = `${source.name}.${name}`;
  if (!relation?.from.length) {
    throw new Error(
      `Drizzle does not know the columns of ${label}. Declare the relation on the table that has the foreign key, with the same relationName.`,
    );
  }
  if (relation.where) {
    throw new Error(
      `the relation ${label} has a \`where\` of its own, which only Drizzle's relational queries can apply. Name a relation without one, and put the condition in the field's \`where\`.`,
    );
  }
  const [taken, ...others] = relation.inverses?.map((one) => `${relation.target}.${one}`) ?? [];
  if (others.length) {
    warn({
      code: 'AMBIGUOUS_RELATION',
      message: `The relation ${label} could be the inverse of ${taken} or of ${others.join(' or ')}, and the loader takes the first. Give it and its inverse a relationName of their own.`,
    });
  }
  return relation;
}
