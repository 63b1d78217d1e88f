import { getArgumentValues, getNamedType, isAbstractType } from 'graphql';
import type { GraphQLNamedType, GraphQLResolveInfo } from 'graphql';
import { find, merge, selectionOf } from '@graphql-selected/runtime';
import type { UntypedEntry } from '@graphql-selected/runtime';
import type { Args, RowsOptions } from '../mapping/model.js';
import type { SelectionPlanner } from '../rows/row-set.js';
import type { Sql } from '../sql/fragment.js';
import { tuple } from '../sql/json.js';
import type { Plan } from '../sql/json.js';
import { fieldType } from '../statement/entity-type.js';
import type { Shape } from '../statement/entity-type.js';
import { planEntity } from './plan-entity.js';
import { addItem, readPerAlias } from './readers.js';

/** The options of `graph.one`, `graph.many` and `graph.page`, once checked. */
export interface Call extends RowsOptions {
  readonly info: GraphQLResolveInfo;
  readonly context?: unknown;
  readonly db?: unknown;
  readonly type?: string;
  readonly table?: string;
  readonly path?: string;
  readonly args?: Args;
  readonly match?: object;
  readonly columns?: readonly string[];
}

/** The plan of a root call; `undefined` if nothing is wanted at its path. */
export function planCall(planner: SelectionPlanner, shape: Shape, call: Call): Plan | undefined {
  const { info, type, table, path, match, columns } = call;
  const selection = selectionOf(info, type);
  const returns = (type ? info.schema.getType(type) : undefined) ?? getNamedType(info.returnType);
  const nesting = { depth: 1, rows: 1, copies: 1 };
  // The resolver has the arguments in scope, and may have built these options from the filter.
  const mayApplyFilter = !!(call.where ?? match);
  const isStrict = shape === 'one';
  const common = { shape, table, match, columns, options: call, nesting, mayApplyFilter, isStrict };
  if (path === undefined) {
    const args = call.args ?? ownArguments(info);
    planner.budget.addArguments(args, info.path);
    return planEntity(planner, { owner: fieldName(info), returns, selection, args, ...common });
  }

  const typeAtPath = followPath(planner, returns, path);
  const entries = find(selection, path);
  if (!entries[0]) {
    if (!columns?.length) return undefined;
    const unselected = {
      owner: fieldName(info),
      returns: typeAtPath,
      selection: {},
      args: call.args ?? {},
    };
    return planEntity(planner, { ...common, ...unselected });
  }
  const planAt = (entry: UntypedEntry, fields = entry.fields, copies = 1): Plan => {
    const owner = `${entry.parentType}.${entry.name}`;
    if (!fields) throw new Error(`The path "${path}" ends at ${owner}, which returns a scalar.`);
    const args = call.args ?? entry.args;
    planner.countRelation();
    planner.budget.addArguments(args);
    return planEntity(planner, {
      ...common,
      owner,
      returns: getNamedType(entry.definition.type),
      selection: fields,
      nesting: { ...nesting, copies },
      args,
    });
  };
  if (call.args || !entries[0].definition.args.length) {
    return planAt(entries[0], merge(entries), entries.length);
  }

  // The field at the path takes arguments, so each of its aliases may want other rows.
  const items: Sql[] = [];
  const read = readPerAlias(entries, (entry) => addItem(items, planAt(entry)));
  const all = tuple(items);
  return { sql: all.sql, read: (json) => read(all.read(json)) };
}

export function fieldName(info: GraphQLResolveInfo): string {
  return `${info.parentType.name}.${info.fieldName}`;
}

function ownArguments(info: GraphQLResolveInfo): Args {
  const definition = info.parentType.getFields()[info.fieldName];
  const [node] = info.fieldNodes;
  return definition && node ? getArgumentValues(definition, node, info.variableValues) : {};
}

/** Throws for a misspelled path, which would look like one that the client did not select. */
function followPath(
  { schema }: SelectionPlanner,
  start: GraphQLNamedType,
  path: string,
): GraphQLNamedType {
  let type = start;
  for (const [, isType, name = ''] of path.matchAll(/(\$on\.)?([^.]+)/g)) {
    const possible = isAbstractType(type) ? schema.getPossibleTypes(type) : [];
    const next = isType ? possible.find((one) => one.name === name) : fieldType(type, name);
    if (!next) {
      const what = isType ? 'possible type' : 'field';
      throw new Error(`The path "${path}" is wrong: ${type.name} has no ${what} "${name}".`);
    }
    type = next;
  }
  return type;
}
