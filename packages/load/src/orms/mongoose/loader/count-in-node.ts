// Where hooks may drop documents or change values, only `find` can tell what there is to count.
import type { Aggregate, Counted, Key, Row, TotalsQuery } from '../../../loader/base/adapter.js';
import { formatKey } from '../../../loader/base/keys.js';
import type { Path } from '../describe.js';
import { isDocument } from '../internals.js';
import { pairer } from './find.js';
import type { MongooseJoin } from './joins.js';
import { visitShown } from './lists.js';
import type { RelationOptions } from './pre-hooks.js';
import { read, valueAt } from './rows.js';
import type { Target } from './target.js';

type Value = number | bigint | Date;

interface Group {
  readonly parentKey: Key;
  count: number;
  /** For each aggregate, the values that are not null. */
  readonly values: Value[][];
}

export async function countInNode(
  target: Target,
  query: TotalsQuery<MongooseJoin>,
  relation: RelationOptions,
): Promise<Counted[]> {
  const { parents, aggregates = [] } = query;
  warnOfCost(target);
  const paths = aggregates.map(({ column }) => target.info.paths.get(column) as Path);
  const every = {
    orderBy: [],
    isDefaultOrder: false,
    needsPositions: false,
    ignoresHookLimit: true,
  };
  const range = { limit: undefined, offset: 0, perParent: undefined };
  const columns = ['_id', ...aggregates.map(({ column }) => column)];

  const pair = pairer(target, parents);
  const groups = new Map<string, Group>();
  await visitShown(target, { ...query, ...every, ...range, columns, relation }, (found) => {
    for (const { row, parentKey: given } of [pair(found)].flat()) {
      const parentKey =
        given ?? (parents?.join.to ?? []).map((column) => read(target.info, row, column));
      const group = groups.get(formatKey(parentKey)) ?? {
        parentKey,
        count: 0,
        values: paths.map(() => []),
      };
      groups.set(formatKey(parentKey), group);
      group.count++;
      paths.forEach((path, index) => group.values[index]?.push(...shownValue(row, path)));
    }
  });
  return [...groups.values()].map(({ parentKey, count, values }) => ({
    parentKey,
    count,
    values: aggregates.map((aggregate, index) => summarize(aggregate, values[index] ?? [])),
  }));
}

function warnOfCost({ model: { modelName }, hooks, running }: Target): void {
  if (hooks.stated !== undefined) return;
  running.warn({
    code: 'COUNTED_IN_NODE',
    message: `A count or an aggregate of ${modelName} reads every document, because the model's hooks or getters may hide some or change their values. If they do not, give createLoader the option hooksHideData: { ${modelName}: false }. If they do, give true.`,
  });
}

/** A value that is masked with text, such as `***`, counts as none. */
function shownValue(row: Row, { stored, type }: Path): [Value] | [] {
  const value = isDocument(row) ? row.get(stored) : valueAt(row, stored);
  if (value instanceof Date) return [value];
  const text = String(value);
  if (value == null || !text.trim() || Number.isNaN(Number(text))) return [];
  return [type.instance === 'BigInt' ? BigInt(text) : Number(text)];
}

function summarize({ name }: Aggregate, values: readonly Value[]): unknown {
  if (!values.length) return null;
  if (name === 'min') return values.reduce((least, value) => (value < least ? value : least));
  if (name === 'max') return values.reduce((most, value) => (value > most ? value : most));
  // They are all numbers, or all big integers.
  const sum = (values as readonly number[]).reduce((total, value) => total + value);
  return name === 'sum' ? sum : Number(sum) / values.length;
}
