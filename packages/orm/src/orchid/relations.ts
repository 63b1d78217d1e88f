import type { Query } from 'orchid-orm';
import type { Relation, Table } from '../adapter.js';
import { FALSE, raw } from '../sql/fragment.js';
import { fromOf, requiredWhere, selectNothing, unscoped } from './clauses.js';
import { render } from './render.js';

type OrchidRelation = Query['relations'][string];

/** A condition that only pairs columns is the same in every request, so Orchid writes it once. */
const KEYS_ONLY = /^"_2" WHERE ((?:"_[12]"\."\w+" = "_[12]"\."\w+"(?: AND )?)+)$/;

export function describeRelation(
  parent: Query,
  relation: OrchidRelation,
  queries: ReadonlyMap<Table, Query>,
): Relation {
  const { query: related, table } = relation as unknown as Record<'query' | 'table', Query>;
  const [target, targetQuery] = [...queries].find(([, query]) => query === table) ?? [];
  if (!target || !targetQuery) {
    throw new Error(
      `A relation of "${parent.table}" leads to a view that has the key of a table: rename one.`,
    );
  }
  const joined = (parentAlias: string, alias: string): Query =>
    relation.joinQuery(unscoped(related, alias), parent.as(parentAlias)) as Query;
  // Orchid does not keep a relation's options, so its SQL is what tells the tables on the way.
  const { text } = render(selectNothing(joined('_1', '_2')));
  const clause = text.slice(text.indexOf('"_2"'));
  const isOpened = opensTable(clause);
  const keysOnly = KEYS_ONLY.exec(clause)?.[1];
  return {
    target,
    isToOne: !!related.q.returnsOne,
    hiddenTables: [...queries]
      .filter(([, query]) => isOpened(query.q.nameInDb ?? ''))
      .map(([table]) => table),
    joinCondition(parentAlias, alias) {
      if (keysOnly) {
        return raw(
          keysOnly.replace(/"_[12]"\./g, (old) => `"${old === '"_1".' ? parentAlias : alias}".`),
        );
      }
      const owner = `A relation to "${target.key}"`;
      return requiredWhere(joined(parentAlias, alias), fromOf(targetQuery, alias), owner) ?? FALSE;
    },
  };
}

/** If any subquery or join is not worded as expected, every name in the condition is a suspect. */
function opensTable(condition: string): (name: string) => boolean {
  const subqueries = [...condition.matchAll(/SELECT 1 FROM (?:"[^"]*"\.)?"([^"]*)"/g)];
  const keywords = condition.match(/(?<!")\b(select|join)\b/gi) ?? [];
  if (subqueries.length !== keywords.length) return (name) => condition.includes(name);
  return (name) => subqueries.some(([, opened]) => opened === name);
}
