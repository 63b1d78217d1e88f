// The second pass: wants that ask for the same rows become one read.
import type { Aggregate, Filter } from '../base/adapter.js';
import { formatValue } from '../base/keys.js';
import type { Scope } from '../request/scope.js';
import type { RowsWant, Source, TotalsWant, Want } from './wants.js';

export interface RowsRead {
  readonly kind: 'rows';
  /** They differ only in their columns, and in what is beneath them. */
  readonly wants: readonly [RowsWant, ...RowsWant[]];
  /** Those that the lengths of the lists answer. */
  readonly counts: TotalsWant[];
}

export interface TotalsRead {
  readonly kind: 'totals' | 'exists';
  readonly wants: readonly [TotalsWant, ...TotalsWant[]];
}

export type Read = RowsRead | TotalsRead;

export function mergeWants(scope: Scope, wants: readonly Want[]): Read[] {
  const names = new SourceNames();
  const rowGroups = groupBy(
    wants.filter((want) => want.kind === 'rows'),
    (want) => `${names.ofSource(want.source)} ${names.ofSlice(want)}`,
  );
  const lists = rowGroups.map((group): RowsRead => ({ kind: 'rows', wants: group, counts: [] }));
  const wholeLists = new Map(
    lists
      .filter((read) => givesCount(scope, read.wants[0]))
      .map((read) => [names.ofSource(read.wants[0].source), read]),
  );

  const totals: TotalsRead[] = [];
  const totalGroups = groupBy(
    wants.filter((want) => want.kind !== 'rows'),
    ({ source }) => names.ofSource(source),
  );
  for (const group of totalGroups) {
    const list = wholeLists.get(names.ofSource(group[0].source));
    if (list && !aggregatesOf(group).length) list.counts.push(...group);
    else
      totals.push({
        kind: group.every(({ kind }) => kind === 'exists') ? 'exists' : 'totals',
        wants: group,
      });
  }
  return [...lists, ...totals];
}

/** A read of one want, with nothing merged into it. */
export function readOf(want: Want): Read {
  return want.kind === 'rows'
    ? { kind: 'rows', wants: [want], counts: [] }
    : { kind: want.kind, wants: [want] };
}

export function wantsOf(read: Read): readonly Want[] {
  return read.kind === 'rows' ? [...read.wants, ...read.counts] : read.wants;
}

export function columnsOf({ wants }: RowsRead): string[] {
  return [...new Set(wants.flatMap(({ columns }) => columns))];
}

export function aggregatesOf(wants: readonly TotalsWant[]): Aggregate[] {
  const all = wants.flatMap(({ aggregate }) => aggregate ?? []);
  return all.filter((one, index) => indexOfAggregate(all, one) === index);
}

export function indexOfAggregate(all: readonly Aggregate[], { name, column }: Aggregate): number {
  return all.findIndex((one) => one.name === name && one.column === column);
}

/** Whether its statement may fail for the sake of one want, where another alone would succeed. */
export function mayFailApart(read: Read): boolean {
  if (read.kind !== 'rows') return read.wants.length > 1 && aggregatesOf(read.wants).length > 0;
  const { length } = columnsOf(read);
  return read.counts.length > 0 || read.wants.some(({ columns }) => columns.length < length);
}

function givesCount(
  { loader, db }: Scope,
  { source, isToMany, limit, offset, seek, until }: RowsWant,
): boolean {
  const isWhole = isToMany && limit === Infinity && offset === 0 && !seek && !until;
  return isWhole && !loader.adapter.countsMoreThanItFinds?.(db, source.model, source.join);
}

/** Gives equal rows equal names. A user's condition is never looked into: it equals only itself. */
class SourceNames {
  readonly #conditions = new Map<unknown, number>();

  ofSource({ model, path, filter, through, withDeleted }: Source): string {
    return JSON.stringify([
      model.name,
      path,
      this.#ofFilter(filter),
      this.#ofFilter(through),
      withDeleted,
    ]);
  }

  /** The type decides what is made of the rows, and what the terms of the order mean. */
  ofSlice({
    source,
    orderBy,
    isDefaultOrder,
    seek,
    until,
    limit,
    offset,
    shown,
    typeName,
  }: RowsWant): string {
    const terms = orderBy.map((term) => [
      'name' in term ? term.name : term.column,
      term.isDescending,
      term.nulls,
    ]);
    const range = [this.#ofFilter(seek?.filter), this.#ofFilter(until), limit, offset, shown];
    return JSON.stringify([source.type.name, typeName, terms, isDefaultOrder, range]);
  }

  #ofFilter(filter: Filter | undefined): unknown {
    if (!filter) return null;
    if ('filters' in filter)
      return [filter.op, ...filter.filters.map((inner) => this.#ofFilter(inner))];
    if ('value' in filter) return [filter.op, filter.column, formatValue(filter.value)];
    if ('column' in filter) return [filter.op, filter.column];
    const condition = filter.op === 'where' ? filter.where : filter;
    if (!this.#conditions.has(condition)) this.#conditions.set(condition, this.#conditions.size);
    return this.#conditions.get(condition);
  }
}

function groupBy<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
): [Item, ...Item[]][] {
  const groups = new Map<string, [Item, ...Item[]]>();
  for (const item of items) {
    const name = items.length > 1 ? nameOf(item) : '';
    const group = groups.get(name);
    if (group) group.push(item);
    else groups.set(name, [item]);
  }
  return [...groups.values()];
}
