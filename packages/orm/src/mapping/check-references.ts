import { isNames } from './check-options.js';
import { aggregatedType, typesOfTable } from './common-type.js';
import type { Aggregate, FieldModel, Model, RelationModel, TypeModel } from './model.js';

type Types = Model['types'];

/**
 * Checks the fields of other types that a type's mapping names. Only the schema says which type a
 * relation returns, so any type of its table will do here.
 */
export function checkReferences(type: TypeModel, types: Types): void {
  for (const check of referenceChecks(type, types)) check();
}

/** The same checks one by one, so that `checkGraph` can report all that throw. */
export function referenceChecks(type: TypeModel, types: Types): (() => void)[] {
  const checkField = (name: string): void => {
    const owner = `${type.name}.${name}`;
    const { relation, origin } = type.field(name) ?? {};
    if (relation) {
      const junction = relation.steps.at(-2)?.target;
      const edges = junction ? typesOfTable(types, junction) : [];
      checkOrdering(owner, relation.options.orderBy, targetsOf(relation, types), edges, types);
    }
    if (origin && 'aggregate' in origin) checkAggregate(owner, type, origin.aggregate, types);
  };
  return [
    () => checkOrdering(type.name, type.defaults.orderBy, [type], [], types),
    ...type.fieldNames.filter(type.isNamed).map((name) => () => checkField(name)),
  ];
}

function checkOrdering(
  owner: string,
  orderBy: unknown,
  targets: readonly TypeModel[],
  edges: readonly TypeModel[],
  types: Types,
): void {
  if (!isNames(orderBy) || !targets.length) return;
  for (const name of orderBy.map((term) => term.replace(/^-/, ''))) {
    const path = name.split('.');
    if (targets.some((type) => canSort(type, path, types))) continue;
    if (path[0] === 'edge' && edges.some((type) => canSort(type, path.slice(1), types))) continue;
    const fix =
      path.length > 1
        ? 'The last step of the path must be a field in the mapping, and each earlier step a relation in the mapping, or "edge" for a mapped edge type'
        : `List it in the fields of ${namesOf(targets)}, or in sortable if it is a column without a field`;
    throw new Error(`${owner} cannot be sorted by "${name}". ${fix}.`);
  }
}

function canSort(type: TypeModel, path: readonly string[], types: Types): boolean {
  if (type.sortable.has(path.join('.'))) return true;
  const [name = '', ...rest] = path;
  const relation = plainRelation(type.field(name));
  return !!relation && targetsOf(relation, types).some((target) => canSort(target, rest, types));
}

function checkAggregate(owner: string, type: TypeModel, aggregate: Aggregate, types: Types): void {
  const { path, unlisted } = aggregate;
  const relation = unlisted ?? plainRelation(type.field(path));
  if (!relation) {
    throw new Error(`${owner} aggregates "${path}", which must be a relation without a transform.`);
  }
  const targets = targetsOf(relation, types);
  if (unlisted && targets.length && !aggregatedType(types, relation.target, aggregate.name)) {
    throw new Error(
      `${owner} aggregates "${path}", whose rows may be ${namesOf(targets)}: aggregate a field in the mapping of ${type.name} instead, so that the field's GraphQL type decides.`,
    );
  }
  if (aggregate.name === 'count') return;
  if (targets.some(({ filterable }) => filterable.has(aggregate.field))) return;
  throw new Error(
    `${owner} cannot take the ${aggregate.name} of "${aggregate.field}". List it, without a transform, in the fields of ${namesOf(targets) || `a type of the table "${relation.target.key}"`}.`,
  );
}

function plainRelation(field: FieldModel | undefined): RelationModel | undefined {
  return field?.transform ? undefined : field?.relation;
}

function targetsOf({ target }: RelationModel, types: Types): TypeModel[] {
  return typesOfTable(types, target);
}

function namesOf(types: readonly TypeModel[]): string {
  return types.map(({ name }) => name).join(' or ');
}
