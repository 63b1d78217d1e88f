import { GraphQLError, isSchema } from 'graphql';
import type { GraphQLSchema } from 'graphql';
import { sizeGuard } from '@graphql-selected/runtime';
import type { Adapter, Table } from './adapter.js';
import { databaseError, listOf, tooLarge, unawaited } from './errors.js';
import {
  ANYTHING,
  BOOLEAN,
  checkOptions,
  DEFAULTS_RULES,
  FUNCTION,
  LIMIT,
  NAME,
  NAMES,
  OBJECT,
  ROWS_RULES,
  SIZE,
} from './mapping/check-options.js';
import type { Rules } from './mapping/check-options.js';
import type { Model } from './mapping/model.js';
import { MODEL_FOR, readMapping } from './mapping/read-mapping.js';
import { outerCondition } from './filters/outer-condition.js';
import { fieldName, planCall } from './plan/plan-call.js';
import type { Call } from './plan/plan-call.js';
import { batcher } from './request/batch.js';
import { budgetsOf } from './request/budget.js';
import type { Budget, RequestLimits } from './request/budget.js';
import { PLAN_BYTES, sizeOfStatement } from './request/plan-size.js';
import type { Shape } from './statement/entity-type.js';
import { createPlanner } from './statement/planner.js';
import type { Limits } from './statement/planner.js';
import { flatten } from './sql/fragment.js';
import type { FlatSql, Sql } from './sql/fragment.js';
import type { CreateGraph, OrmTypes } from './types/create-graph.js';

/** The protocol counts parameters in 16 bits, and some drivers take the count as signed. */
const MAX_PARAMETERS = 32_767;

type Options = Model['defaults'] &
  Limits &
  RequestLimits & {
    readonly tables?: Readonly<Record<string, unknown>>;
    readonly prepare?: boolean;
    readonly onDatabaseError?: (error: unknown, context: unknown) => unknown;
  };

const GRAPH_RULES: Rules = {
  tables: OBJECT,
  ...DEFAULTS_RULES,
  maxFields: ANYTHING,
  maxDepth: ANYTHING,
  maxRelations: SIZE,
  maxRows: LIMIT,
  maxResultBytes: LIMIT,
  prepare: BOOLEAN,
  onDatabaseError: FUNCTION,
};

const CALL_RULES: Rules = {
  info: ANYTHING,
  context: ANYTHING,
  db: ANYTHING,
  type: NAME,
  table: NAME,
  path: NAME,
  args: OBJECT,
  match: OBJECT,
  columns: NAMES,
  ...ROWS_RULES,
};

interface FilterCall {
  readonly context?: unknown;
  readonly table?: string;
  readonly relations?: boolean;
  readonly schema?: GraphQLSchema;
}

const FILTER_RULES: Rules = {
  context: ANYTHING,
  table: NAME,
  relations: BOOLEAN,
  schema: ['a GraphQLSchema', isSchema],
};

/** Returns an adapter's `createGraph`. This is the one place where a graph gets its ORM's types. */
export function graphFactory<Orm extends OrmTypes, Executor>(
  adapterOf: (db: Executor) => Adapter,
): CreateGraph<Orm, Executor> {
  return (db, mapping, options) => buildGraph(adapterOf(db), mapping, options) as never;
}

function buildGraph(adapter: Adapter, mapping: unknown, given: unknown = {}): unknown {
  const options = checkOptions<Options>(given, GRAPH_RULES, 'createGraph()');
  // Rejects a bad limit now, and not at the first query.
  sizeGuard(options);
  const { modelFor, needsSchema } = readMapping(adapter, mapping, options);
  const budgetOf = budgetsOf(options);
  const loadInBatch = batcher(adapter);

  const load = async (shape: Shape, input: unknown): Promise<unknown> => {
    const call = checkOptions<Call>(input, CALL_RULES, `graph.${shape}()`);
    const { info, context, db } = call;
    if (!(info as Call['info'] | undefined)?.fieldNodes) {
      throw new TypeError(`graph.${shape}() needs the resolver's info, as in { info, context }.`);
    }
    const budget = budgetOf(info);
    budget.addPlanBytes(PLAN_BYTES.call);
    const keys = shape === 'one' ? [] : undefined;
    const request = { schema: info.schema, budget, keys, rootTables: new Set<Table>() };
    const planner = Object.assign(
      createPlanner(modelFor(info.schema), context, options, request),
      request,
    );
    const plan = planCall(planner, shape, call);
    if (!plan) return { one: null, many: [], page: {} }[shape];

    budget.addRows(planner.totals.rows);
    for (const { beforeQuery } of planner.rootTables) if (beforeQuery) await beforeQuery();
    const scope = adapter.scopeOf(db);
    const loadValue = (value: Sql): Promise<unknown> =>
      budget.load(value, scope?.client, (statement) => {
        const flat = flatten(statement);
        checkStatement(flat, budget);
        return adapter.run(flat, db, options.prepare ?? false);
      });
    let json: unknown;
    try {
      json = await (keys?.length
        ? loadInBatch(budget, { value: plan.sql, keys, scope, load: loadValue })
        : loadValue(plan.sql));
    } catch (error) {
      if (error instanceof GraphQLError) throw error;
      unawaited(options.onDatabaseError?.(error, context));
      throw databaseError(error, fieldName(info), planner.unchecked);
    }
    return plan.read(json);
  };

  const graph = {
    one: (call: unknown) => load('one', call),
    many: (call: unknown) => load('many', call),
    page: (call: unknown) => load('page', call),
    filter(name: string, filter: unknown, input: unknown = {}): unknown {
      const call = checkOptions<FilterCall>(input, FILTER_RULES, 'graph.filter()');
      const { context, table: key, relations, schema } = call;
      if (needsSchema && !schema) {
        throw new TypeError(
          "graph.filter() needs the option schema, because the mapping uses fields: 'schema'.",
        );
      }
      const model = modelFor(schema);
      const type = model.types.get(name);
      if (!type) {
        throw new Error(
          `graph.filter(): the mapping has no type "${name}". Its types are: ${listOf(model.types.keys())}.`,
        );
      }
      const { table } = type;
      if (key !== undefined && key !== table.key) {
        throw new Error(`graph.filter(): ${name} is not mapped to the table "${key}".`);
      }
      const planner = createPlanner(model, context, options, { schema });
      const option = relations === undefined ? undefined : { relations };
      return table.exportCondition(outerCondition(planner, type, filter, { filter: option }));
    },
  };
  return Object.defineProperty(graph, MODEL_FOR, { value: modelFor });
}

function checkStatement({ texts, leaves }: FlatSql, budget: Budget): void {
  budget.addPlanBytes(sizeOfStatement(texts, leaves));
  if (leaves.filter((leaf) => 'param' in leaf).length > MAX_PARAMETERS) {
    throw tooLarge(`needs more than ${MAX_PARAMETERS} SQL parameters`);
  }
}
