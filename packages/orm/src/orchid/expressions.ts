import { isExpression } from 'orchid-orm';
import type { Query } from 'orchid-orm';
import type { Driver } from '../sql/driver.js';
import { FALSE, sql, TRUE } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import type { Value } from '../sql/value.js';
import { changedParts, fromOf, isNone, isQuery, selectedOf } from './clauses.js';
import { render, toFragment } from './render.js';
import { columnCodec } from './values.js';
import type { OrchidColumn, OrchidExpression } from './values.js';

/** The parts of a query's data that Orchid acts on in JavaScript, when it runs the query itself. */
const UNAPPLIED_PARTS = ['before', 'beforeSet', 'after', 'transform', 'selectedComputeds'];

/**
 * What an `sql` function is given. Its relations start from the row, as in Orchid's own callbacks:
 * on a plain query, `chain()` would start from every row of the table.
 */
export function rowHandle(bare: Query): Query {
  const chain = (name: string): unknown => {
    const relation = bare.relations[name];
    if (!relation) throw new TypeError(`The table "${bare.table}" has no relation "${name}".`);
    return relation.joinQuery(relation.query as unknown as Query, bare);
  };
  const handle = Object.create(bare, { chain: { value: chain } }) as Query;
  for (const name of Object.keys(bare.relations)) {
    if (!(name in bare)) Object.defineProperty(handle, name, { get: () => chain(name) });
  }
  return handle;
}

export function expressionValue(bare: Query, built: unknown, owner: string, driver: Driver): Value {
  const fragment = isQuery(built)
    ? subquery(bare, built, owner)
    : isExpression(built) && selectedOf(bare, built);
  if (!fragment) {
    throw new TypeError(
      `The sql of ${owner} must return an expression, such as sql\`…\`, or a query for one value.`,
    );
  }
  const type = isQuery(built)
    ? (built.q.getColumn as OrchidColumn | undefined)
    : (built as OrchidExpression).result.value;
  return { ...columnCodec(type, driver), sql: sql`(${fragment})`, nullable: true };
}

function subquery(bare: Query, query: Query, owner: string): Sql {
  const changed = changedParts(query, query.baseQuery);
  if (!isNone(query) && changed.some((part) => UNAPPLIED_PARTS.includes(part))) {
    throw new TypeError(
      `The sql of ${owner} returns a query with a hook, a transform or a value computed in JavaScript, which cannot run inside a statement: use the field's transform.`,
    );
  }
  if (repeatsRelation(query)) {
    throw new TypeError(
      `The sql of ${owner} chains two relations of one name, which Orchid joins wrongly outside its own callbacks: write the subquery with sql\`…\`.`,
    );
  }
  const rendered = render(query);
  if (rendered.text.includes(fromOf(bare))) {
    throw new TypeError(
      `The sql of ${owner} returns a query on the table that it was given, which would read all rows in place of the current one. Use column() or chain() directly on it, or start a query from db.`,
    );
  }
  // exists() returns no row for false, and Orchid fills that in afterwards.
  const { notFoundDefault } = query.q;
  const fragment = toFragment(rendered);
  return typeof notFoundDefault === 'boolean'
    ? sql`coalesce((${fragment}), ${notFoundDefault ? TRUE : FALSE})`
    : fragment;
}

function repeatsRelation({ q: { relChain = [] } }: Query): boolean {
  const steps = [relChain[0]?.query, ...relChain.map(({ rel }) => rel.query as unknown as Query)];
  return new Set(steps.map((step) => step?.q.as)).size < steps.length;
}
