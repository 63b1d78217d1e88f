// Fetches by key the columns that a parent lacks.
import DataLoader from 'dataloader';
import type { GraphQLResolveInfo } from 'graphql';
import type { Filter, Key, Row } from '../base/adapter.js';
import { formatKey } from '../base/keys.js';
import { copyWith, pickProperties } from '../base/rows.js';
import { findLists } from '../fetch/find-lists.js';
import { ownDefaultColumns } from '../plan/columns.js';
import type { RowType } from '../plan/plan.js';
import { openScope, requestStateOf } from '../request/scope.js';
import type { Attached, RequestState, Scope } from '../request/scope.js';
import { keyReader } from './read-keys.js';
import type { KeyReader } from './read-keys.js';
import { transformRow } from './show-rows.js';
import { SINGLE_ROW } from './want-rows.js';

/** The parents of one type that the executor reaches together, whichever fields ask for them. */
interface Reload {
  readonly type: RowType;
  readonly context: unknown;
  readonly withDeleted: boolean;
  readonly owners: Set<string>;
  readonly columns: Set<string>;
  readonly readKey: KeyReader;
  readonly rows: DataLoader<Key, Row | undefined, string>;
  /** Each row passes through the type's `transform` once. */
  readonly transformed: Map<Row, Promise<Row>>;
}

const openReloads = new WeakMap<RequestState, Set<Reload>>();

export interface Wanted {
  readonly owner: string;
  readonly type: RowType;
  readonly columns: readonly string[];
  /** If so, a parent whose row is not found is passed on as it is. */
  readonly isOptional?: boolean;
}

/** A parent, as its resolver gets it and as the loader reads its keys. */
export interface Parent {
  readonly shown: Row;
  readonly stored: Row;
}

/** An embedded object has no key to be fetched by. The field that returns it has seen to it. */
export function holdsColumns({ rows }: Attached, { type, columns }: Wanted, parent: Row): boolean {
  for (const column of columns) {
    if (!rows.holds(parent, column, type.model)) return type.isEmbedded;
  }
  return true;
}

/** Whether a resolver may be shown columns that its parent came without. */
export function mayAddColumns({ origins }: Attached, type: RowType, parent: Row): boolean {
  return origins.storedRowOf(parent) ? !origins.isTransformed(parent) : type.ownRows !== 'keep';
}

/** Copies of the parent that hold the columns. The values that it has are kept as they are. */
export async function reloadColumns(
  loader: Attached,
  wanted: Wanted,
  parent: Row,
  context: unknown,
  info: GraphQLResolveInfo,
): Promise<Parent> {
  const { rows, origins, adapter } = loader;
  const { owner, type, columns, isOptional } = wanted;
  const { model } = type;
  requestStateOf(loader, info).budget.addWaitingField();
  const read = origins.storedRowOf(parent);
  const isCompleted = mayAddColumns(loader, type, parent);
  const own = isCompleted ? parent : (read ?? parent);
  const missing = columns.filter((column) => !rows.holds(own, column, model));
  // A row that the loader has shown may have been read with `withDeleted`.
  const withDeleted = read ? adapter.hasSoftDelete?.(model) : adapter.isDeleted?.(parent, model);
  const reload = openReload(loader, type, context, info, withDeleted ?? false);
  reload.owners.add(owner);
  for (const column of missing) reload.columns.add(column);

  const key = type.key.length ? reload.readKey(own) : undefined;
  const reloaded = key && (await reload.rows.load(key));
  if (!reloaded) {
    // A value that the adapter doubted, such as one that equals an initializer, is all there is.
    const absent = missing.find((column) => rows.read(own, column, model) === undefined);
    if (absent === undefined || isOptional) return { shown: parent, stored: own };
    throw new Error(
      `${owner} needs ${model.name}.${absent}, which its parent lacks, and ${explain(loader, type, own)}.`,
    );
  }
  const stored = rows.withColumns(own, reloaded, missing, model);
  if (!isCompleted) return { shown: parent, stored };
  if (!read && !type.ownRows) warnOfCompletion(loader, wanted, missing);
  if (!type.transform) return { shown: origins.addCopy(stored, parent), stored };

  const transformed = reload.transformed.get(reloaded) ?? transformRow(type, reloaded, context);
  reload.transformed.set(reloaded, transformed);
  return { shown: copyWith(parent, pickProperties(parent, await transformed, missing)), stored };
}

/** Returns a function from a key to its row, if it has one. */
export async function findByKeys(
  scope: Scope,
  { model, key }: RowType,
  keys: readonly Key[],
  query: { owners: string[]; columns: string[]; filter: Filter | undefined; withDeleted: boolean },
): Promise<(key: Key) => Row | undefined> {
  const parents = { join: { from: key, to: key }, keys, through: undefined };
  const lists = await findLists({
    ...SINGLE_ROW,
    ...query,
    scope,
    model,
    key,
    parents,
    count: undefined,
  });
  return (one) => lists.get(formatKey(one))?.[0]?.row;
}

function warnOfCompletion(
  { planner }: Attached,
  { owner, type }: Wanted,
  [column]: readonly string[],
): void {
  const message = `${owner} loaded ${type.model.name}.${column} for a row that your resolver returned without it. If your code leaves columns out to hide them, set ownRows: 'keep'. If it returns keys for the loader to fill in, set ownRows: 'complete'.`;
  planner.warn({ code: 'OWN_ROW_COMPLETED', message }, type.name);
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
  type: RowType,
  context: unknown,
  info: GraphQLResolveInfo,
  withDeleted: boolean,
): Reload {
  const request = requestStateOf(loader, info);
  const reloads = openReloads.get(request) ?? new Set();
  openReloads.set(request, reloads);
  for (const open of reloads) {
    if (open.type === type && Object.is(open.context, context) && open.withDeleted === withDeleted)
      return open;
  }
  const load = async (keys: readonly Key[]): Promise<(Row | undefined)[]> => {
    // A later mutation must see new values, so nothing is kept.
    reloads.delete(reload);
    const scope = await openScope(loader, info, context);
    const filter = await scope.conditions.visibleRows(type);
    const [owners, columns] = [[...reload.owners], [...reload.columns]];
    return keys.map(await findByKeys(scope, type, keys, { owners, columns, filter, withDeleted }));
  };
  const reload: Reload = {
    type,
    context,
    withDeleted,
    owners: new Set(),
    columns: new Set([
      ...type.alwaysRead,
      ...(type.transform ? ownDefaultColumns(type.model) : []),
    ]),
    readKey: keyReader(loader, type.model, type.key),
    rows: new DataLoader(load, { cacheKeyFn: formatKey }),
    transformed: new Map(),
  };
  reloads.add(reload);
  return reload;
}
