// `loader.<Type>.byKey`. The calls that are made together are planned as one, and share their statements.
import { placeOf } from '../../batch/call.js';
import type { Key, Row } from '../base/adapter.js';
import { toError } from '../base/errors.js';
import { formatKey } from '../base/keys.js';
import type { RowType } from '../plan/plan.js';
import { planValue } from '../read/plan-reads.js';
import { parseKey } from '../read/read-keys.js';
import { runPlans } from '../read/run-reads.js';
import type { Plan, ValueOf, ValueRequest } from '../read/wants.js';
import { requestBatches } from '../request/batches.js';
import { openScope, requestStateOf } from '../request/scope.js';
import type { Attached, Scope } from '../request/scope.js';
import { nameOfCall, requestValue } from './call.js';
import type { UntypedCall } from './call.js';
import { recheckAfterWrites } from './rechecks.js';

interface Lookup {
  readonly called: RowType;
  readonly call: UntypedCall;
  readonly key: Key;
}

/** The lookups that differ only in their keys. */
interface Group {
  readonly lookups: [Lookup, ...Lookup[]];
  readonly keys: Map<string, Key>;
  readonly places: Map<string, number>;
}

const enqueue = requestBatches<Lookup, Row | null>();

export async function byKey(
  loader: Attached,
  called: RowType,
  call: UntypedCall,
): Promise<Row | null> {
  const name = nameOfCall(called.name, 'byKey');
  if (!('key' in call)) throw new TypeError(`${name} takes { info, context, key }.`);
  if (!called.key.length)
    throw new Error(
      `${name}: ${called.model.name} has no primary key. Give ${called.name} a \`key\`.`,
    );
  const key = parseKey(loader, called.model, called.key, call.key);
  if (!key) return null;
  const request = requestStateOf(loader, call.info);
  request.rootCalls.add(call.info);
  request.budget.addWaitingField();
  const { info, context, db } = call;
  return enqueue(request, [context, db], { called, call, key }, async (lookups) =>
    readAll(await openScope(loader, info, context, db), lookups),
  );
}

async function readAll(scope: Scope, lookups: readonly Lookup[]): Promise<(Row | null | Error)[]> {
  const results = new Map<Lookup, Row | null | Error>();
  const fail = ({ lookups: failed }: Group, error: unknown): [] => {
    for (const lookup of failed) results.set(lookup, toError(error));
    return [];
  };
  const planning = groupLookups(lookups).map((group) =>
    planGroup(scope, group).then(
      (one) => [one],
      (error) => fail(group, error),
    ),
  );
  const planned = (await Promise.all(planning)).flat();
  const answers = runPlans(scope, new Map(planned.map(({ plan, group }) => [plan, group])));

  const answering = planned.map(async ({ group, request }, index) => {
    try {
      const valueOf = (await answers[index]) as ValueOf;
      const rows: (Row | null)[] = [];
      for (const lookup of group.lookups) {
        const row = rowOrError(valueOf, lookup.key);
        results.set(lookup, row);
        if (!(row instanceof Error)) rows.push(row);
      }
      recheckAfterWrites(request, group.lookups[0].call, rows);
    } catch (error) {
      fail(group, error);
    }
  });
  await Promise.all(answering);
  return lookups.map((lookup) => results.get(lookup) ?? null);
}

function rowOrError(valueOf: ValueOf, key: Key): Row | null | Error {
  try {
    return valueOf(formatKey(key)) as Row | null;
  } catch (error) {
    return toError(error);
  }
}

async function planGroup(
  scope: Scope,
  group: Group,
): Promise<{ group: Group; request: ValueRequest; plan: Plan }> {
  const [{ called, call }] = group.lookups;
  const request = await requestValue(scope, called, 'byKey', call);
  return { group, request, plan: await planValue(request) };
}

function groupLookups(lookups: readonly Lookup[]): Group[] {
  const groups = new Map<string, Group>();
  const withDeletedValues: unknown[] = [];
  for (const lookup of lookups) {
    const { info, context, columns, path, readAhead, withDeleted } = lookup.call;
    if (!withDeletedValues.includes(withDeleted)) withDeletedValues.push(withDeleted);
    const place = placeOf({
      typeName: info.parentType.name,
      fieldName: info.fieldName,
      args: undefined,
      context,
      info,
    });
    const name = JSON.stringify([
      lookup.called.name,
      place,
      columns,
      path,
      readAhead,
      withDeletedValues.indexOf(withDeleted),
    ]);
    const group = groups.get(name) ?? {
      lookups: [lookup],
      keys: new Map<string, Key>(),
      places: new Map<string, number>(),
    };
    if (groups.has(name)) group.lookups.push(lookup);
    else groups.set(name, group);
    const id = formatKey(lookup.key);
    group.keys.set(id, lookup.key);
    group.places.set(id, (group.places.get(id) ?? 0) + 1);
  }
  return [...groups.values()];
}
