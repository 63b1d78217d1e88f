import type { UntypedEntry, UntypedSelection } from '../types.js';

/** How many more selections to open. A log line must end, however many paths the query has. */
interface Room {
  levels: number;
}

/** For people: ` { id more: items(limit: 9) { sku } ... on Book { isbn } }`. */
export function printSelection(selection: UntypedSelection, room: Room = { levels: 40 }): string {
  if (room.levels-- < 1) return ' { ... }';
  const entries = Object.values(selection).flat() as UntypedEntry[];
  const parts = entries.map((entry) => printEntry(entry, room));
  for (const name in selection.$on) {
    const narrowed = selection.$on[name] as UntypedSelection;
    if (Object.keys(narrowed).some((name) => !selection[name])) {
      parts.push(`... on ${name}${printSelection(narrowed, room)}`);
    }
  }
  return ` { ${parts.join(' ')} }`;
}

export function printEntry(entry: UntypedEntry, room?: Room): string {
  const { alias, name, fields } = entry;
  let args;
  try {
    args = Object.keys(entry.args)
      .map((name) => `${name}: ${JSON.stringify(entry.args[name], spellBigInt)}`)
      .join(', ');
  } catch (error) {
    args = String(error);
  }
  return `${alias ? `${alias}: ` : ''}${name}${args && `(${args})`}${fields ? printSelection(fields, room) : ''}`;
}

function spellBigInt(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' ? String(value) : value;
}
