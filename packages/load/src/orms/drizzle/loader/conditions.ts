// Mistakes in a condition that Drizzle lets through.
import { is, isSQLWrapper, Param, SQL, StringChunk } from 'drizzle-orm';

/** Whether a condition binds `undefined`, as `eq(posts.authorId, context.userId)` may. */
export function bindsUndefined(where: unknown): boolean {
  return someChunk(where, (chunk) => is(chunk, Param) && chunk.value === undefined);
}

/** Drizzle prints nothing for the column in `eq(posts.titel, title)`, and the SQL is then invalid. */
export function checkColumns(where: unknown, owner: string): void {
  if (!someChunk(where, (chunk) => is(chunk, SQL) && lacksColumn(chunk))) return;
  throw new TypeError(
    `${owner}: where compares a column that is undefined. Check its name against the table.`,
  );
}

function lacksColumn({ queryChunks }: SQL): boolean {
  const [column, operator] = queryChunks.filter((chunk) => textOf(chunk) !== '');
  return (
    column === undefined && /^ (=|<|>|(not )?(in|is|i?like|between) )/.test(textOf(operator) ?? '')
  );
}

/** Drizzle 0.45 keeps the text in an array. */
function textOf(chunk: unknown): string | undefined {
  return is(chunk, StringChunk) ? [chunk.value].flat().join('') : undefined;
}

function someChunk(
  chunk: unknown,
  test: (chunk: unknown) => boolean,
  seen = new Set<unknown>(),
): boolean {
  if (Array.isArray(chunk)) return chunk.some((inner) => someChunk(inner, test, seen));
  if (test(chunk)) return true;
  if (is(chunk, SQL)) return someChunk(chunk.queryChunks, test, seen);
  // The SQL of a column, a table or a parameter holds itself.
  if (!isSQLWrapper(chunk) || seen.has(chunk)) return false;
  seen.add(chunk);
  return someChunk(chunk.getSQL(), test, seen);
}
