// Mistakes in a condition that Drizzle lets through.
import { is, isSQLWrapper, Param, SQL } from 'drizzle-orm';

/** Whether a condition binds `undefined`, as `eq(posts.authorId, context.userId)` may. */
export function bindsUndefined(chunk: unknown, seen = new Set<unknown>()): boolean {
  if (Array.isArray(chunk)) return chunk.some((inner) => bindsUndefined(inner, seen));
  if (is(chunk, Param)) return chunk.value === undefined;
  if (is(chunk, SQL)) return bindsUndefined(chunk.queryChunks, seen);
  // A column's or a table's SQL holds itself.
  if (!isSQLWrapper(chunk) || seen.has(chunk)) return false;
  seen.add(chunk);
  return bindsUndefined(chunk.getSQL(), seen);
}
