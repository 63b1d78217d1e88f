import type { Key } from '../base/adapter.js';
import { integerType } from '../base/column-types.js';
import type { ColumnType } from '../base/column-types.js';
import { badInput } from '../base/errors.js';
import { formatValue } from '../base/keys.js';
import type { OrderTerm } from '../plan/ordering.js';

/**
 * Clients store cursors, so every later release must read these formats, which the loader's reference
 * describes: `<version>.<ordering>.<position>.<checksum>`. A new format takes a new version.
 */
const VERSIONS = { keyset: '1', offset: '2' };

export interface Cursors {
  readonly write: (position: Key) => string;
  /** `label` names the argument in errors. */
  readonly read: (cursor: unknown, label: string) => Key;
}

type Term = Pick<OrderTerm, 'name' | 'isDescending' | 'isNullable' | 'nulls'>;

/** Writes and reads the cursors of one ordering of one GraphQL type. Without types, they hold offsets. */
export function cursorsFor(
  typeName: string,
  terms: readonly Term[],
  types: readonly ColumnType[] | undefined,
): Cursors {
  const names = terms.map(
    ({ name, isDescending, nulls }) =>
      `${isDescending ? '-' : ''}${name}${nulls ? ` nulls ${nulls}` : ''}`,
  );
  const ordering = checksum(JSON.stringify([typeName, ...names]));
  const ownVersion = types ? VERSIONS.keyset : VERSIONS.offset;
  const valueTypes = types ?? [integerType(31, Number, true)];

  /** Anyone can work out a checksum, so each value is checked against its column too. */
  function parseValue(text: unknown, index: number): unknown {
    if (text === null && types && terms[index]?.isNullable) return null;
    return typeof text === 'string' ? valueTypes[index]?.(text) : undefined;
  }

  return {
    write(position) {
      const texts = position.map((value) => (value == null ? null : formatValue(value)));
      const body = `${ownVersion}.${ordering}.${encode(texts)}`;
      return `${body}.${checksum(body)}`;
    },
    read(cursor, label) {
      const refuse = (problem: string): Error =>
        badInput(`The cursor in ${label} ${problem}: start again from the first page.`);
      const parts = typeof cursor === 'string' ? cursor.split('.') : [];
      const sum = parts.pop();
      if (sum !== checksum(parts.join('.'))) throw refuse('is damaged');
      const [version = '', itsOrdering, encoded = ''] = parts;
      if (!Object.values(VERSIONS).includes(version))
        throw refuse('is in a format that this server does not know');
      if (itsOrdering !== ordering || version !== ownVersion)
        throw refuse('belongs to another list or ordering');
      const position = decode(encoded).map(parseValue);
      if (position.length !== valueTypes.length || position.includes(undefined))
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
