import type { GraphQLSchema } from 'graphql';
import { sizeGuard } from '@graphql-selected/runtime';
import type { SizeLimits } from '@graphql-selected/runtime';
import { tooLarge } from '../errors.js';
import type { Unchecked } from '../errors.js';
import type { Model, TypeModel } from '../mapping/model.js';
import type { Budget } from '../request/budget.js';
import { PLAN_BYTES } from '../request/plan-size.js';
import type { Key } from '../sql/value.js';

/** The time that Postgres takes to plan a statement grows with the square of its subqueries. */
const MAX_RELATIONS = 1000;

/** One filter in a variable can be used by every alias of every relation. */
const MAX_CONDITIONS = 50_000;

/** Limits on one statement. */
export interface Limits extends SizeLimits {
  /** The maximum number of relations in one statement, counting each alias. The default is 1,000. */
  readonly maxRelations?: number | undefined;
}

/** The state of one call while its statement is being written. */
export interface Planner {
  readonly model: Model;
  readonly context: unknown;
  /** Tells which type a relation returns. A filter outside a resolver may have none. */
  readonly schema: GraphQLSchema | undefined;
  /** Call once per field, with its depth. */
  readonly count: (depth: number) => void;
  /** Call once per subquery on a relation, or with how many there are. */
  readonly countRelation: (count?: number) => void;
  /** Call once per condition of a client's filter. */
  readonly countCondition: () => void;
  /** What the statement holds so far. `rows` is what its page sizes and limits could yield. */
  readonly totals: { relations: number; conditions: number; rows: number };
  /** A new name for one use of a table. */
  readonly nextAlias: () => string;
  readonly unchecked: Unchecked;
  /** Collects the values of `match`, for a call that may join a batch. */
  readonly keys?: Key[] | undefined;
}

/** One use of a mapped type's table. */
export interface AliasedType {
  readonly type: TypeModel;
  readonly alias: string;
}

export function createPlanner(
  model: Model,
  context: unknown,
  limits: Limits,
  { schema, budget }: { readonly schema?: GraphQLSchema | undefined; readonly budget?: Budget },
): Planner {
  const { maxRelations = MAX_RELATIONS } = limits;
  const totals = { relations: 0, conditions: 0, rows: 0 };
  const countField = sizeGuard(limits);
  let aliases = 0;
  return {
    model,
    context,
    schema,
    count(depth) {
      countField(depth);
      budget?.addPlanBytes(PLAN_BYTES.field);
    },
    countRelation(count = 1) {
      totals.relations += count;
      if (totals.relations > maxRelations)
        throw tooLarge(`has more than ${maxRelations} relations`);
      budget?.addPlanBytes(count * PLAN_BYTES.relation);
    },
    countCondition() {
      if (++totals.conditions > MAX_CONDITIONS) {
        throw tooLarge(`has filters with more than ${MAX_CONDITIONS} conditions in all`);
      }
      budget?.addPlanBytes(PLAN_BYTES.condition);
    },
    totals,
    nextAlias: () => `_${++aliases}`,
    unchecked: { values: new Set(), comparisons: new Set() },
  };
}
