import { spellValue } from '../base/spell-value.js';
import type { Request } from '../cache/request.js';
import { createWriter } from '../text/write-selection.js';
import type { Writer } from '../text/write-selection.js';

/** A log line must be short, however many paths the query has. */
const MAX_PRINTED_SELECTIONS = 40;
const MAX_EXACT_SELECTIONS = 10_000;
const MAX_EXACT_DEPTH = 200;

/** Writes for people. */
export function briefWriter(request: Request): Writer {
  let selections = 1;
  return createWriter(request, {
    spellArgument: (value) => JSON.stringify(value, spellBigInt),
    cutShort: () => (++selections > MAX_PRINTED_SELECTIONS ? '{ ... }' : undefined),
  });
}

/**
 * Writes for JSON, comparisons and hashes. A logger must not fail, and a cache must not take one
 * selection for another, so what cannot be written gets a random number, which equals nothing.
 */
export function exactWriter(request: Request): Writer {
  let selections = 1;
  return createWriter(request, {
    spellArgument: spellExactly,
    cutShort: (depth) =>
      ++selections > MAX_EXACT_SELECTIONS || depth > MAX_EXACT_DEPTH ? unwritten() : undefined,
  });
}

function spellBigInt(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' ? String(value) : value;
}

function spellExactly(value: unknown): string {
  return spellValue(value, (other: { toJSON?: () => unknown }) =>
    other.toJSON ? `${other.constructor.name}(${spellExactly(other.toJSON())})` : unwritten(),
  );
}

function unwritten(): string {
  return `...${Math.random()}`;
}
