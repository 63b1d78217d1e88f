import { crc32 } from 'node:zlib';
import { badInput } from '../errors.js';
import type { Position, SortKey } from '../sql/keyset.js';

/**
 * Clients store cursors, so every later release must read this format, which reference.md
 * defines: `1.<ordering>.<position>.<checksum>`. A new format takes a new version.
 */
const VERSION = '1';

export interface Cursors {
  readonly write: (position: Position) => string;
  /** `label` names the argument in errors. */
  readonly read: (cursor: unknown, label: string) => Position;
}

/** Writes and reads the cursors of one ordering of one table. */
export function cursorsFor(table: string, keys: readonly SortKey[]): Cursors {
  const terms = keys.map(({ name, descending }) => (descending ? `-${name}` : name));
  const ordering = checksum(JSON.stringify([table, ...terms]));
  return {
    write(position) {
      const encoded = Buffer.from(JSON.stringify(position)).toString('base64url');
      const body = `${VERSION}.${ordering}.${encoded}`;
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
      const position = parsePosition(encoded);
      if (position?.length !== keys.length) throw refuse('is damaged');
      return position;
    },
  };
}

function parsePosition(encoded: string): Position | undefined {
  try {
    const parsed: unknown = JSON.parse(Buffer.from(encoded, 'base64url').toString());
    const isPart = (part: unknown): boolean => part === null || typeof part === 'string';
    return Array.isArray(parsed) && parsed.every(isPart) ? (parsed as Position) : undefined;
  } catch {
    return undefined;
  }
}

function checksum(text: string): string {
  return crc32(text).toString(16).padStart(8, '0');
}
