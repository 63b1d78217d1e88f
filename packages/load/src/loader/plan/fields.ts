// Decides what each field of a mapped type needs its parent to hold.
import { getNamedType, getNullableType, isLeafType, isListType } from 'graphql';
import type { GraphQLObjectType } from 'graphql';
import type { Model } from '../../model/model.js';
import { checkRelated } from './check-related.js';
import { embeddedTypeOf } from './embedded-places.js';
import { LIST_OPTIONS } from './mapping.js';
import { isEdgeType, isPart, nodeTypeOf } from './page-types.js';
import { hasRows, hidesRows, joinColumns, NO_READS } from './plan.js';
import type { FieldPlan, Reads, RelatedField, RowType, Shape } from './plan.js';
import { warnUnlessQuiet } from './planner.js';
import type { Field, Planner } from './planner.js';
import { mergeDeclarations, planFieldPath } from './relations.js';
import type { MergedDeclaration } from './relations.js';
import { planReads, planWholeRow } from './resolver-reads.js';
import { planCount, planDeclaredTotal } from './totals.js';

/** One field, with all that the mapping and the schema say of it. */
interface DeclaredField extends Omit<FieldPlan, 'reads'> {
  readonly field: Field;
  readonly declared: MergedDeclaration;
  /** From the mapping and from `reads`. */
  readonly columns: readonly string[] | undefined;
}

/** There is no plan for the parts of an edge that its page supplies. */
export function planField(
  planner: Planner,
  parentType: RowType,
  objectType: GraphQLObjectType,
  field: Field,
): FieldPlan | undefined {
  const isEdge = isEdgeType(planner, objectType);
  const isOfPage = (name: string): boolean =>
    isEdge && isPart('edges', name.split('.')[0] as string);
  if (isOfPage(field.name)) return undefined;

  const declared = mergeDeclarations(parentType, field.name);
  const marked = planner.markedColumns(field, objectType);
  const names = marked ? [...marked, ...(declared.columns ?? [])] : declared.columns;
  const property = planner.property(field, objectType);
  const base = {
    owner: `${parentType.name}.${field.name}`,
    parentType,
    property,
    place: embeddedTypeOf(planner, parentType.model, property, field),
    hasOwnResolver: !declared.isPlain && planner.plainProperty(field, objectType) === undefined,
    isListed: declared.isListed || marked !== undefined,
    quiet: [...parentType.quiet, ...(declared.quiet ?? [])],
  };
  const input = { ...base, field, declared, columns: names?.filter((name) => !isOfPage(name)) };
  try {
    return { ...base, ...planNeeds(planner, input) };
  } catch (error) {
    // The application answers this field by itself, until the loader reads a row of the type.
    if (parentType.ownRows !== 'keep' || base.isListed || planner.options.strict) throw error;
    return { ...base, reads: NO_READS, problem: error as Error };
  }
}

type Needs = Pick<FieldPlan, 'reads' | 'related' | 'embedded' | 'column'>;

function planNeeds(planner: Planner, input: DeclaredField): Needs {
  const { owner, parentType, hasOwnResolver, declared, columns } = input;
  const { column } = declared;
  if (column !== undefined) {
    const others =
      hasOwnResolver && !columns ? planUnknown(planner, input).columns : (columns ?? []);
    return { column, reads: planReads(planner, parentType, [column, ...others], owner) };
  }
  const related = planRelated(planner, input);
  return related ? addResolverReads(planner, input, related) : planColumns(planner, input);
}

/** A field that the loader does not answer. */
function planColumns(planner: Planner, input: DeclaredField): Needs {
  const { owner, parentType, property, hasOwnResolver, field, declared, columns } = input;
  const { model } = parentType;
  if (model.hidden.has(property) && !columns && !declared.isPlain) {
    throw new Error(
      `${owner} is a hidden column of ${model.name}. To show it, say so in the mapping: ${parentType.name}: { fields: { ${field.name}: true } }.`,
    );
  }
  const relation = model.relations.get(property);
  const isStored = isColumn(model, property) || relation?.isEmbedded;
  const isVirtual = planner.adapter.completeRow?.(model, [property]) !== undefined;
  if (!isStored && !isVirtual && !hasOwnResolver && !input.isListed && !parentType.transform) {
    warnUnlessQuiet(
      planner,
      input.quiet,
      'UNANSWERED_FIELD',
      `${owner} has no resolver, and ${model.name} has no column or relation "${property}", so it may be null. Map it, as in { column: '…' }. For a getter, list what it reads in \`columns\`.`,
    );
  }
  if (hasOwnResolver || !isStored) {
    return {
      reads: columns ? planReads(planner, parentType, columns, owner) : planUnknown(planner, input),
    };
  }
  if (!columns && input.place) return { reads: NO_READS, embedded: input.place };
  return { reads: planReads(planner, parentType, [property, ...(columns ?? [])], owner) };
}

function isColumn({ columns, hidden }: Model, name: string): boolean {
  return columns.has(name) || hidden.has(name);
}

/** A resolver, a getter or a method may read any column. */
function planUnknown(
  planner: Planner,
  { owner, parentType, field, property }: DeclaredField,
): Reads {
  if (!planner.options.strict) return planWholeRow(planner, parentType);
  const isStored = isColumn(parentType.model, property) || parentType.model.relations.has(property);
  const stub = isStored ? ' If its resolver is a generated stub, remove the stub.' : '';
  throw new Error(
    `${owner} would load every column, which \`strict\` forbids. Say what it reads, with reads() or ${parentType.name}: { fields: { ${field.name}: { columns: ['…'] } } }.${stub}`,
  );
}

/** A relation, a total or a page. There is none if the field is left to its own resolver. */
function planRelated(planner: Planner, input: DeclaredField): RelatedField | undefined {
  const { owner, parentType, property, hasOwnResolver, field, declared, columns } = input;
  const total = planDeclaredTotal(planner, parentType, field.name);
  if (total) return total;

  const hasOptions = LIST_OPTIONS.some((name) => name in declared);
  const namesake = parentType.model.relations.get(property);
  // A Mongoose ref is also the column that holds the id, which is all that a scalar can show.
  const showsId = isColumn(parentType.model, property) && isLeafType(getNamedType(field.type));
  const isImplied = namesake?.isEmbedded === false && !showsId && !(columns && hasOwnResolver);
  if (isImplied && namesake.isCount) return planCount(planner, parentType, field.name, property);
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
  const path = planFieldPath(planner, parentType, declared.relation ?? property, field, owner);
  const { orderBy, transform } = path.target;
  const isReshaped = hasOptions || hidesRows(path.target) || Boolean(orderBy ?? transform);
  const related = {
    ...path,
    shape,
    rules: declared.rules,
    options: declared,
    plainRelation: isReshaped || shape !== path.shape ? undefined : path.plainRelation,
  };
  checkRelated(planner, input, related);
  return related;
}

/** A resolver that reworks the value may read any column of the parent, and of the related rows. */
function addResolverReads(planner: Planner, input: DeclaredField, related: RelatedField): Needs {
  const { owner, parentType, property, hasOwnResolver, field, columns } = input;
  const { target } = related;
  const isUnknown = hasOwnResolver && !columns;
  // The field's own value is there in any case.
  const others = (columns ?? []).filter(
    (name) => name !== field.name || isColumn(parentType.model, name),
  );
  const all = isUnknown
    ? planUnknown(planner, input)
    : planReads(planner, parentType, others, owner);
  const needsWholeRows = hasRows(related) && (isUnknown || !target.fields);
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

function shapeOf(planner: Planner, { type }: Field): Shape {
  if (isListType(getNullableType(type))) return 'list';
  return nodeTypeOf(planner, type) ? 'page' : 'one';
}
