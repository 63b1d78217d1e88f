// Finds where a root call's rows stand in the response, and as which type.
import { selectionOf } from '@graphql-selected/runtime';
import type { UntypedSelection } from '@graphql-selected/runtime';
import {
  defaultTypeResolver,
  getNamedType,
  getNullableType,
  isAbstractType,
  isInterfaceType,
  isListType,
  isObjectType,
} from 'graphql';
import type {
  GraphQLAbstractType,
  GraphQLNamedType,
  GraphQLOutputType,
  GraphQLResolveInfo,
} from 'graphql';
import { areRelated, unknownName } from '../../model/model.js';
import { nodeTypeOf } from '../plan/page-types.js';
import type { RowType } from '../plan/plan.js';
import { warnUnlessQuiet } from '../plan/planner.js';
import type { Planner } from '../plan/planner.js';

export interface ShownPlace {
  /** The type whose fields the client selected on the rows. */
  readonly type: RowType;
  /** The types whose `where` applies. */
  readonly types: readonly RowType[];
  /** There are none if the rows go into something else, so that there is no telling what is read. */
  readonly selections: readonly UntypedSelection[] | undefined;
  /** The `__typename` of the rows, if the loader says it and no `__resolveType` is asked. */
  readonly typeName?: string | undefined;
}

export interface PlaceQuery {
  /** As in `loader.User.one()`. */
  readonly name: string;
  readonly called: RowType;
  readonly method: string;
  readonly info: GraphQLResolveInfo;
  readonly path?: string | undefined;
}

export function findShownPlace(planner: Planner, query: PlaceQuery): ShownPlace {
  const { name, called, method, info, path } = query;
  const place = path === undefined ? undefined : followPath(planner, query, path);
  const type = place?.type ?? info.returnType;
  const returned = method === 'page' ? nodeTypeOf(planner, type) : getNamedType(type);
  const shown = returned && findShownType(planner, called, returned);
  if (!shown && place) {
    throw new Error(
      `${name}: the path "${path}" leads to ${String(type)}, which is no ${method === 'page' ? 'page' : 'type'} of the rows of ${called.model.name}.`,
    );
  }
  if (!returned) warnOfUnnamedParts(planner, query);
  if (!shown) return { type: called, types: [called], selections: undefined };

  const selections = place?.selections ?? [
    selectionOf(info, returned.name === '_Entity' ? called.name : undefined),
  ];
  const found = {
    type: shown.transform || !called.transform ? shown : { ...shown, transform: called.transform },
    types: [called, planner.types.get(returned.name) ?? called],
    selections,
  };
  const abstract = planner.schema.getType(returned.name);
  const asksType =
    isAbstractType(abstract) &&
    method !== 'page' &&
    shown === called &&
    !called.possibleTypes &&
    returned.name !== '_Entity';
  return asksType ? withKnownType(planner, query, abstract, found) : found;
}

/** A wrapper such as `{ items, total }` is null throughout, unless the resolver rebuilds the page. */
function warnOfUnnamedParts(planner: Planner, { name, called, info }: PlaceQuery): void {
  const wrapper = getNullableType(info.returnType);
  if (!isObjectType(wrapper) || planner.types.has(wrapper.name)) return;
  const list = Object.values(wrapper.getFields()).find(
    ({ type }) =>
      isListType(getNullableType(type)) && findShownType(planner, called, getNamedType(type)),
  );
  if (!list) return;
  warnUnlessQuiet(
    planner,
    called.quiet,
    'NEITHER_ROWS_NOR_PAGE',
    `${name} returns its rows as \`nodes\`, but ${wrapper.name} has them as \`${list.name}\`. Name the page's parts in the loader's options, as in pageFields: { ${list.name}: 'nodes' }. Until then, it loads every column of ${called.name}.`,
  );
}

/** A `__resolveType` may read any column, so a row is read whole unless its type is known without one. */
function withKnownType(
  planner: Planner,
  { called, method, name }: PlaceQuery,
  abstract: GraphQLAbstractType,
  place: ShownPlace,
): ShownPlace {
  const members = planner.schema.getPossibleTypes(abstract);
  const ofModel = members.filter((member) => {
    const model = planner.types.get(member.name)?.model;
    return model && areRelated(model, called.model);
  });
  const isSaid = method === 'byKey' && ofModel.length === 1;
  const hasResolver = abstract.resolveType && abstract.resolveType !== defaultTypeResolver;
  // The calling resolver may work out `__typename` from the columns that are declared for it.
  const readsColumns =
    hasResolver || called.declaresTypeColumns || members.some(({ isTypeOf }) => isTypeOf);
  if (isSaid || !readsColumns) {
    const selections = place.selections?.map(({ $on }) => $on?.[called.name] ?? {});
    return { ...place, selections, typeName: isSaid ? called.name : undefined };
  }
  if (planner.options.strict && !called.declaresTypeColumns) {
    warnUnlessQuiet(
      planner,
      called.quiet,
      'WHOLE_ROW_FOR_TYPE',
      `${name} loads every column, because the __resolveType of ${abstract.name} may read any. Use byKey, or declare what it reads: ${called.name}: { fields: { __typename: { columns: [] } } }.`,
    );
  }
  return place;
}

function findShownType(
  planner: Planner,
  called: RowType,
  returned: GraphQLNamedType,
): RowType | undefined {
  const mapped = planner.types.get(returned.name);
  if (isAbstractType(returned)) {
    const possible = (called.possibleTypes ?? [called]).map((type) => type.name);
    const abstract = planner.schema.getType(returned.name);
    const members = isAbstractType(abstract) ? planner.schema.getPossibleTypes(abstract) : [];
    if (returned.name === '_Entity' || members.some((member) => possible.includes(member.name)))
      return called;
  }
  return mapped && areRelated(mapped.model, called.model) ? mapped : undefined;
}

/** There is a selection for each alias on the way, and none if the client did not select the place. */
function followPath(
  { schema }: Planner,
  { name, info }: PlaceQuery,
  path: unknown,
): { type: GraphQLOutputType; selections: UntypedSelection[] } {
  if (typeof path !== 'string')
    throw new TypeError(`${name}: path must be a string, as in 'post'.`);
  let type = info.returnType;
  let selections = [selectionOf(info)];
  const steps = path.split('.');
  for (let step = steps.shift(); step !== undefined; step = steps.shift()) {
    const named = schema.getType(getNamedType(type).name);
    if (step === '$on' && isAbstractType(named)) {
      const [members, typeName = ''] = [schema.getPossibleTypes(named), steps.shift()];
      const member = members.find((one) => one.name === typeName);
      if (!member)
        throw unknownName(
          name,
          `${named.name} has no type "${typeName}"`,
          members.map((one) => one.name),
        );
      type = member;
      selections = selections.map(({ $on }) => $on?.[typeName] ?? {});
      continue;
    }
    const fields = isObjectType(named) || isInterfaceType(named) ? named.getFields() : {};
    const field = fields[step];
    if (!field) {
      const choices = [...Object.keys(fields), ...(isAbstractType(named) ? ['$on'] : [])];
      throw unknownName(
        name,
        `the path "${path}" names "${step}", which is no field of ${named?.name}`,
        choices,
      );
    }
    type = field.type;
    selections = selections
      .flatMap((selection) => selection[field.name] ?? [])
      .map((entry) => entry.fields ?? {});
  }
  return { type, selections };
}
