import type { Key, SortTerm } from '../base/adapter.js';
import type { ColumnType } from '../base/column-types.js';
import { badInput } from '../base/errors.js';
import { formatValue } from '../base/keys.js';

/**
 * Clients store cursors, so every later release must read this format, which the loader's reference
 * describes: `1.<ordering>.<position>.<checksum>`. A new format takes a new version.
 */
const VERSION = '1';

export interface Cursors {
  readonly write: (position: Key) => string;
  /** `label` names the argument in errors. */
  readonly read: (cursor: unknown, label: string) => Key;
}

/** Writes and reads the cursors of one ordering of one GraphQL type. */
export function cursorsFor(
  typeName: string,
  terms: readonly SortTerm[],
  types: readonly (ColumnType | undefined)[],
): Cursors {
  const names = terms.map(({ column, isDescending }) => (isDescending ? `-${column}` : column));
  const ordering = checksum(JSON.stringify([typeName, ...names]));

  /** Anyone can work out a checksum, so each value is checked against its column too. */
  function parseValue(text: unknown, index: number): unknown {
    if (text === null && terms[index]?.isNullable) return null;
    return typeof text === 'string' ? types[index]?.(text) : undefined;
  }

  return {
    write(position) {
      const texts = position.map((value) => (value == null ? null : formatValue(value)));
      const body = `${VERSION}.${ordering}.${encode(texts)}`;
      return `${body}.${checksum(body)}`;
    },
    read(cursor, label) {
      const refuse = (problem: string): Error =>
        badInput(`The cursor in ${label} ${problem}: start again from the first page.`);
      const parts = typeof cursor === 'string' ? cursor.split('.') : [];
      const sum = parts.pop();
      if (sum !== checksum(parts.join('.'))) throw refuse('is damaged');
      const [version, itsOrdering, encoded = ''] = parts;
      if (version !== VERSION) throw refuse('is in a format that this server does not know');
      if (itsOrdering !== ordering) throw refuse('belongs to another list or ordering');
      const position = decode(encoded).map(parseValue);
      if (position.length !== terms.length || position.includes(undefined))
        throw refuse('is damaged');
      return position;
    },
  };
}

/** Base64url of JSON. `btoa` takes no character past 255, so the JSON escapes all but ASCII. */
function encode(texts: readonly (string | null)[]): string {
  const json = JSON.stringify(texts).replace(
    /[\u0080-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return btoa(json).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function decode(encoded: string): unknown[] {
  try {
    const parsed: unknown = JSON.parse(atob(encoded.replaceAll('-', '+').replaceAll('_', '/')));
    return Array.isArray(parsed) ? parsed : [];
  } catch {
    return [];
  }
}

/** 32-bit FNV-1a. Node's `crc32` is not on every runtime that this package supports. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return (hash >>> 0).toString(16).padStart(8, '0');
}
