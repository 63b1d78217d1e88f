import type { GraphQLType } from 'graphql';
import { formatValue, serializeInstance } from '../base/format-value.js';
import type { Request } from '../cache/request.js';
import { createWriter } from '../text/write-selection.js';
import type { Writer } from '../text/write-selection.js';

/** A log line must be short, however many paths the query has. */
const MAX_PRINTED_SELECTIONS = 40;
const MAX_EXACT_SELECTIONS = 10_000;
const MAX_EXACT_DEPTH = 200;

const objectIds = new WeakMap<object, number>();
let nextObjectId = 1;

/** Writes a short form, for `console.log` and template strings. */
export function briefWriter(request: Request): Writer {
  let selections = 1;
  return createWriter(request, {
    formatArgument: (value) => JSON.stringify(value, formatBigInt),
    cutShort: () => (++selections > MAX_PRINTED_SELECTIONS ? '{ ... }' : undefined),
  });
}

/**
 * Writes the full form, for JSON, comparisons and hashes. A logger must not throw, and a cache must
 * not confuse two selections. So a part that cannot be written becomes a placeholder, such as
 * `...3.7`, made of the ids of the request and of that place in the query.
 */
export function exactWriter(request: Request): Writer {
  const placeholder = (place: object): string => `...${idOf(request)}.${idOf(place)}`;
  let selections = 1;
  return createWriter(request, {
    formatArgument: (value, type, node) => formatExactly(value, type, () => placeholder(node)),
    cutShort: (depth, level) =>
      ++selections > MAX_EXACT_SELECTIONS || depth > MAX_EXACT_DEPTH
        ? placeholder(level)
        : undefined,
  });
}

function formatBigInt(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' ? String(value) : value;
}

function formatExactly(
  value: unknown,
  type: GraphQLType | undefined,
  placeholder: () => string,
): string {
  return formatValue(
    value,
    (instance, instanceType) => {
      const data = serializeInstance(instance, instanceType);
      if (data === undefined) return placeholder();
      return `${instance.constructor.name}(${formatExactly(data, undefined, placeholder)})`;
    },
    type,
  );
}

function idOf(object: object): number {
  const id = objectIds.get(object) ?? nextObjectId++;
  objectIds.set(object, id);
  return id;
}
