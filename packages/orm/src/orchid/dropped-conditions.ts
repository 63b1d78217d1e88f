// Orchid leaves out a condition whose value is `undefined`, so the SQL has no trace of it. This
// looks for such values in the query's data, which is private to Orchid.
import { isExpression } from 'orchid-orm';
import { isPlainObject, isQuery } from './clauses.js';

/** The parts of a query's data that hold conditions, or other queries that do. */
const CONDITION_PARTS = ['and', 'or', 'from', 'having'] as const;

/** The parts of a join or an `exists` that hold its query, its callback's result and its conditions. */
const JOIN_PARTS = ['j', 'q', 'r', 'a'] as const;

type Data = Readonly<Record<string, unknown>>;

/** The names of the columns whose conditions Orchid drops from a query and its subqueries. */
export function droppedConditions(query: unknown): string[] {
  return inCondition(query, true);
}

/** `isTopLevel` is false beneath `NOT` and in a subquery, where fewer rows may mean more in the end. */
function inCondition(condition: unknown, isTopLevel: boolean): string[] {
  if (Array.isArray(condition)) return condition.flatMap((one) => inCondition(one, isTopLevel));
  if (isQuery(condition)) return inQuery(condition.q as unknown as Data, isTopLevel);
  if (!isPlainObject(condition)) return inValue(condition);
  return Object.entries(condition).flatMap(([key, value]: [string, unknown]) => {
    if (value === undefined) return key;
    switch (key) {
      case 'AND':
        return inCondition(value, isTopLevel);
      case 'OR':
        return inAlternatives(value as unknown[], isTopLevel);
      case 'NOT':
        return inCondition(value, false);
      case 'EXISTS':
        return [value].flat().flatMap(inJoin);
      case 'IN':
        return [value].flat().flatMap((item) => inValue((item as Data)['values']));
      case 'ON':
      case 'SEARCH':
        return [];
      default:
        return isPlainObject(value) ? inOperators(key, value) : inValue(value);
    }
  });
}

function inQuery(data: Data, isTopLevel: boolean): string[] {
  const listOf = (part: string): (Data | undefined)[] => (data[part] ?? []) as Data[];
  return [
    ...CONDITION_PARTS.flatMap((part) => inCondition(data[part], isTopLevel)),
    ...listOf('join').flatMap((item) => inJoin(item?.['args'])),
    ...listOf('with').flatMap((item) => inValue(item?.['q'])),
    ...inUnion(data['union'] as Data | undefined),
    ...listOf('relChain').flatMap((item) => inValue(item?.['query'])),
  ];
}

/** An alternative that is dropped whole only narrows the rows, as long as another one is left. */
function inAlternatives(alternatives: readonly unknown[], isTopLevel: boolean): string[] {
  const isDroppedWhole = (one: unknown): boolean =>
    isPlainObject(one) && Object.values(one).every((value) => value === undefined);
  const kept = alternatives.filter((one) => !isDroppedWhole(one));
  return inCondition(isTopLevel && kept.length ? kept : alternatives, isTopLevel);
}

function inUnion(union: Data | undefined): string[] {
  const others = (union?.['u'] ?? []) as Data[];
  return inValue([union?.['b'], ...others.map((other) => other['a'])]);
}

function inJoin(join: unknown): string[] {
  return JOIN_PARTS.flatMap((part) => inCondition((join as Data | undefined)?.[part], false));
}

function inOperators(column: string, operators: object): string[] {
  return Object.values(operators).flatMap((value) =>
    value === undefined ? column : inValue(value),
  );
}

/** A value has conditions only if it is a subquery, or an `sql` template that holds one. */
function inValue(value: unknown): string[] {
  if (isQuery(value)) return inCondition(value, false);
  if (Array.isArray(value)) return value.flatMap(inValue);
  return isExpression(value) ? inValue((value as unknown as Data)['_sql']) : [];
}
