import { Param, SQL, StringChunk } from 'drizzle-orm';
import type { SQLChunk, SQLWrapper } from 'drizzle-orm';
import type { Driver } from '../sql/driver.js';
import { flatten } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';

/** Drizzle writes its own objects, so its casing option and its encoders apply as usual. */
export function toDrizzle(fragment: Sql, driver: Driver): SQL {
  const { texts, leaves } = flatten(fragment);
  return new SQL(
    texts.flatMap((text, index): SQLChunk[] => {
      const leaf = leaves[index];
      if (!leaf) return [new StringChunk(text)];
      return [
        new StringChunk(text),
        'param' in leaf ? new Param(driver.bind(leaf)) : (leaf.native as SQLChunk),
      ];
    }),
  );
}

/** A relational query moves every column that it can see to its own alias: it may see only `outer`. */
export function toCondition(fragment: Sql, outer: readonly SQLChunk[], driver: Driver): SQL {
  const { queryChunks } = toDrizzle(fragment, driver);
  return new SQL(queryChunks.map((chunk) => (outer.includes(chunk) ? chunk : opaque(chunk))));
}

function opaque(chunk: SQLChunk): SQLWrapper {
  return { getSQL: () => new SQL([chunk]), shouldOmitSQLParens: () => true };
}
