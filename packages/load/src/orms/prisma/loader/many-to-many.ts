// Reads rows that have no foreign key to their parents. A link is a row of the join model.
import type { Found, Key, Row } from '../../../loader/base/adapter.js';
import { formatKey } from '../../../loader/base/keys.js';
import { isIntercepted } from '../internals.js';
import { distinct, findByKeys, readUntilFull } from './by-keys.js';
import type { Calls } from './calls.js';
import {
  and,
  buildCondition,
  buildLinkCondition,
  hasKeys,
  hasRelated,
  linksOf,
} from './conditions.js';
import type { PrismaParents, PrismaQuery, Range } from './database.js';
import type { JoinModel, WayBack } from './joins.js';
import { exactStrategy } from './nesting.js';
import { hasLongCondition, maxKeys } from './parameters.js';
import { pick } from './rows.js';
import { buildRange, buildSelect, edgeColumns, rowReader, selectOf } from './select.js';

interface Linked {
  readonly calls: Calls;
  readonly query: PrismaQuery;
  readonly parents: PrismaParents;
  readonly wayBack: WayBack;
}

export function findManyToMany(linked: Linked): Promise<Found[]> {
  const { calls, query, parents } = linked;
  const { joinModel } = parents.join;
  if (!joinModel) return findFromTarget(linked, query);
  if (edgeColumns(query).length) return findFromLinks(linked, joinModel);
  const isLong = hasLongCondition(calls.database, query);
  if (!isLong && !isIntercepted(calls.db, joinModel.model)) return findFromTarget(linked, query);

  // A relation filter skips the join model's extensions, so the links are read again through them.
  const unchecked = {
    ...linked,
    query: { ...query, columns: [...query.columns, ...joinModel.relation.to] },
    parents: isLong ? { ...parents, through: undefined } : parents,
  };
  return readUntilFull(
    query,
    (range) => findFromTarget(unchecked, range),
    (found) => keepLinked(linked, joinModel, found),
  );
}

/** Reads from the target's side, with each row's links to these parents nested in it. */
async function findFromTarget(
  { calls, query, parents, wayBack }: Linked,
  range: Range,
): Promise<Found[]> {
  const { database } = calls;
  const model = database.modelOf(query.model);
  const { name, isList } = wayBack.relation;
  const links = linksOf(parents);
  const condition = and(hasRelated(wayBack, links), buildCondition(model, query.filter));
  const select = buildSelect(database, query);
  const args = { ...exactStrategy(calls, query), ...buildRange(database, query, range), select };
  if (parents.keys.length === 1) {
    const toFound = rowReader(query);
    const rows = await calls.findMany(model, condition, args);
    return rows.map((row) => ({ ...toFound(row), parentKey: parents.keys[0] }));
  }
  const nested = { select: selectOf(wayBack.toParent), ...(isList && { where: links }) };
  const rows = await calls.findMany(model, condition, {
    ...args,
    select: { ...select, [name]: nested },
  });
  const toFound = rowReader(query, [name]);
  const found = rows.flatMap((row) => {
    const one = toFound(row);
    const keys = ([row[name]].flat() as Row[]).map((link) => pick(link, wayBack.toParent));
    return distinct(keys).map((parentKey) => ({ ...one, parentKey }));
  });
  return found.slice(0, range.limit);
}

/** Keeps the rows whose links the join model's own `findMany` returns. */
async function keepLinked(
  { calls, query, parents, wayBack: { toParent } }: Linked,
  { model, relation }: JoinModel,
  found: readonly Found[],
): Promise<Found[]> {
  const { from, to } = relation;
  const targets = distinct(found.map(({ row }) => pick(row, to)));
  const ofTargets = targets.length > maxKeys(calls, from.length, query) || hasKeys(from, targets);
  const links = await calls.findMany(model, and(linksOf(parents), ofTargets), {
    select: selectOf([...toParent, ...from]),
  });
  // With one parent every link is its own, even if the database ignores the case of the key.
  const pairOf = (parentKey: Key, target: Key): string =>
    formatKey(parents.keys.length > 1 ? [...parentKey, ...target] : target);
  const pairs = new Set(links.map((link) => pairOf(pick(link, toParent), pick(link, from))));
  return found.filter(({ row, parentKey = [] }) => pairs.has(pairOf(parentKey, pick(row, to))));
}

/** Only the join model can be ordered by an edge's column. The rows then come from their own model. */
async function findFromLinks(
  { calls, query, parents, wayBack: { toParent } }: Linked,
  joinModel: JoinModel,
): Promise<Found[]> {
  const { from, to } = joinModel.relation;
  const condition = and(linksOf(parents), buildLinkCondition(joinModel, query.filter));
  const select = selectOf([...toParent, ...from, ...edgeColumns(query)]);
  const readLinks = (range: Range): Promise<Row[]> =>
    calls.findMany(joinModel.model, condition, {
      ...buildRange(calls.database, query, range, joinModel),
      select,
    });
  const toFound = rowReader(query);
  const readRows = async (links: readonly Row[]): Promise<Found[]> => {
    const rows = await findByKeys(
      calls,
      query,
      to,
      links.map((link) => pick(link, from)),
    );
    return links.flatMap((link) => {
      const row = rows.get(formatKey(pick(link, from)));
      return row ? { ...toFound(row, link), parentKey: pick(link, toParent) } : [];
    });
  };
  return isIntercepted(calls.db, joinModel.target)
    ? readUntilFull(query, readLinks, readRows)
    : readRows(await readLinks(query));
}
