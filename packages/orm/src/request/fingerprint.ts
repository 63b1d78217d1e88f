import type { Connection } from '../adapter.js';
import type { Sql } from '../sql/fragment.js';

/**
 * Gives a function whose result two statements share only if they are sure to do the same. It is
 * `undefined` for a statement that the ORM cannot write, which will fail when it runs.
 */
export function fingerprinter(
  connection: Connection,
): (scope: object, statement: Sql) => string | undefined {
  const identities = new Map<unknown, number>();
  const describe = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(describe);
    if (value instanceof Date) return `date ${value.getTime()}`;
    if (value instanceof Uint8Array) return `bytes ${value.join()}`;
    // Any other object may have state that cannot be seen, so it equals only itself.
    if (!identities.has(value)) identities.set(value, identities.size);
    return identities.get(value);
  };
  return (scope, statement) => {
    try {
      const { text, values } = connection.render(statement);
      return JSON.stringify(describe([scope, text, values]));
    } catch {
      return undefined;
    }
  };
}
