import { Param, SQL, StringChunk } from 'drizzle-orm';
import type { Query, SQLChunk, SQLWrapper } from 'drizzle-orm';
import type { Driver } from '../sql/driver.js';
import { flatten } from '../sql/fragment.js';
import type { FlatSql, Sql } from '../sql/fragment.js';
import type { Session } from './session.js';

/** Drizzle writes its own objects, so its casing option and its encoders apply as usual. */
export function toDrizzle({ texts, leaves }: FlatSql, driver: Driver): SQL {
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

/** Text and parameters for the driver. Drizzle is slow to walk its chunks, so it is asked only for its own objects. */
export function toQuery(fragment: FlatSql, driver: Driver, { dialect }: Session): Query {
  const { texts, leaves } = fragment;
  if (!leaves.every((leaf) => 'param' in leaf))
    return dialect.sqlToQuery(toDrizzle(fragment, driver));
  return {
    sql: texts.reduce((whole, text, index) => whole + dialect.escapeParam(index - 1) + text),
    params: leaves.map(driver.bind),
  };
}

/** A relational query moves every column that it can see to its own alias: it may see only `outer`. */
export function toCondition(fragment: Sql, outer: readonly SQLChunk[], driver: Driver): SQL {
  const { queryChunks } = toDrizzle(flatten(fragment), driver);
  return new SQL(queryChunks.map((chunk) => (outer.includes(chunk) ? chunk : opaque(chunk))));
}

function opaque(chunk: SQLChunk): SQLWrapper {
  return { getSQL: () => new SQL([chunk]), shouldOmitSQLParens: () => true };
}
