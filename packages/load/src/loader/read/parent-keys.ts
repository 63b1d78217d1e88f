import type { Key, Row } from '../base/adapter.js';
import { formatKey } from '../base/keys.js';
import type { RelatedField } from '../plan/plan.js';
import type { Places } from '../request/preloads.js';
import type { Attached } from '../request/scope.js';
import { keyReader } from './read-keys.js';
import type { KeyedParents } from './wants.js';

export interface KeyedRows extends KeyedParents {
  /** The id of each parent's list. A parent with a null key has none. */
  readonly ids: ReadonlyMap<Row, string>;
}

/** Returns a function that reads the parents' keys for a relation. Most relations share theirs. */
export function keyRows(loader: Attached): (related: RelatedField, parents: Places) => KeyedRows {
  const known = new Map<Places, Map<string, KeyedRows>>();
  return (related, parents) => {
    const first = related.hops[0] ?? related;
    const byColumns = known.get(parents) ?? new Map<string, KeyedRows>();
    known.set(parents, byColumns);
    const name = first.join.from.join();
    const keyed = byColumns.get(name) ?? readKeys(loader, first, parents);
    byColumns.set(name, keyed);
    return keyed;
  };
}

function readKeys(loader: Attached, { source, join }: RelatedField, parents: Places): KeyedRows {
  const readKey = keyReader(loader, source, join.from);
  const ids = new Map<Row, string>();
  const keys = new Map<string, Key>();
  const places = new Map<string, number>();
  for (const [parent, times] of parents) {
    const key = readKey(parent);
    if (!key) continue;
    const id = formatKey(key);
    ids.set(parent, id);
    keys.set(id, key);
    places.set(id, (places.get(id) ?? 0) + times);
  }
  return { ids, keys, places };
}
