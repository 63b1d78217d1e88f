import { readArguments } from '../plan/arguments.js';
import { everyField } from '../plan/join-fields.js';
import type { Level } from '../plan/level.js';
import { childLevel } from '../plan/plan-level.js';
import type { PlannedField } from '../plan/plan-level.js';
import type { Request } from '../plan/request.js';

/** How many more fields to expand. A log line must end, however many paths the query has. */
interface Room {
  fields: number;
}

const MAX_PRINTED_FIELDS = 100;

/** For people: `{ id more: items(limit: 9) { sku } Book.isbn }`. */
export function printLevel(
  level: Level,
  request: Request,
  room: Room = { fields: MAX_PRINTED_FIELDS },
): string {
  if (room.fields <= 0) return '{ … }';
  const fields = everyField(level, request);
  room.fields -= fields.length;
  return ['{', ...fields.map((field) => printField(field, request, room)), '}'].join(' ');
}

export function printField(field: PlannedField, request: Request | undefined, room?: Room): string {
  const { name, key, facts, level } = field;
  const child = childLevel(field);
  return (
    (key === name ? '' : `${key}: `) +
    (facts.parent === level.type ? '' : `${facts.parent.name}.`) +
    name +
    printArguments(field, request) +
    (child && request ? ` ${printLevel(child, request, room)}` : '')
  );
}

function printArguments(field: PlannedField, request: Request | undefined): string {
  try {
    const args = Object.entries(readArguments(field, request)).map(
      ([name, value]) => `${name}: ${JSON.stringify(value, bigIntAsText)}`,
    );
    return args.length ? `(${args.join(', ')})` : '';
  } catch (error) {
    return `(<${(error as Error).message}>)`;
  }
}

function bigIntAsText(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' ? String(value) : value;
}
