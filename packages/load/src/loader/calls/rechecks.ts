// A mutation often looks a row up, writes, and returns that row. What was read ahead for the row is
// then out of date. So when the executor reaches its relations, the row is read again by key. If it
// is still there, its relations are read afresh. If it was deleted, what was read ahead is shown.
import { OperationTypeNode } from 'graphql';
import type { Key, Row } from '../base/adapter.js';
import { joinColumns } from '../plan/plan.js';
import type { RowType } from '../plan/plan.js';
import { keyReader } from '../read/read-keys.js';
import { findByKeys } from '../read/reload.js';
import type { ValueRequest } from '../read/wants.js';
import { uncountRows } from '../request/scope.js';
import type { UntypedCall } from './call.js';

export function recheckAfterWrites(
  request: ValueRequest,
  { info, db }: UntypedCall,
  shown: readonly (Row | null)[],
): void {
  const { loader, request: state } = request.scope;
  // A field of a row runs after the write. A call's own transaction may have ended by then.
  const mayWrite =
    info.operation.operation === OperationTypeNode.MUTATION &&
    !loader.planner.types.has(info.parentType.name);
  if (!mayWrite || db || state.returnedAtOnce.has(info)) return;

  const rows = shown
    .map((row) => row && loader.origins.storedRowOf(row))
    .filter((row) => row != null);
  let fresh: Promise<Map<Row, Row>> | undefined;
  for (const row of rows) {
    state.rechecks.set(row, async () => (await (fresh ??= readAgain(request, rows))).get(row));
  }
}

/** Returns a copy of each row that still exists, with its foreign keys as they are now. */
async function readAgain(
  { scope, owner, source }: ValueRequest,
  rows: readonly Row[],
): Promise<Map<Row, Row>> {
  const { loader } = scope;
  const { type, withDeleted } = source;
  uncountRows(scope);
  if (!type.key.length) return new Map(rows.map((row) => [row, row]));

  const readKey = keyReader(loader, type.model, type.key);
  const keyed = rows.flatMap((row) =>
    [readKey(row)].filter((key) => key !== undefined).map((key): [Row, Key] => [row, key]),
  );
  const foreignKeys = foreignKeysOf(type).filter((column) =>
    rows.some((row) => loader.rows.holds(row, column, type.model)),
  );
  const columns = [...new Set([...type.alwaysRead, ...foreignKeys])];
  // No `where` applies: a row that the write has hidden is shown in any case, and is not deleted.
  const query = { owners: [owner], columns, filter: undefined, withDeleted };
  const rowOf = await findByKeys(
    scope,
    type,
    keyed.map(([, key]) => key),
    query,
  );
  return new Map(
    keyed.flatMap(([row, key]) => {
      const again = rowOf(key);
      return again ? [[row, loader.rows.withColumns(row, again, foreignKeys, type.model)]] : [];
    }),
  );
}

function foreignKeysOf({ fields }: RowType): string[] {
  const relations = [...(fields?.values() ?? [])].flatMap(({ related, reads }) => [
    ...(related ? [related] : []),
    ...reads.relations,
  ]);
  return [...new Set(relations.flatMap(joinColumns))];
}
