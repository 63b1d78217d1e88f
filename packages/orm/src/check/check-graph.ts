import { isObjectType, isSchema } from 'graphql';
import type { GraphQLSchema } from 'graphql';
import { referenceChecks } from '../mapping/check-references.js';
import { MODEL_FOR } from '../mapping/read-mapping.js';
import type { Models } from '../mapping/read-mapping.js';
import { hiddenColumns, maskedFields } from './exposure.js';
import { mappedFields, thrownBy } from './mapped-fields.js';
import { unansweredFields, unansweredRootFields } from './unanswered-fields.js';
import { unlimitedCycles } from './unlimited-cycles.js';
import { unreadArguments } from './unread-arguments.js';

/**
 * Compares a graph's mapping with the schema, and throws one error that lists what would be wrong
 * or unsafe in a request:
 *
 * - a field that neither the mapping nor a resolver answers
 * - an argument that no option, hook or resolver can read
 * - a column that a filter or an ordering could reveal, although the schema or a resolver hides it
 * - a list without a limit that a client can nest inside itself
 *
 * Call it at start-up, with your resolvers in the schema, and before any middleware wraps them. It
 * runs no statement and calls none of your functions.
 *
 * @example
 * ```ts
 * const schema = makeExecutableSchema({ typeDefs, resolvers });
 * checkGraph(graph, schema);
 * ```
 */
export function checkGraph(graph: object, schema: GraphQLSchema): void {
  const modelFor = (graph as Partial<Record<symbol, Models['modelFor']>> | null)?.[MODEL_FOR];
  if (!modelFor) {
    throw new TypeError('checkGraph() needs what createGraph() returns as its first argument.');
  }
  if (!isSchema(schema)) {
    throw new TypeError('checkGraph() needs a GraphQLSchema as its second argument.');
  }
  const model = modelFor(schema);
  // One graph may serve several schemas, each with only some of its types.
  const types = [...model.types.values()].filter(({ name }) => isObjectType(schema.getType(name)));
  const fields = types.flatMap((type) => mappedFields({ model, schema }, type));
  const problems = new Set([
    ...types.flatMap((type) => referenceChecks(type, model.types)).flatMap(thrownBy),
    ...unansweredRootFields({ model, schema }),
    ...unansweredFields({ model, schema }, fields),
    ...fields.flatMap((field) => unreadArguments(model, field)),
    ...types.flatMap((type) => hiddenColumns(schema, type)),
    ...maskedFields(fields),
    ...unlimitedCycles(fields),
  ]);
  if (!problems.size) return;
  const count = problems.size === 1 ? '1 problem' : `${problems.size} problems`;
  throw new Error([`checkGraph() found ${count}:`, ...problems].join('\n- '));
}
