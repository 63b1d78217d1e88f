import { isAbstractType, isObjectType, isUnionType } from 'graphql';
import type { GraphQLAbstractType, GraphQLCompositeType, GraphQLNamedType } from 'graphql';
import { toList } from '../../model/settings.js';
import { areRelated } from '../../model/model.js';
import type { Model } from '../../model/model.js';
import type { Filter } from '../base/adapter.js';
import { allOf } from '../base/conditions.js';
import { columnName } from '../base/rows.js';
import { ownDefaultColumns, resolveOwnColumns } from './columns.js';
import { declarationOf, findModels } from './find-models.js';
import type { TypeDeclaration } from './mapping.js';
import { modelRules, refuseRulesOfSubmodels } from './model-rules.js';
import type { RowType, Rule } from './plan.js';
import { attempt, isEmbedded } from './planner.js';
import type { Planner } from './planner.js';

/** Fills in `planner.types`. Their fields are planned once all of them exist. */
export function planRowTypes(planner: Planner): void {
  const models = findModels(planner);
  const entries = [...models];
  const objectsFirst = [
    ...entries.filter(([type]) => isObjectType(type)),
    ...entries.filter(([type]) => !isObjectType(type)),
  ];
  for (const [type, model] of objectsFirst) {
    const interfaces = isUnionType(type) ? [] : type.getInterfaces();
    const inherited = interfaces.filter((one) => {
      const itsModel = models.get(one);
      if (!itsModel || areRelated(itsModel, model)) return Boolean(itsModel);
      if (declarationOf(planner, one.name)) planner.problems.add(otherModel(type, model, one));
      return false;
    });
    const planned = attempt(planner, () => planRowType(planner, type, model, [type, ...inherited]));
    if (planned) planner.types.set(type.name, planned);
  }
}

/** The type of a model's rows where a field returns them as `type`, which need not have a model. */
export function rowTypeFor(
  planner: Planner,
  type: GraphQLNamedType | undefined,
  model: Model,
  owner: string,
): RowType {
  const mapped = type && planner.types.get(type.name);
  if (mapped && areRelated(mapped.model, model)) return mapped;
  if (mapped) {
    throw new Error(
      `${owner}: its rows come from ${model.name}, but ${mapped.name} maps to ${mapped.model.name}. Correct its \`model\`, or name the \`relation\` that leads to ${mapped.model.name}.`,
    );
  }
  if (isAbstractType(type)) {
    const possible = planner.schema.getPossibleTypes(type);
    const isKnown = possible.every(({ name }) => planner.types.has(name));
    const planned = planRowType(planner, type, model, []);
    if (planned.possibleTypes?.length) return isKnown ? planned : { ...planned, fields: undefined };
  }
  return { ...defaultTypeOf(planner, model, owner), fields: undefined };
}

/** Rows that are reached without a type obey the `where` of the one that stands for their model. */
function defaultTypeOf(planner: Planner, model: Model, owner: string): RowType {
  const { adapter, types } = planner;
  const all = [...types.values()].filter((type) => areRelated(type.model, model));
  const own = all.find(({ name }) =>
    (adapter.modelNamesFor?.(name) ?? [name]).includes(model.name),
  );
  const covering = all.find(({ possibleTypes }) => possibleTypes?.length === all.length - 1);
  const chosen = own ?? covering ?? (all.length === 1 ? all[0] : undefined);
  if (chosen) return { ...chosen, model };
  const hiding = all.filter(restrictsRows).map(({ name }) => name);
  if (hiding.length) {
    throw new Error(
      `${owner} reads rows of ${model.name}, which has several types, and it is not clear whether the \`where\` of ${hiding.join(' or ')} applies. Give the parent type a field that is named after the relation and returns one of them.`,
    );
  }
  refuseRulesOfSubmodels(planner, model, owner);
  return { ...describeRows(planner, model.name, model, []), possibleTypes: undefined };
}

/** Whether the type hides more than its model does. */
function restrictsRows({ rules, when, transform, possibleTypes = [] }: RowType): boolean {
  const hasOwnRule = rules.some(({ isOfModel }) => !isOfModel);
  return hasOwnRule || Boolean(when ?? transform) || possibleTypes.some(restrictsRows);
}

/** `declaring` has the type itself, and then the interfaces whose declarations it inherits. */
function planRowType(
  planner: Planner,
  type: GraphQLCompositeType,
  model: Model,
  declaring: readonly GraphQLNamedType[],
): RowType {
  const rows = describeRows(planner, type.name, model, declaring);
  refuseEmbeddedTransform(planner, rows);
  const declared = declaredTypeColumns(rows.declarations, model, type.name);
  if (isObjectType(type)) {
    refuseRulesOfSubmodels(planner, model, type.name);
    if (!declared && type.isTypeOf) refuseIfStrict(planner, type.name);
    const typeColumns = declared ?? rows.typeColumns;
    const alwaysRead = type.isTypeOf ? [...rows.alwaysRead, ...typeColumns] : rows.alwaysRead;
    return {
      ...rows,
      typeColumns,
      declaresTypeColumns: Boolean(declared),
      alwaysRead,
      possibleTypes: undefined,
    };
  }
  const possibleTypes = findPossibleTypes(planner, type, model);
  const declaresTypeColumns =
    Boolean(declared) || possibleTypes.every((one) => one.declaresTypeColumns);
  if (!declaresTypeColumns) refuseIfStrict(planner, type.name);
  const typeColumns = [...new Set(declared ?? possibleTypes.flatMap((one) => one.typeColumns))];
  const transform = sharedTransform(planner, rows, possibleTypes);
  const planned = { ...rows, typeColumns, declaresTypeColumns, transform, possibleTypes };
  checkPossibleRules(planner, planned);
  return planned;
}

function describeRows(
  planner: Planner,
  name: string,
  model: Model,
  declaring: readonly GraphQLNamedType[],
): Omit<RowType, 'possibleTypes'> {
  const listed = declaring.flatMap(({ name: owner }) => {
    const declared = declarationOf(planner, owner);
    return declared ? [{ owner, declared }] : [];
  });
  const declarations = listed.map(({ declared }) => declared);
  const declaredKeys = listed.flatMap(({ owner, declared }) =>
    resolveOwnColumns(model, toList(declared.key ?? []), `${owner}.key`),
  );
  const columns = listed.flatMap(({ owner, declared }) =>
    resolveOwnColumns(model, declared.columns ?? [], `${owner}.columns`),
  );
  const rules = listed.flatMap(({ owner, declared: { where } }): Rule[] =>
    where ? [{ owner, where }] : [],
  );
  const primaryKey = model.key.map(columnName);
  return {
    name,
    model,
    key: primaryKey.length ? primaryKey : [...new Set(declaredKeys)],
    alwaysRead: [...primaryKey, ...declaredKeys, ...columns, ...model.required.map(columnName)],
    declarations,
    rules: [...rules, ...modelRules(planner, model)],
    when: allOf(...listed.map(({ owner, declared }) => planWhen(model, declared, owner))),
    orderBy: declarations.find(({ orderBy }) => orderBy)?.orderBy,
    transform: declarations.find(({ transform }) => transform)?.transform,
    ownRows: declarations.find(({ ownRows }) => ownRows)?.ownRows ?? planner.options.ownRows,
    quiet: declarations.flatMap(({ quiet = [] }) => quiet),
    isEmbedded: isEmbedded(planner, model),
    declaresTypeColumns: false,
    typeColumns: ownDefaultColumns(model),
    fields: new Map(),
  };
}

function findPossibleTypes(planner: Planner, type: GraphQLAbstractType, model: Model): RowType[] {
  return planner.schema
    .getPossibleTypes(type)
    .flatMap(({ name }) => planner.types.get(name) ?? [])
    .filter((possible) => areRelated(possible.model, model));
}

/** The database cannot call a `__resolveType`, so only `when` can tell it whose `where` applies. */
function checkPossibleRules({ problems }: Planner, { name, possibleTypes = [] }: RowType): void {
  const partial = possibleTypes
    .flatMap(({ rules }) => rules)
    .find(
      ({ owner }) => !possibleTypes.every(({ rules }) => rules.some((one) => one.owner === owner)),
    );
  const unclear = possibleTypes.filter(({ when }) => !when).map((type) => type.name);
  if (!partial || !unclear.length) return;
  problems.add(
    `${name}: the \`where\` of ${partial.owner} applies to only some of its rows. Say which rows are of ${unclear.join(' and ')}, as in { when: { kind: '…' } }, or move the \`where\` to ${name}.`,
  );
}

/** A row is transformed before `__resolveType` tells its type. */
function sharedTransform(
  { problems }: Planner,
  { name, transform }: Pick<RowType, 'name' | 'transform'>,
  possibleTypes: readonly RowType[],
): RowType['transform'] {
  const [shared = transform, ...others] = new Set(possibleTypes.map((type) => type.transform));
  if (others.length) {
    problems.add(
      `${name}: its types have different transforms, and the loader cannot tell which applies to a row. Give all of them the same function, or move it to ${name}.`,
    );
  }
  return shared;
}

function planWhen(model: Model, { when = {} }: TypeDeclaration, owner: string): Filter | undefined {
  const filters = Object.entries(when).map(([column, given]): Filter => {
    resolveOwnColumns(model, [column], `${owner}.when`);
    const values: unknown[] = Array.isArray(given) ? given : [given];
    if (!values.length || values.includes(undefined)) {
      throw new TypeError(`${owner}.when: give "${column}" a value, or a list of values.`);
    }
    const matches = (value: unknown): Filter =>
      value === null ? { op: 'null', column } : { op: '=', column, value };
    return { op: 'or', filters: values.map(matches) };
  });
  return allOf(...filters);
}

function declaredTypeColumns(
  declarations: readonly TypeDeclaration[],
  model: Model,
  typeName: string,
): string[] | undefined {
  const declared = declarations.map(({ fields }) => fields?.['__typename']).find(Boolean);
  if (!declared) return undefined;
  const owner = `${typeName}.__typename`;
  if (declared === true || !Array.isArray(declared.columns)) {
    throw new TypeError(`${owner}: declare what __resolveType reads, as in { columns: ['kind'] }.`);
  }
  return resolveOwnColumns(model, declared.columns, owner);
}

/** An embedded object comes with its row, so nothing would run it. */
function refuseEmbeddedTransform(
  { problems }: Planner,
  type: Omit<RowType, 'possibleTypes'>,
): void {
  if (!type.isEmbedded || !type.transform) return;
  problems.add(
    `${type.name} is an embedded object, so its transform would not run. Move it to the type of the row that holds the object.`,
  );
}

function refuseIfStrict({ options, problems }: Planner, name: string): void {
  if (!options.strict) return;
  problems.add(
    `${name} has a __resolveType or isTypeOf. Declare what it reads: ${name}: { fields: { __typename: { columns: ['…'] } } }.`,
  );
}

function otherModel(type: GraphQLNamedType, model: Model, mapped: GraphQLNamedType): string {
  return `${type.name} maps to ${model.name}, but its interface ${mapped.name} maps to another model. Map an interface only if one model holds all its types.`;
}
