import type { Key } from './adapter.js';

/** The text of one value. A `ColumnType` reads it back. */
export function formatValue(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return JSON.stringify(value.map(formatValue));
  if (value instanceof Uint8Array) {
    return Array.from(value, (byte) => byte.toString(16).padStart(2, '0')).join('');
  }
  // Decimals and object ids are objects that print their own value.
  return String(value);
}

/** Equal keys have equal text, even where one side has a number and the other a big integer. */
export function formatKey(key: Key): string {
  return key.length === 1 ? formatValue(key[0]) : JSON.stringify(key.map(formatValue));
}

export function splitInto<Item>(items: readonly Item[], size: number): Item[][] {
  const parts: Item[][] = [];
  for (let start = 0; start < items.length; start += size) {
    parts.push(items.slice(start, start + size));
  }
  return parts;
}
