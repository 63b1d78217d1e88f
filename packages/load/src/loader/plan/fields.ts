// Decides what each field of a mapped type needs its parent to hold.
import { getNamedType, getNullableType, isLeafType, isListType } from 'graphql';
import type { GraphQLObjectType } from 'graphql';
import { resolveColumns } from '../../model/model.js';
import type { ColumnPath, Model } from '../../model/model.js';
import { LIST_OPTIONS } from './mapping.js';
import { checkPageable, findOrderProblem, sortTerms } from './ordering.js';
import { findUnansweredFields, nodeTypeOf } from './page-types.js';
import { hidesRows, joinColumns, NO_READS } from './plan.js';
import type { FieldPlan, Reads, RelatedField, RowType, Shape } from './plan.js';
import type { Field, Planner } from './planner.js';
import {
  fieldsOf,
  mergeDeclarations,
  planPath,
  planReads,
  planWholeRow,
  shownTypeOf,
} from './relations.js';
import type { MergedDeclaration } from './relations.js';

/** One field, with all that the mapping and the schema say of it. */
interface DeclaredField extends Pick<
  FieldPlan,
  'owner' | 'parentType' | 'property' | 'hasOwnResolver'
> {
  readonly field: Field;
  readonly declared: MergedDeclaration;
  /** From the mapping and from `reads`. */
  readonly columns: readonly ColumnPath[] | undefined;
}

export function planField(
  planner: Planner,
  parentType: RowType,
  objectType: GraphQLObjectType,
  field: Field,
): FieldPlan {
  const owner = `${parentType.name}.${field.name}`;
  const declared = mergeDeclarations(parentType, field.name);
  const marked = planner.markedColumns(field, objectType);
  const names = marked ? [...marked, ...(declared.columns ?? [])] : declared.columns;
  const columns = names && resolveColumns(parentType.model, names, owner);
  const isPlain = declared.isPlain || planner.plainProperty(field, objectType) !== undefined;
  const property = planner.property(field, objectType);
  const base = { owner, parentType, property, hasOwnResolver: !isPlain };

  const input = { ...base, field, declared, columns };
  const related = planRelated(planner, input);
  return related
    ? { ...base, ...addResolverReads(planner, input, related) }
    : { ...base, ...planColumns(planner, input) };
}

/** A field that the loader does not answer. */
function planColumns(
  planner: Planner,
  input: DeclaredField,
): Pick<FieldPlan, 'reads' | 'embedded'> {
  const { owner, parentType, property, hasOwnResolver, field, declared, columns } = input;
  const { model } = parentType;
  if (model.hidden.has(property) && !columns && !declared.isPlain) {
    throw new Error(
      `${owner} is a hidden column of ${model.name}. To show it, say so in the mapping: ${parentType.name}: { fields: { ${field.name}: true } }.`,
    );
  }
  const relation = model.relations.get(property);
  const isStored = isColumn(model, property) || relation?.isEmbedded;
  if (hasOwnResolver || !isStored) {
    return {
      reads: columns ? planReads(planner, parentType, columns, owner) : planUnknown(planner, input),
    };
  }
  const embedded = relation && planner.types.get(getNamedType(field.type).name);
  if (!columns && embedded && embedded.model === relation.target)
    return { reads: NO_READS, embedded };
  const own = resolveColumns(model, [property], owner);
  return { reads: planReads(planner, parentType, [...own, ...(columns ?? [])], owner) };
}

function isColumn({ columns, hidden }: Model, name: string): boolean {
  return columns.has(name) || hidden.has(name);
}

/** A resolver, a getter or a method may read any column. */
function planUnknown(planner: Planner, { owner, parentType, field }: DeclaredField): Reads {
  if (!planner.strict) return planWholeRow(planner, parentType);
  throw new Error(
    `${owner} would load every column, which \`strict\` forbids. Say what it reads, with reads() or ${parentType.name}: { fields: { ${field.name}: { columns: ['…'] } } }.`,
  );
}

/** A relation, a count or a page. There is none if the field is left to its own resolver. */
function planRelated(planner: Planner, input: DeclaredField): RelatedField | undefined {
  const { owner, parentType, property, hasOwnResolver, field, declared, columns } = input;
  if (declared.count !== undefined) return planCount(planner, input, declared.count);

  const hasOptions = LIST_OPTIONS.some((name) => name in declared);
  const namesake = parentType.model.relations.get(property);
  // A Mongoose ref is also the column that holds the id, which is all that a scalar can show.
  const showsId = isColumn(parentType.model, property) && isLeafType(getNamedType(field.type));
  const isImplied = namesake?.isEmbedded === false && !showsId && !(columns && hasOwnResolver);
  if (isImplied && namesake.isCount) return planCount(planner, input, property);
  if (!hasOptions && declared.relation === undefined && !isImplied) return undefined;

  const shape = shapeOf(planner, field);
  if (field.args.length && !hasOptions) {
    const isOurPage = shape === 'page' && (!hasOwnResolver || declared.relation !== undefined);
    if (!isOurPage && hasOwnResolver) return undefined;
    if (!isOurPage) {
      throw new Error(
        `${owner} takes arguments that nothing reads. Give it \`where\`, \`orderBy\` or \`limit\` in the mapping, as in { limit: ({ args }) => args.limit }, or a resolver of its own.`,
      );
    }
  }
  const path = planPath(
    planner,
    parentType,
    declared.relation ?? property,
    owner,
    shownTypeOf(planner, field),
  );
  const isNarrowed = hasOptions || hidesRows(path.target) || path.target.orderBy !== undefined;
  const related = {
    ...path,
    shape,
    rules: declared.rules,
    options: declared,
    plainRelation: isNarrowed || shape !== path.shape ? undefined : path.plainRelation,
  };
  checkRelated(planner, input, related);
  return related;
}

/** Counts the rows of the field of that name, if it has one, and otherwise the ORM's relation. */
function planCount(planner: Planner, input: DeclaredField, counted: string): RelatedField {
  const { owner, parentType, declared } = input;
  const listed = mergeDeclarations(parentType, counted);
  const found = fieldsOf(planner, parentType).find(({ field }) => field.name === counted);
  const isRenamed = found && (listed.relation !== undefined || found.property !== counted);
  const path = isRenamed
    ? {
        ...planPath(
          planner,
          parentType,
          listed.relation ?? found.property,
          owner,
          shownTypeOf(planner, found.field),
        ),
        rules: listed.rules,
      }
    : planPath(planner, parentType, counted, owner);
  if (!path.isToMany) throw new Error(`${owner}: "${counted}" is no to-many relation to count.`);
  const rules = [...path.rules, ...declared.rules];
  return { ...path, shape: 'count', rules, plainRelation: undefined };
}

/** A resolver that reworks the value may read any column of the parent, and of the related rows. */
function addResolverReads(
  planner: Planner,
  input: DeclaredField,
  related: RelatedField,
): Pick<FieldPlan, 'reads' | 'related'> {
  const { owner, parentType, property, hasOwnResolver, columns } = input;
  const { target, shape } = related;
  const isUnknown = hasOwnResolver && !columns;
  const all = isUnknown
    ? planUnknown(planner, input)
    : planReads(planner, parentType, columns ?? [], owner);
  const needsWholeRows = shape !== 'count' && (isUnknown || !target.fields);
  const rowReads = needsWholeRows
    ? planWholeRow(planner, target)
    : (all.relations.find(({ name }) => name === property)?.rowReads ?? NO_READS);
  return {
    reads: {
      columns: [...new Set([...all.columns, ...joinColumns(related)])],
      relations: all.relations.filter(({ name }) => name !== property),
    },
    related: {
      ...related,
      rowReads,
      // The user's own rows may lack what a resolver reads.
      plainRelation: hasOwnResolver || needsWholeRows ? undefined : related.plainRelation,
    },
  };
}

function shapeOf({ types }: Planner, { type }: Field): Shape {
  if (isListType(getNullableType(type))) return 'list';
  return nodeTypeOf(types, type) ? 'page' : 'one';
}

function checkRelated(planner: Planner, input: DeclaredField, related: RelatedField): void {
  const { owner, shape, options, target } = related;
  if (shape !== 'one' && !related.isToMany) {
    throw new Error(`${owner} is a ${shape}, but its relation has at most one row.`);
  }
  const misplaced = (shape === 'page' ? ['limit', 'offset'] : ['pageSize', 'maxPageSize']).find(
    (name) => name in options,
  );
  if (misplaced) {
    const fix = shape === 'page' ? 'is a page: use pageSize' : 'is no page: use limit';
    throw new Error(`${owner} ${fix} in place of ${misplaced}.`);
  }
  checkOrder(target, options.orderBy, owner);
  if (shape !== 'page') return;

  const orderBy = options.orderBy ?? target.orderBy;
  const terms = Array.isArray(orderBy) && !findOrderProblem(target, orderBy, true) ? orderBy : [];
  checkPageable(planner.adapter, target, sortTerms(planner.adapter, target, terms), owner);
  const unanswered = findUnansweredFields(
    planner,
    getNamedType(input.field.type) as GraphQLObjectType,
  );
  if (unanswered.length && !input.hasOwnResolver) {
    throw new Error(`${owner}: nothing answers ${unanswered.join(' or ')}. Give it a resolver.`);
  }
}

/** A function's result is checked in each request. */
export function checkOrder(type: RowType, orderBy: unknown, owner: string): void {
  if (orderBy == null || typeof orderBy === 'function') return;
  const problem = findOrderProblem(type, orderBy, true);
  if (problem) throw new Error(`${owner}: orderBy ${problem}.`);
}
