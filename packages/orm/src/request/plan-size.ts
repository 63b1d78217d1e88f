import type { Leaf } from '../sql/fragment.js';

/**
 * About how much of the heap each part of a plan holds until its statement has run, as measured on
 * Drizzle. A short query can repeat a fragment or a variable under any number of aliases.
 */
export const PLAN_BYTES = {
  call: 6144,
  relation: 4096,
  /** A relation, an expression or a transform, each of which is planned for its own arguments. */
  entry: 3072,
  condition: 768,
  field: 384,
  parameter: 256,
  /** One item of an argument, of which a filter or a hook may make a parameter. */
  item: 64,
  character: 2,
} as const;

/** What copies of the arguments could hold. It stops counting once that is past `most`. */
export function sizeOfArguments(args: object, most: number): number {
  let bytes = 0;
  // A stack, because a JSON scalar may nest to any depth.
  const pending = [args];
  for (let next = pending.pop(); next && bytes <= most; next = pending.pop()) {
    for (const value of Object.values(next) as unknown[]) {
      bytes += PLAN_BYTES.item + sizeOfText(value);
      if (isListOrInputObject(value)) pending.push(value);
    }
  }
  return bytes;
}

/** A page repeats its conditions for each range that it reads, which only its statement shows. */
export function sizeOfStatement(texts: readonly string[], leaves: readonly Leaf[]): number {
  let bytes = leaves.length * PLAN_BYTES.parameter;
  for (const text of texts) bytes += sizeOfText(text);
  for (const leaf of leaves) if ('param' in leaf) bytes += sizeOfText(leaf.param);
  return bytes;
}

function sizeOfText(value: unknown): number {
  return typeof value === 'string' ? value.length * PLAN_BYTES.character : 0;
}

function isListOrInputObject(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || prototype === null || prototype === Object.prototype;
}
