// Fetches by key the columns that a parent lacks.
import DataLoader from 'dataloader';
import type { GraphQLResolveInfo } from 'graphql';
import type { Key, Row } from '../base/adapter.js';
import { formatKey } from '../base/keys.js';
import type { RowType } from '../plan/plan.js';
import { findLists } from './find-lists.js';
import { keyReader } from './read-keys.js';
import type { KeyReader } from './read-keys.js';
import { openScope, requestStateOf } from './scope.js';
import type { Attached, RequestState } from './scope.js';
import { visibleRows } from './visible-rows.js';

/** The parents of one type that the executor reaches together, whichever fields ask for them. */
interface Reload {
  readonly type: RowType;
  readonly context: unknown;
  readonly columns: Set<string>;
  readonly readKey: KeyReader;
  readonly rows: DataLoader<Key, Row | undefined, string>;
}

const openReloads = new WeakMap<RequestState, Set<Reload>>();

export interface Wanted {
  readonly owner: string;
  readonly type: RowType;
  readonly columns: readonly string[];
  /** If so, a parent whose row is not found is passed on as it is. */
  readonly isOptional?: boolean;
}

/** An embedded object has no key to be fetched by. The field that returns it has seen to it. */
export function holdsColumns({ rows }: Attached, { type, columns }: Wanted, parent: Row): boolean {
  for (const column of columns) {
    if (!rows.holds(parent, column, type.model)) return type.isEmbedded;
  }
  return true;
}

/** A copy of the parent that holds the columns. The values that it has are kept as they are. */
export async function reloadColumns(
  loader: Attached,
  { owner, type, columns, isOptional }: Wanted,
  parent: Row,
  context: unknown,
  info: GraphQLResolveInfo,
): Promise<Row> {
  const { rows } = loader;
  const { model } = type;
  const request = requestStateOf(loader, info);
  request.budget.addWaitingField();
  const missing = columns.filter((column) => !rows.holds(parent, column, model));
  const reload = openReload(loader, request, type, context);
  for (const column of missing) reload.columns.add(column);

  const key = type.key.length ? reload.readKey(parent) : undefined;
  const reloaded = key && (await reload.rows.load(key));
  if (reloaded) return rows.withColumns(parent, reloaded, missing, model);
  // A value that the adapter doubted, such as one that equals an initializer, is all there is.
  const absent = missing.find((column) => rows.read(parent, column, model) === undefined);
  if (absent === undefined || isOptional) return parent;
  throw new Error(
    `${owner} needs ${model.name}.${absent}, which its parent lacks, and ${explain(loader, type, parent)}.`,
  );
}

function explain({ rows }: Attached, { name, model, key }: RowType, parent: Row): string {
  if (!key.length) return `${model.name} has no key to load it by: give ${name} a \`key\``;
  const absent = key.find((column) => rows.read(parent, column, model) === undefined);
  return absent === undefined
    ? 'the row does not exist or is hidden'
    : `the parent has no ${absent} to load it by: return a row with its key`;
}

function openReload(
  loader: Attached,
  request: RequestState,
  type: RowType,
  context: unknown,
): Reload {
  const reloads = openReloads.get(request) ?? new Set();
  openReloads.set(request, reloads);
  for (const open of reloads) {
    if (open.type === type && Object.is(open.context, context)) return open;
  }
  const load = async (keys: readonly Key[]): Promise<(Row | undefined)[]> => {
    // A later mutation must see new values, so nothing is kept.
    reloads.delete(reload);
    const scope = await openScope(loader, request, context);
    const lists = await findLists({
      scope,
      owner: type.name,
      model: type.model,
      filter: visibleRows(scope, type),
      parents: { join: { from: type.key, to: type.key }, keys, through: undefined },
      columns: [...reload.columns],
      orderBy: [],
      isDefaultOrder: true,
      needsPositions: false,
      limit: Infinity,
      offset: 0,
      count: undefined,
    });
    return keys.map((key) => lists.get(formatKey(key))?.[0]?.row);
  };
  const reload: Reload = {
    type,
    context,
    columns: new Set(type.alwaysRead),
    readKey: keyReader(loader, type.model, type.key),
    rows: new DataLoader(load, { cacheKeyFn: formatKey }),
  };
  reloads.add(reload);
  return reload;
}
