// The loader's one recursion. It runs the reads of a level, then the level beneath each of them for
// all its rows at once, and so on down, so that the executor finds every value ready.
import type { Found, Row, Totals } from '../base/adapter.js';
import { toError } from '../base/errors.js';
import type { Lists } from '../fetch/lists.js';
import type { Loaded, Places } from '../request/preloads.js';
import { countRelations } from '../request/scope.js';
import type { Scope } from '../request/scope.js';
import { mayRetry } from '../request/statements.js';
import { fetchRows, fetchTotals, readsParentsOf } from './fetch-reads.js';
import type { FetchedRows, ParentsOf, Ride } from './fetch-reads.js';
import type { Rider } from './inline-reads.js';
import { levelBeneath, planLevel } from './levels.js';
import type { Level } from './levels.js';
import {
  aggregatesOf,
  columnsOf,
  indexOfAggregate,
  mayFailApart,
  mergeWants,
  readOf,
  wantsOf,
} from './merge-reads.js';
import type { Read, RowsRead } from './merge-reads.js';
import { keyRows } from './parent-keys.js';
import type { KeyedRows } from './parent-keys.js';
import { showRows, valuesOf, withAdditions } from './show-rows.js';
import { needsBeneath, needsOfField } from './wants.js';
import type {
  Answer,
  FieldNeeds,
  KeyedParents,
  Need,
  Plan,
  Results,
  RowsResult,
  RowsWant,
  TotalsWant,
  ValueOf,
  Want,
} from './wants.js';

/** Each need's answer, and the errors of those whose answer only throws. */
interface Answers {
  readonly answers: Map<Need, Answer>;
  readonly errors: Map<Need, Error>;
}

/** The rows of a statement, with what rode in it. */
interface Carrier {
  readonly found: ReadonlyMap<Row, Found>;
  readonly riders: readonly Rider[];
}

type TotalsOf = (id: string) => Totals | undefined;

/** What a read gives each of its wants. */
interface Outcome {
  rows(want: RowsWant): RowsResult;
  totals(want: TotalsWant): TotalsOf;
}

/** Reads all that some aliases need of other rows, each for its own parents. */
export async function loadFields(
  scope: Scope,
  fields: ReadonlyMap<FieldNeeds, Places>,
): Promise<Loaded[]> {
  const needs = new Map(
    [...fields].flatMap(([field, parents]) =>
      needsOfField(field).map((need) => [need, parents] as const),
    ),
  );
  countRelations(scope, needs.size);
  const level = await planLevel(scope, [...needs.keys()]);
  const { answers } = await runLevel(scope, level, (need) => needs.get(need) as Places);
  return [...fields.keys()].map((field) => loadedOf(field, answers));
}

/** Runs the plans of root calls. Each settles by itself. */
export function runPlans(scope: Scope, plans: ReadonlyMap<Plan, KeyedParents>): Promise<ValueOf>[] {
  const reads = mergeWants(
    scope,
    [...plans.keys()].flatMap(({ wants }) => wants),
  );
  return answerPlans(scope, reads, plans, () => undefined);
}

function answerPlans(
  scope: Scope,
  reads: readonly Read[],
  plans: ReadonlyMap<Plan, KeyedParents>,
  rideOf: (read: Read, parentsOf: ParentsOf) => Ride | undefined,
): Promise<ValueOf>[] {
  const parents = new Map(
    [...plans].flatMap(([{ wants }, keyed]) => wants.map((want) => [want, keyed] as const)),
  );
  const parentsOf: ParentsOf = (want) => parents.get(want) as KeyedParents;
  const readsByWant = new Map(
    reads.flatMap((read) => wantsOf(read).map((want) => [want, read] as const)),
  );
  const started = new Map<Read, Promise<Outcome | undefined>>();

  async function outcomeOf(want: Want): Promise<Outcome> {
    const read = readsByWant.get(want) as Read;
    if (!readsParentsOf(read, want, parentsOf)) return runAlone(scope, want, parentsOf(want));
    if (!started.has(read))
      started.set(read, runRead(scope, read, parentsOf, rideOf(read, parentsOf)));
    return (await started.get(read)) ?? runAlone(scope, want, parentsOf(want));
  }

  return [...plans].map(([plan, keyed]) => {
    const results: Results = {
      parents: keyed,
      rows: async (want) => (await outcomeOf(want)).rows(want),
      totals: async (want) => (await outcomeOf(want)).totals(want),
      moreRows: async (want, itsParents) => (await runAlone(scope, want, itsParents)).rows(want),
    };
    return plan.answer(results);
  });
}

async function runAlone(scope: Scope, want: Want, parents: KeyedParents): Promise<Outcome> {
  return (await runRead(scope, readOf(want), () => parents, undefined)) as Outcome;
}

/** There is no outcome if a merged read has failed, and each of its wants must be read alone. */
async function runRead(
  scope: Scope,
  read: Read,
  parentsOf: ParentsOf,
  ride: Ride | undefined,
): Promise<Outcome | undefined> {
  const unlessApart = (error: unknown): undefined => {
    if (!mayFailApart(read) || !mayRetry(scope)) throw error;
  };
  if (read.kind === 'rows') {
    const fetched = await fetchRows(scope, read, parentsOf, ride).catch(unlessApart);
    return fetched && completeRows(scope, read, fetched, parentsOf);
  }
  const totals = await fetchTotals(scope, read, parentsOf, ride).catch(unlessApart);
  const aggregates = aggregatesOf(read.wants);
  return (
    totals && {
      rows: () => ({ lists: new Map(), show: (row) => row, answers: new Map() }),
      totals: ({ aggregate }) => {
        const index = aggregate ? indexOfAggregate(aggregates, aggregate) : -1;
        return (id) => {
          const own = totals.get(id);
          return own && { count: own.count, values: [own.values?.[index]] };
        };
      },
    }
  );
}

/** Reads all that is beneath the rows, and makes them ready to be shown. */
async function completeRows(
  scope: Scope,
  read: RowsRead,
  { lists, riders }: FetchedRows,
  parentsOf: ParentsOf,
): Promise<Outcome> {
  const { wants } = read;
  const places = placesByWant(wants, lists, parentsOf);
  const rowsOf = (want: RowsWant): Places => places.get(want) as Places;
  const needs = new Map(
    wants.flatMap((want) => needsBeneath(want).map((need) => [need, rowsOf(want)] as const)),
  );

  let beneath: Answers = { answers: new Map(), errors: new Map() };
  // The rest of a path has a value even for a parent without a row here.
  if (needs.size && wants.some((want) => rowsOf(want).size > 0 || want.onward)) {
    countRelations(scope, needs.size);
    const found = new Map(
      riders.length ? [...lists.values()].flat().map((one) => [one.row, one]) : [],
    );
    beneath = await runLevel(
      scope,
      await levelBeneath(scope, read),
      (need) => needs.get(need) as Places,
      { found, riders },
    );
    for (const want of wants) preload(scope, want, rowsOf(want), beneath);
  }

  const shown = [...new Set(wants.filter(({ isShown }) => isShown).map(rowsOf))];
  const rows =
    shown.length === 1 && shown[0]
      ? shown[0].keys()
      : new Set(shown.flatMap((one) => [...one.keys()]));
  const show = await showRows(scope, wants[0].source.type, rows, columnsOf(read));
  const { answers } = beneath;
  return {
    rows: (want) => ({
      lists,
      answers,
      show: withAdditions(scope, want, show, answers),
    }),
    totals: () => (id) => ({ count: lists.get(id)?.length ?? 0 }),
  };
}

/** A failure belongs to its need alone, unless it has ended the whole request. */
async function runLevel(
  scope: Scope,
  level: Level,
  parentsOf: (need: Need) => Places,
  carrier?: Carrier,
): Promise<Answers> {
  const keyedRowsOf = keyRows(scope.loader);
  const planned = [...level.plans].flatMap(([need, plan]) =>
    plan instanceof Error
      ? []
      : [{ need, plan, parents: keyedRowsOf(need.related, parentsOf(need)) }],
  );
  const running = answerPlans(
    scope,
    level.reads,
    new Map(planned.map(({ plan, parents }) => [plan, parents])),
    (read, keyedOf) => carrier && rideOf(carrier, read, keyedOf),
  );
  const settled = await Promise.all(running.map((answer) => answer.catch(toError)));
  scope.request.budget.throwIfRefused();

  const result: Answers = { answers: new Map(), errors: new Map() };
  const fail = (need: Need, error: Error): void => {
    result.errors.set(need, error);
    result.answers.set(need, () => {
      throw error;
    });
  };
  for (const [need, plan] of level.plans) if (plan instanceof Error) fail(need, plan);
  planned.forEach(({ need, parents: { ids } }, index) => {
    const valueOf = settled[index] as ValueOf | Error;
    if (valueOf instanceof Error) fail(need, valueOf);
    else result.answers.set(need, (parent) => valueOf(parent && ids.get(parent)));
  });
  return result;
}

function rideOf({ found, riders }: Carrier, read: Read, parentsOf: ParentsOf): Ride | undefined {
  const index = riders.findIndex((rider) => rider.read === read);
  if (index < 0) return undefined;
  const values = new Map<string, NonNullable<Found['inlined']>[number]>();
  for (const { ids } of new Set(wantsOf(read).map(parentsOf) as KeyedRows[])) {
    for (const [row, id] of ids) {
      const value = found.get(row)?.inlined?.[index];
      if (value !== undefined) values.set(id, value);
    }
  }
  return { values, riders: (riders[index] as Rider).riders };
}

function preload(
  { request }: Scope,
  want: RowsWant,
  rows: Places,
  { answers, errors }: Answers,
): void {
  for (const field of want.fields) {
    const error = errors.size
      ? needsOfField(field)
          .map((need) => errors.get(need))
          .find(Boolean)
      : undefined;
    if (error)
      request.budget.addErrors(
        [...rows.values()].reduce((sum, times) => sum + times, 0),
        error,
      );
    request.budget.throwIfRefused();
    request.preloads.add(field.call, rows, {
      ...loadedOf(field, answers),
      isCounted: error !== undefined,
    });
  }
}

function loadedOf({ value, relations }: FieldNeeds, answers: ReadonlyMap<Need, Answer>): Loaded {
  return {
    valueOf: (value && answers.get(value)) ?? ((): undefined => undefined),
    relationsOf: (parent) => valuesOf(relations, answers, parent),
  };
}

/** Wants with the same parents share one map, and so do the needs beneath them. */
function placesByWant(
  wants: RowsRead['wants'],
  lists: Lists,
  parentsOf: ParentsOf,
): Map<RowsWant, Places> {
  const byParents = new Map<KeyedParents, Places>();
  for (const parents of new Set(wants.map(parentsOf))) {
    const rows: Places = new Map();
    for (const [id, times] of parents.places) {
      for (const { row } of lists.get(id)?.slice(0, wants[0].shown) ?? [])
        rows.set(row, (rows.get(row) ?? 0) + times);
    }
    byParents.set(parents, rows);
  }
  return new Map(wants.map((want) => [want, byParents.get(parentsOf(want)) as Places]));
}
