import type { Connection, Scope } from '../adapter.js';
import { flatten } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';

/**
 * Returns a function whose result two statements share only if they are sure to do the same. It is
 * `undefined` for a statement that the ORM cannot write, which will fail when it runs.
 */
export function fingerprinter(
  connection: Connection,
): (scope: Scope, statement: Sql) => string | undefined {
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
      const { texts, leaves } = flatten(statement);
      const values = leaves.map((leaf) =>
        'param' in leaf ? [leaf.param] : connection.render(leaf.native),
      );
      return JSON.stringify(describe([scope.client, scope.settings, texts, values]));
    } catch {
      return undefined;
    }
  };
}
