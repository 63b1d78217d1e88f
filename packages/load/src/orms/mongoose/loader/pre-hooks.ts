// Starts a `find`, and learns what the model's `pre('find')` hooks make of it.
import type { Filter } from '../../../loader/base/adapter.js';
import { allOf } from '../../../loader/base/conditions.js';
import { hasTransform, openUnreadCursor } from '../internals.js';
import type { Condition, FindOptions, FindQuery, PopulateOptions } from '../orm.js';
import { omit } from '../values.js';
import { buildCondition } from './conditions.js';
import { revealHidden } from './selected-paths.js';
import type { Target } from './target.js';

/** What a relation itself says of its documents. */
export interface RelationOptions {
  readonly filter?: Filter | undefined;
  readonly select?: unknown;
  readonly sort?: unknown;
}

export interface StartedQuery {
  readonly query: FindQuery;
  /** The loader's own conditions, to tell them from those of hooks. */
  readonly own: readonly unknown[];
}

/** What `find` would send. */
export interface Hooked {
  readonly filter: Condition;
  readonly options: FindOptions;
  readonly populate: Readonly<Record<string, PopulateOptions>>;
  readonly hasTransform: boolean;
}

export function startQuery(
  { info, model, session }: Target,
  filter: Filter | undefined,
  relation: RelationOptions,
): StartedQuery {
  const all = allOf(filter, relation.filter);
  // Inside `$and`, a condition that a hook adds on the same path cannot replace it.
  const query = model.find(all ? { $and: [buildCondition(info, all)] } : {});
  // `strictQuery` would drop a condition on a discriminator's path, and so show more documents.
  query.setOptions({ strictQuery: false, ...(session && { session }) }).select(relation.select);
  return { query, own: [...partsOf(query.getFilter())] };
}

/** A hook may have replaced the whole filter, or its `$and`. */
export function restoreConditions({ query, own }: StartedQuery): void {
  const filter = query.getFilter();
  const lost = own.filter((part) => !partsOf(filter).includes(part));
  if (lost.length) query.setQuery({ ...filter, $and: [...partsOf(filter), ...lost] });
}

/**
 * For a statement that is no `find`. Opening a cursor runs the hooks, and sends nothing to the server
 * until it is read. `columns` are those that the statement uses. If a hook skips the query, so that
 * it has no documents, the filter matches none.
 */
export async function runPreHooks(
  target: Target,
  filter: Filter | undefined,
  relation: RelationOptions,
  columns: readonly string[],
): Promise<Hooked> {
  const { query, own } = startQuery(target, filter, relation);
  const isOpen = await openUnreadCursor(query.select(revealHidden(target.info, columns)));

  // The cursor has cast the loader's conditions, and a second cast would run their setters again.
  const hooked = query.getFilter();
  const added = [omit(hooked, ['$and']), ...partsOf(hooked).filter((part) => !own.includes(part))];
  const cast = added.map((part) => query.cast(target.model, part as Condition));
  const parts = [...own, ...cast.filter((part) => Object.keys(part).length)];
  return {
    filter: isOpen ? (parts.length ? { $and: parts } : {}) : { _id: { $in: [] } },
    options: { ...query.getOptions(), projection: query.projection() },
    populate: query.mongooseOptions().populate ?? {},
    hasTransform: hasTransform(query),
  };
}

function partsOf(filter: Condition): readonly unknown[] {
  return Array.isArray(filter['$and']) ? filter['$and'] : [];
}
