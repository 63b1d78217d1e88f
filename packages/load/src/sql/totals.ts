import type { Join, TotalsQuery } from '../loader/base/query.js';
import { aggregate, COUNT } from './aggregates.js';
import type { Catalog, Column } from './catalog.js';
import type { Match } from './parents.js';
import { openRows } from './source.js';
import type { Source } from './source.js';

/** Its values are the count and then each aggregate. It has no `group by` yet. */
export function selectTotals<OwnJoin extends Join>(
  catalog: Catalog<OwnJoin>,
  query: TotalsQuery<OwnJoin>,
  match: Match,
): Source {
  const { aggregates = [] } = query;
  const source = openRows(catalog, query, match, aggregates);
  const values = aggregates.map(({ name }, index) =>
    aggregate(catalog.dialect, name, source.values[index]?.column as Column),
  );
  return { ...source, values: [COUNT, ...values] };
}
