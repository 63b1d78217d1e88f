// All that is read of Kysely's private parts.
import type { Kysely, KyselyPlugin, OperationNode, SelectQueryNode, TableNode } from 'kysely';

export type Database = Kysely<Record<string, Record<string, unknown>>>;

/** A table as the database knows it, after plugins have renamed it. */
export interface TableName {
  readonly schema: string | undefined;
  readonly name: string;
}

export function checkDatabase(db: unknown): asserts db is Database {
  const { getExecutor } = (db ?? {}) as Partial<Database>;
  if (typeof getExecutor !== 'function') {
    throw new TypeError('Expected a Kysely instance, as new Kysely({ dialect }) returns.');
  }
  const { queryId } = (db as Database).selectFrom('any').selectAll().compile();
  if (!Array.isArray(pluginsOf(db as Database)) || !queryId) throw unknownVersion();
}

export function pluginsOf(db: Database): readonly KyselyPlugin[] {
  return db.getExecutor().plugins;
}

/** What the plugins make of `select * from table`. It is plain if they have only renamed the table. */
export function selectWithPlugins(
  db: Database,
  table: string,
): { node: OperationNode; name: TableName | undefined; isPlain: boolean } {
  const node: SelectQueryNode = db.selectFrom(table).selectAll().toOperationNode();
  const { kind, from, selections = [], ...clauses } = node;
  if (kind !== 'SelectQueryNode' || !from?.froms) throw unknownVersion();
  const [source, ...others] = from.froms;
  const own = source?.kind === 'TableNode' ? (source as TableNode).table : undefined;
  const isPlain =
    !others.length &&
    selections.map(({ selection }) => selection.kind).join() === 'SelectAllNode' &&
    Object.values(clauses).every((clause) => clause === undefined);
  return { node, name: own && { schema: own.schema?.name, name: own.identifier.name }, isPlain };
}

/** Whether a node, or any beneath it, binds `undefined`. */
export function bindsUndefined(node: unknown): boolean {
  if (typeof node !== 'object' || node === null) return false;
  const { kind, value, values } = node as { kind?: string; value?: unknown; values?: unknown[] };
  if (kind === 'ValueNode') return value === undefined;
  if (kind === 'PrimitiveValueListNode') return Boolean(values?.includes(undefined));
  return Object.values(node).some(bindsUndefined);
}

function unknownVersion(): Error {
  return new TypeError('graphql-selected cannot read this version of Kysely. Use kysely 0.28.');
}
