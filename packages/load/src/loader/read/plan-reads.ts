// The first pass: says what each need wants to be read, and how its value is made from the result.
import { joinColumns } from '../plan/plan.js';
import type { Scope } from '../request/scope.js';
import { orderOf, rangeOf, sourceOf } from './list-options.js';
import { planPage } from './plan-page.js';
import { SINGLE_ROW, wantBareRows, wantRows } from './want-rows.js';
import type { Need, Plan, TotalsWant, ValueRequest } from './wants.js';

export async function planNeed(scope: Scope, need: Need): Promise<Plan> {
  const { related, args, selection, isReworked } = need;
  const { owner, shape, isToMany, options, rowReads, hops } = related;
  if (hops.length) return planHop(scope, need);
  const source = await sourceOf(scope, related, args);
  const selections = selection ? [selection] : [];
  return planValue({
    scope,
    owner,
    source,
    shape,
    isToMany,
    related,
    options,
    args,
    selections,
    isReworked,
    rowReads,
    readsAhead: true,
  });
}

export async function planValue(request: ValueRequest): Promise<Plan> {
  const { shape, isToMany } = request;
  if (shape === 'page') return planPage(request);
  if (shape !== 'one' && shape !== 'list') return planTotal(request);

  const { limit, offset } = rangeOf(request);
  const want = wantRows(request, {
    ...SINGLE_ROW,
    ...(isToMany && (await orderOf(request))),
    limit: shape === 'one' && isToMany ? Math.min(limit, 1) : limit,
    offset,
  });
  return {
    wants: [want],
    async answer(results) {
      const { lists, show } = await results.rows(want);
      return (id) => {
        const list = (id !== undefined && lists.get(id)) || [];
        if (shape === 'list') return list.map(({ row }) => show(row));
        return list[0] ? show(list[0].row) : null;
      };
    },
  };
}

function planTotal({ owner, source, shape, related }: ValueRequest): Plan {
  const want: TotalsWant = {
    kind: shape === 'exists' ? 'exists' : 'totals',
    owner,
    source,
    aggregate: related?.aggregate,
  };
  return {
    wants: [want],
    async answer(results) {
      const totalsOf = await results.totals(want);
      return (id) => {
        const { count = 0, values } = (id !== undefined && totalsOf(id)) || {};
        if (shape === 'aggregate') return values?.[0] ?? null;
        return shape === 'exists' ? count > 0 : count;
      };
    },
  };
}

/** A path that starts with a to-one relation reads that row, and the rest of the path beneath it. */
async function planHop(scope: Scope, need: Need): Promise<Plan> {
  const [hop, ...hops] = need.related.hops as [Need['related'], ...Need['related'][]];
  const onward = { ...need, related: { ...need.related, hops } };
  const source = await sourceOf(scope, hop, {});
  const want = {
    ...wantBareRows(
      { owner: hop.owner, source, isToMany: false },
      SINGLE_ROW,
      joinColumns(onward.related),
    ),
    onward,
  };
  return {
    wants: [want],
    async answer(results) {
      const { lists, answers } = await results.rows(want);
      return (id) => answers.get(onward)?.(id === undefined ? undefined : lists.get(id)?.[0]?.row);
    },
  };
}
