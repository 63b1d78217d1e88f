// The resolver of a relation, a total, a page, or a field that reads related rows.
import { selectionOf } from '@graphql-selected/runtime';
import type { UntypedArgs } from '@graphql-selected/runtime';
import { defaultFieldResolver, getNamedType, isCompositeType } from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { createBatcher } from '../../batch/batcher.js';
import type { Row } from '../base/adapter.js';
import { toError } from '../base/errors.js';
import { joinColumns } from '../plan/plan.js';
import type { FieldPlan } from '../plan/plan.js';
import { holdsColumns, mayAddColumns, reloadColumns } from '../read/reload.js';
import type { Parent } from '../read/reload.js';
import { fieldNeeds } from '../read/want-rows.js';
import type { Loaded, Places } from '../request/preloads.js';
import { requestStateOf } from '../request/scope.js';
import type { Attached, RequestState } from '../request/scope.js';
import { loadTogether } from './load-together.js';
import { heldValue } from './own-rows.js';
import { failLoading } from './resolver.js';
import type { Resolver } from './resolver.js';

/** A resolver's call, less its parent. */
interface Call {
  readonly args: UntypedArgs;
  readonly context: unknown;
  readonly info: GraphQLResolveInfo;
}

type Waiting = Parent | Promise<Parent | Error>;

export function provideRows(
  loader: Attached,
  field: FieldPlan,
  own: Resolver | undefined,
): Resolver {
  const { origins } = loader;
  const { parentType, related } = field;
  const enqueue = createBatcher<Waiting, { parent: Parent; loaded: Loaded }>();
  const prepareParent = parentPreparer(loader, field);

  function answer(parent: Parent, loaded: Loaded, { args, context, info }: Call): unknown {
    let prepared: Row;
    try {
      if (related && !own) return loaded.valueOf(parent.stored);
      prepared = withLoadedValues(loader, field, parent, loaded);
    } catch (error) {
      return failLoading(loader, info, error, loaded.isCounted);
    }
    return (own ?? defaultFieldResolver)(prepared, args, context, info);
  }

  function loadInBatch(parent: Parent, call: Call): unknown {
    const { args, context, info } = call;
    const fail = (error: unknown): unknown => failLoading(loader, info, error);
    let waiting: Waiting;
    try {
      requestStateOf(loader, info).budget.addWaitingField();
      waiting = prepareParent(parent, call);
    } catch (error) {
      return fail(error);
    }
    const batchCall = { typeName: parentType.name, fieldName: info.fieldName, args, context, info };
    return enqueue(waiting, batchCall, (all) => loadBatch(loader, field, all, call)).then(
      (found) => answer(found.parent, found.loaded, call),
      fail,
    );
  }

  return (shown, args, context, info) => {
    const request = requestStateOf(loader, info);
    const parent = { shown, stored: origins.storedRowOf(shown) ?? shown };
    const call = { args, context, info };
    let loaded: Loaded | undefined;
    try {
      loaded =
        request.preloads.take({ field, nodes: info.fieldNodes, args, context }, parent.stored) ??
        findOnParent(loader, request, field, parent);
    } catch (error) {
      return failLoading(loader, info, error);
    }
    if (!loaded) return loadInBatch(parent, call);
    const recheck = request.rechecks.get(parent.stored);
    if (!recheck) return answer(parent, loaded, call);
    // What was read before a mutation's write stands only for a row that it has deleted.
    return recheck().then(
      (stored) => (stored ? loadInBatch({ shown, stored }, call) : answer(parent, loaded, call)),
      (error: unknown) => failLoading(loader, info, error),
    );
  };
}

/** Returns a function that fetches the columns that a parent lacks, if it lacks any. */
function parentPreparer(
  loader: Attached,
  { owner, parentType: type, related, reads }: FieldPlan,
): (parent: Parent, call: Call) => Waiting {
  const all = { owner, type, columns: reads.columns };
  const keys = {
    owner,
    type,
    columns: [...(related ? [related] : []), ...reads.relations].flatMap(joinColumns),
  };
  return (parent, { context, info }) => {
    const [wanted, row] = mayAddColumns(loader, type, parent.shown)
      ? [all, parent.shown]
      : [keys, parent.stored];
    if (holdsColumns(loader, wanted, row)) {
      // A copy of ours may have been given a foreign key since the row was read.
      return holdsColumns(loader, keys, parent.stored)
        ? parent
        : { ...parent, stored: parent.shown };
    }
    return reloadColumns(loader, wanted, parent.shown, context, info).catch(toError);
  };
}

async function loadBatch(
  loader: Attached,
  field: FieldPlan,
  waiting: readonly Waiting[],
  { args, context, info }: Call,
): Promise<({ parent: Parent; loaded: Loaded } | Error)[]> {
  const parents = await Promise.all(waiting.map(async (parent) => parent));
  const places: Places = new Map();
  for (const parent of parents) {
    if (!(parent instanceof Error)) places.set(parent.stored, (places.get(parent.stored) ?? 0) + 1);
  }
  const selection = isCompositeType(getNamedType(info.returnType)) ? selectionOf(info) : undefined;
  const loaded = await loadTogether(
    loader,
    info,
    fieldNeeds({ field, nodes: info.fieldNodes, args, context }, selection),
    places,
  );
  return parents.map((parent) => (parent instanceof Error ? parent : { parent, loaded }));
}

/** A copy of the parent with the field's own value, and with the related rows that its resolver reads. */
function withLoadedValues(
  loader: Attached,
  field: FieldPlan,
  { shown, stored }: Parent,
  loaded: Loaded,
): Row {
  const { rows, origins } = loader;
  const { parentType, property, related, reads } = field;
  const values = loaded.relationsOf(stored);
  if (parentType.ownRows === 'keep' && !origins.storedRowOf(shown)) {
    for (const read of reads.relations) {
      if (heldValue(loader, field, read, read.name, shown) !== undefined)
        Reflect.deleteProperty(values, read.name);
    }
  }
  if (related) values[property] = loaded.valueOf(stored);
  return origins.addCopy(rows.withValues(shown, values, parentType.model), shown);
}

/** The parent's own rows answer a relation that nothing narrows, orders or limits. */
function findOnParent(
  { rows, origins }: Attached,
  { budget }: RequestState,
  { parentType, related, reads }: FieldPlan,
  { shown }: Parent,
): Loaded | undefined {
  const relation = reads.relations.length ? undefined : related?.plainRelation;
  if (!relation || rows.isShared?.(shown)) return undefined;
  // What an ORM's hook has put on a row of ours would be taken for the user's, and not be completed.
  if (related?.target.ownRows === 'keep' && origins.storedRowOf(shown)) return undefined;
  const value = origins.isTransformed(shown)
    ? undefined
    : rows.readRelation(shown, relation, parentType.model);
  if (value === undefined) return undefined;
  // Entities can refer to each other in a cycle, which a query can follow without end.
  budget.addRows(Array.isArray(value) ? value.length : Number(value !== null));
  return { valueOf: () => value, relationsOf: () => ({}) };
}
