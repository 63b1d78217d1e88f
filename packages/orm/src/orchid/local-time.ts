import { instant } from '../sql/format-value.js';
import type { Value } from '../sql/value.js';

const HAS_OFFSET = /:\d\d(\.\d+)?(Z|[+-][\d:]+)$/;
const MILLISECONDS_PER_MINUTE = 60_000;

/**
 * Undoes a time column's parser, so that a row is found by the value that was read from it.
 * `asNumber()` returns milliseconds, and both it and `asDate()` take a timestamp without a zone for
 * the process's local time. A parser of the user's may do otherwise, so it is asked each time.
 */
export function timeEncoder(parse: Value['decode'], hasZone: boolean): Value['encode'] {
  return (value) => {
    const isCount = typeof value === 'number' && readsAs(parse, new Date(value).toJSON()) === value;
    const time = isCount ? new Date(value) : value;
    const isInstant = time instanceof Date || (typeof time === 'string' && HAS_OFFSET.test(time));
    const utc = !hasZone && isInstant && instant(time);
    if (!utc) return time;
    const date = new Date(utc);
    const shifted = new Date(date.getTime() - date.getTimezoneOffset() * MILLISECONDS_PER_MINUTE);
    // The fraction comes from the text, which may have microseconds.
    const local = shifted.toISOString().slice(0, 19).replace('T', ' ') + utc.slice(19, -1);
    return Number(readsAs(parse, local)) === date.getTime() ? local : time;
  };
}

function readsAs(parse: Value['decode'], text: string): unknown {
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}
