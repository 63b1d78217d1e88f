import { isPlainObject } from './plain-data.js';

/** Gives the text of a value that is not plain data: an instance, a function or a symbol. */
export type SpellOther = (value: object) => string;

/** An input value as text that no other value has. The order of an object's keys does not count. */
export function spellValue(value: unknown, spellOther: SpellOther): string {
  const spell = (item: unknown): string => spellValue(item, spellOther);
  if (Array.isArray(value)) return `[${value.map(spell).join()}]`;
  if (isPlainObject(value)) {
    const keys = Object.keys(value).sort();
    return `{${keys.map((key) => `${spell(key)}:${spell(value[key])}`).join()}}`;
  }
  if (value instanceof Date) return `Date(${spell(value.toJSON())})`;
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'number' || typeof value === 'boolean' || value == null) return `${value}`;
  return spellOther(value);
}

/** Numbers the values as they come, so that each is equal to itself alone. */
export function byIdentity(): SpellOther {
  const ids = new Map<object, number>();
  return (value) => {
    if (!ids.has(value)) ids.set(value, ids.size);
    return `#${ids.get(value)}`;
  };
}
