import { expressionBuilder, isExpression, sql as kyselySql } from 'kysely';
import type { Expression } from 'kysely';
import type { Join, LoaderAdapter, Row } from '../../loader/base/adapter.js';
import type { ColumnPath, Relation } from '../../model/model.js';
import { sqlAdapter } from '../../sql/adapter.js';
import { joinTable } from '../../sql/catalog.js';
import type { Catalog, Table } from '../../sql/catalog.js';
import { postgres } from '../../sql/dialects/postgres.js';
import { buildFilter } from '../../sql/filter.js';
import { flatten, raw, sql } from '../../sql/fragment.js';
import { printStatement } from '../../sql/outputs.js';
import type { KyselyColumn } from './columns.js';
import { bindsUndefined, pluginsOf, selectWithPlugins } from './internals.js';
import type { Database } from './internals.js';
import { quote } from './introspect.js';
import { transformFound, transformTotals } from './results.js';
import type { Schema, TableInfo } from './tables.js';

interface KyselyJoin extends Join {
  /** The relation to a join table, and the one from it. */
  readonly through?: readonly [Relation, Relation];
}

export function createAdapter(schema: Schema): LoaderAdapter<Database, KyselyJoin> {
  const { dialect, tables } = schema;
  const shared = sqlAdapter<Database, KyselyJoin>({
    catalog: (db = schema.db) => catalogOf(schema, db),
    describeColumn: ({ name }, column) =>
      (tables.get(name)?.columns.get(column) as KyselyColumn).facts,
    async run(db, statement) {
      const whole = printStatement(statement, (name) => raw(quote(dialect, name)));
      const compiled = kyselySql<Row>(...flatten(whole)).compile(db);
      return (await db.withoutPlugins().executeQuery(compiled)).rows;
    },
  });
  return {
    ...shared,
    describe: () => schema.models,
    modelNamesFor,
    describeJoin: (_source, [first, second]) =>
      second
        ? { from: namesOf(first.from), through: [first, second] }
        : { from: namesOf(first.from), to: namesOf(first.to) },
    defaultDb: () => schema.db,
    isOneConnection: (db) => db.isTransaction,
    indexesNullFirst: dialect.indexesNullFirst,
    // Nothing tells whether another instance is bound to one connection, and so perhaps in a transaction.
    canInline: (db) => dialect === postgres && db === schema.db,
    async find(db, query, running) {
      const found = await shared.find(db, query, running);
      return pluginsOf(db).length ? transformFound(schema, db, query, found) : found;
    },
    async count(db, query, running) {
      return transformTotals(schema, db, query, await shared.count(db, query, running));
    },
    callWhere: (where, input) => where(expressionBuilder(), input),
    takesCallbacks: true,
    isCondition: (where) => typeof where === 'function' || isExpression(where),
    toCondition(filter, model) {
      const table = catalogOf(schema, schema.db).table(model, false);
      return kyselySql(...flatten(filter ? buildFilter(dialect, table, filter) : sql`true`));
    },
    everyRowCondition: 'sql`true`',
    findUndefined: (where) =>
      bindsUndefined(toExpression(where).toOperationNode()) ? 'a value in where' : undefined,
  };
}

/** The same as `OwnNames`. */
function modelNamesFor(typeName: string): string[] {
  const camel = typeName.charAt(0).toLowerCase() + typeName.slice(1);
  const snake = camel.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return [...new Set([typeName, camel, `${camel}s`, snake, `${snake}s`])];
}

/** It is made for each statement, since a plugin may add a condition that depends on the request. */
function catalogOf(schema: Schema, db: Database): Catalog<KyselyJoin> {
  const known = new Map<string, Table>();
  const tableNamed = (name: string): Table => {
    if (!known.has(name)) known.set(name, openTable(schema, db, name));
    return known.get(name) as Table;
  };
  return {
    dialect: schema.dialect,
    table: ({ name }) => tableNamed(name),
    joinTable({ through }) {
      if (!through) return undefined;
      const [{ target, to }, next] = through;
      return joinTable(tableNamed(target.name), schema.tables.get(target.name)?.key ?? [], {
        toParent: namesOf(to),
        toTarget: namesOf(next.from),
        targetKey: namesOf(next.to),
      });
    },
  };
}

/** If a plugin changes a select from the table, as by adding a condition, that select stands for it. */
function openTable({ dialect, tables }: Schema, db: Database, name: string): Table {
  const { dbName, columns } = tables.get(name) as TableInfo;
  const { node, name: own, isPlain } = selectWithPlugins(db, name);
  return {
    sql:
      isPlain && own
        ? raw(quote(dialect, own.schema, own.name))
        : sql`${{ toOperationNode: () => node }} as ${raw(quote(dialect, dbName.name))}`,
    column: (column) => columns.get(column) as KyselyColumn,
    condition: (where) => sql`${toExpression(where)}`,
  };
}

/** A root call's `where` may be a function of the expression builder. */
function toExpression(where: unknown): Expression<unknown> {
  const built =
    typeof where === 'function' ? (where as (eb: unknown) => unknown)(expressionBuilder()) : where;
  if (isExpression(built)) return built;
  throw new TypeError("A where must return an expression, such as eb('id', '=', id).");
}

function namesOf(paths: readonly ColumnPath[]): string[] {
  return paths.map(({ column }) => column);
}
