import { isExpression } from 'orchid-orm';
import type { Query } from 'orchid-orm';
import type { Adapter, Column, Relation, Table } from '../adapter.js';
import { unawaited } from '../errors.js';
import { sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import type { Value } from '../sql/value.js';
import { fromOf, isQuery, selectedOf, selectNothing, unscoped, whereOf } from './clauses.js';
import { render, toFragment, toTemplate } from './render.js';
import { columnCodec } from './values.js';
import type { OrchidColumn, OrchidExpression } from './values.js';

/** What is used of an Orchid ORM instance, beside its tables. */
export interface Executor {
  $queryArrays(text: TemplateStringsArray, ...values: unknown[]): Promise<{ rows: unknown[][] }>;
}

type OrchidRelation = Query['relations'][string];

export function orchidAdapter(db: Executor): Adapter {
  if (typeof (db as Partial<Executor> | undefined)?.$queryArrays !== 'function') {
    throw new TypeError('createGraph() needs what orchidORM() returns as its first argument.');
  }
  const queries = new Map<Table, Query>();
  for (const [key, query] of Object.entries(db)) {
    if (key.startsWith('$') || !isQuery(query)) continue;
    const relations = Object.entries(query.relations).map(
      ([name, relation]) => [name, () => describeRelation(query, relation, queries)] as const,
    );
    queries.set(describeTable(key, query, new Map(relations)), query);
  }
  return {
    tables: new Map([...queries.keys()].map((table) => [table.key, table])),
    async run(statement, other) {
      // Orchid joins the transaction that is open in the caller's async context.
      const executor = (other as Executor | undefined) ?? db;
      const { rows } = await executor.$queryArrays(...toTemplate(statement));
      return rows[0]?.[0] as string;
    },
  };
}

function describeTable(key: string, table: Query, relations: Table['relations']): Table {
  // Orchid lists relations among the columns, for its nested writes.
  const columns = Object.entries(table.shape as unknown as Record<string, OrchidColumn>).filter(
    ([name]) => !relations.has(name),
  );
  const primaryKey = [
    ...columns.filter(([, column]) => column.data.primaryKey).map(([name]) => name),
    ...(table.internal.tableData.primaryKey?.columns ?? []),
  ];
  return {
    key,
    columns: new Map(columns.map(([name, column]) => [name, describeColumn(table, name, column)])),
    // Orchid marks every computed column as it marks one with select(false).
    hiddenColumns: columns
      .filter(([, { data }]) => data.explicitSelect && !data.computed)
      .map(([name]) => name),
    primaryKey,
    relations,
    open(alias) {
      const from = fromOf(unscoped(table, alias));
      const scoped = table.as(alias) as unknown as Query;
      return { from, scope: conditions(scoped, from, `A scope of the table "${key}"`) };
    },
    condition(alias, build, owner) {
      const bare = unscoped(table, alias);
      return conditions(unawaited(build(bare)), fromOf(bare), `The where of ${owner}`);
    },
    expression(alias, build, owner) {
      const bare = unscoped(table, alias);
      return expressionValue(bare, unawaited(build(bare)), owner);
    },
    outerColumn: (name) => ({ native: table.column(name) }),
    exportCondition: (condition) => table.whereSql(...toTemplate(condition)),
  };
}

function describeColumn(table: Query, key: string, column: OrchidColumn): Column {
  const { name = key, isNullable = false, selectSql } = column.data;
  if (selectSql) {
    const codec = columnCodec(selectSql.result.value ?? column);
    return (alias) => ({ ...expressionValue(unscoped(table, alias), selectSql, key), ...codec });
  }
  const codec = columnCodec(column);
  return (alias) => ({ ...codec, nullable: isNullable, sql: `"${alias}"."${name}"` });
}

function describeRelation(
  parent: Query,
  relation: OrchidRelation,
  queries: ReadonlyMap<Table, Query>,
): Relation {
  const related = relation.query as unknown as Query & { definedAs: string };
  const [target, targetQuery] = [...queries].find(([{ key }]) => key === related.definedAs) ?? [];
  if (!target || !targetQuery) {
    throw new Error(`A relation of "${parent.table}" leads to a view, which cannot be mapped.`);
  }
  const joined = (parentAlias: string, alias: string): Query =>
    relation.joinQuery(unscoped(related, alias), parent.as(parentAlias)) as Query;
  // Orchid does not keep a relation's options, so its SQL is what tells the tables on the way.
  const [, ...subqueries] = render(selectNothing(joined('_1', '_2'))).text.split('SELECT 1 FROM ');
  const names = subqueries.map((text) => /^(?:"[^"]*"\.)?"([^"]*)"/.exec(text)?.[1]);
  return {
    target,
    isToOne: !!related.q.returnsOne,
    hiddenTables: [...queries]
      .filter(([, query]) => names.includes(query.q.nameInDb))
      .map(([table]) => table),
    link(parentAlias, alias) {
      const from = fromOf(unscoped(targetQuery, alias));
      const owner = `A relation to "${target.key}"`;
      return conditions(joined(parentAlias, alias), from, owner) ?? 'false';
    },
  };
}

function conditions(query: unknown, from: string, owner: string): Sql | undefined {
  const where = isQuery(query) ? whereOf(query, from) : null;
  if (where !== null) return where;
  throw new TypeError(
    `${owner} must return the query that it was given, with only conditions added. It cannot be async. For a join use whereExists(), and for the rest the options orderBy, limit and offset.`,
  );
}

function expressionValue(bare: Query, built: unknown, owner: string): Value {
  const fragment = isQuery(built)
    ? toFragment(render(built))
    : isExpression(built) && selectedOf(bare, built);
  if (!fragment) {
    throw new TypeError(
      `The sql of ${owner} must return an expression, such as sql\`…\`, or a query for one value.`,
    );
  }
  const type = isQuery(built)
    ? (built.q.getColumn as OrchidColumn | undefined)
    : (built as OrchidExpression).result.value;
  return { ...columnCodec(type), sql: sql`(${fragment})`, nullable: true };
}
