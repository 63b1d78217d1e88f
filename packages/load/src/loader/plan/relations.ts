// Turns the names of relations into the joins and rules that read them.
import { getNamedType, isInterfaceType, isObjectType } from 'graphql';
import type { GraphQLNamedType } from 'graphql';
import { areRelated, resolveRelations } from '../../model/model.js';
import type { Relation } from '../../model/model.js';
import { checkFieldDeclaration, totalOf } from './mapping.js';
import type { FieldDeclaration } from './mapping.js';
import { modelRules } from './model-rules.js';
import { edgeTypeOf, nodeTypeOf } from './page-types.js';
import { NO_READS } from './plan.js';
import type { RelatedField, RowType, Rule } from './plan.js';
import type { Field, Planner } from './planner.js';
import { rowTypeFor } from './row-types.js';

/** All that a type and its interfaces declare of a field. Each `where` is kept. */
export interface MergedDeclaration extends Omit<FieldDeclaration, 'where'> {
  readonly rules: readonly Rule[];
  /** Whether one of them is `true`. */
  readonly isPlain: boolean;
  readonly isListed: boolean;
}

export function mergeDeclarations(type: RowType, fieldName: string): MergedDeclaration {
  const owner = `${type.name}.${fieldName}`;
  const all = type.declarations.flatMap(({ fields = {} }) =>
    Object.hasOwn(fields, fieldName) && fields[fieldName] !== undefined ? [fields[fieldName]] : [],
  );
  const declarations = all.filter((declared) => declared !== true);
  for (const declared of declarations) checkFieldDeclaration(declared, owner);
  return {
    ...declarations.reduce((own, inherited) => ({ ...inherited, ...own }), {}),
    rules: declarations.flatMap(({ where }) => (where ? [{ owner, where }] : [])),
    isPlain: all.includes(true),
    // A field that only asks for quiet is not handed to the loader by that.
    isListed: all.some((declared) => Object.keys(declared).join() !== 'quiet'),
  };
}

/** The type that a field shows its rows as. */
function shownTypeOf(planner: Planner, field: Field): GraphQLNamedType {
  return nodeTypeOf(planner, field.type) ?? getNamedType(field.type);
}

/** Plans a path whose rows a field shows. */
export function planFieldPath(
  planner: Planner,
  type: RowType,
  path: string,
  field: Field,
  owner: string,
): RelatedField {
  const related = planPath(planner, type, path, owner, shownTypeOf(planner, field));
  const edgeName = edgeTypeOf(planner, field.type)?.name;
  const edgeType = edgeName === undefined ? undefined : planner.types.get(edgeName);
  if (!edgeType) return related;

  const {
    through,
    hops,
    relations: [first, second],
  } = related;
  const toJoinTable = first && describeJoin(planner, hops.at(-1)?.target ?? type, [first], owner);
  const toTarget = through && second && describeJoin(planner, through, [second], owner);
  if (!through || !toJoinTable?.to || !toTarget?.to || !areRelated(edgeType.model, through.model)) {
    throw new Error(
      `${owner}: ${edgeType.name} maps to ${edgeType.model.name}, so its \`relation\` must go through that join table, as in "memberships.team".`,
    );
  }
  const pair = [...toJoinTable.to, ...toTarget.from];
  return { ...related, edge: { type: edgeType, pair, targetKey: toTarget.to } };
}

/**
 * Plans a path of to-one relations that ends in any relation, or in a join table's. `shownAs` is
 * the type of the field that returns the rows. Without one they are read as the client could.
 */
export function planPath(
  planner: Planner,
  type: RowType,
  path: string,
  owner: string,
  shownAs?: GraphQLNamedType,
): RelatedField {
  const relations = resolveRelations(type.model, path, owner);
  const firstList = relations.findIndex(({ isList }) => isList);
  const joinStart = firstList < 0 ? relations.length - 1 : firstList;
  const [first, second, ...rest] = relations.slice(joinStart) as [Relation, ...Relation[]];
  if (rest.length || second?.isList || relations.some(({ isEmbedded }) => isEmbedded)) {
    throw new Error(
      `${owner}: the loader cannot follow "${path}". After a to-many relation there can be only one to-one relation, as in "postTags.tag", and no step can be an embedded object.`,
    );
  }

  const hops: RelatedField[] = [];
  let source = type;
  for (const { name } of relations.slice(0, joinStart)) {
    const hop = planPath(planner, source, name, owner);
    hops.push(hop);
    source = hop.target;
  }
  const join = describeJoin(planner, source, second ? [first, second] : [first], owner);
  const through = second
    ? followField(planner, source, first, owner).target
    : ruledJoinType(planner, join, owner);
  const last = second ?? first;
  const { target, rules } = shownAs
    ? { target: rowTypeFor(planner, shownAs, last.target, owner), rules: [] }
    : followField(planner, (second && through) ?? source, last, owner);
  return {
    owner,
    name: path.split('.')[0] as string,
    source: source.model,
    hops,
    relations: relations.slice(joinStart),
    join,
    isToMany: first.isList,
    through,
    target,
    shape: first.isList ? 'list' : 'one',
    rules,
    options: {},
    rowReads: NO_READS,
    plainRelation: relations.length === 1 && !through ? first : undefined,
  };
}

/** A many-to-many relation reads the model of its join table only to obey a rule in `models`. */
function ruledJoinType(
  planner: Planner,
  { throughModel }: RelatedField['join'],
  owner: string,
): RowType | undefined {
  const model = throughModel === undefined ? undefined : planner.models.get(throughModel);
  if (!model || !modelRules(planner, model).length) return undefined;
  return rowTypeFor(planner, undefined, model, owner);
}

/** The type's fields, each with the property that it stands for. */
export function fieldsOf(planner: Planner, type: RowType): { field: Field; property: string }[] {
  const owner = planner.schema.getType(type.name);
  if (!isObjectType(owner) && !isInterfaceType(owner)) return [];
  return Object.values(owner.getFields()).map((field) => ({
    field,
    property: planner.property(field, owner),
  }));
}

/** If the type has a field for the relation, the rows are those that the client sees there. */
function followField(
  planner: Planner,
  type: RowType,
  relation: Relation,
  owner: string,
): Pick<RelatedField, 'target' | 'rules'> {
  const fields = fieldsOf(planner, type).filter(({ property }) => property === relation.name);
  const field = (fields.find(({ field }) => field.name === relation.name) ?? fields[0])?.field;
  const merged = mergeDeclarations(type, field?.name ?? relation.name);
  const { relation: declared = relation.name, rules } = merged;
  const shownAs = field && shownTypeOf(planner, field);
  const mapped = shownAs && planner.types.get(shownAs.name);
  const isSameRelation =
    declared === relation.name &&
    totalOf(merged) === undefined &&
    (!mapped || areRelated(mapped.model, relation.target));
  return {
    target: rowTypeFor(planner, isSameRelation ? shownAs : undefined, relation.target, owner),
    rules: isSameRelation ? rules : [],
  };
}

function describeJoin(
  { adapter, warn }: Planner,
  { model, quiet }: RowType,
  path: readonly [Relation] | readonly [Relation, Relation],
  owner: string,
): RelatedField['join'] {
  return naming(owner, () =>
    adapter.describeJoin(model, path, (warning) => {
      if (!quiet.includes(warning.code)) warn(warning);
    }),
  );
}

/** Puts the field's name before an adapter's refusal. */
export function naming<Result>(owner: string, ask: () => Result): Result {
  try {
    return ask();
  } catch (cause) {
    throw new Error(`${owner}: ${(cause as Error).message}`, { cause });
  }
}
