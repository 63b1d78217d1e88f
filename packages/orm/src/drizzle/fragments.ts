import { Param, SQL, StringChunk } from 'drizzle-orm';
import type { SQLChunk } from 'drizzle-orm';
import { flatten } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';

/** Drizzle writes its own objects, so its casing option and its encoders apply as usual. */
export function toDrizzle(fragment: Sql): SQL {
  const { texts, leaves } = flatten(fragment);
  return new SQL(
    texts.flatMap((text, index): SQLChunk[] => {
      const leaf = leaves[index];
      if (!leaf) return [new StringChunk(text)];
      return [
        new StringChunk(text),
        'param' in leaf ? new Param(leaf.param) : (leaf.native as SQLChunk),
      ];
    }),
  );
}
