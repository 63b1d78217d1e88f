import { sizeGuard, walk } from '@graphql-selected/runtime';
import type { UntypedArgs } from '@graphql-selected/runtime';
import { GraphQLError } from 'graphql';
import { badInput } from './input.js';

const MAX_LIMIT = 100;
const MAX_VALUES = 250_000;

/** Takes a root field's selection and arguments, and throws if the request asks for too much. */
export type CheckCost = (selection: object, args?: UntypedArgs) => void;

/**
 * One budget for all the root fields of a request. The schema has cycles, so nested limits
 * multiply: four lists of 100 are a hundred million rows.
 */
export function costBudget(): CheckCost {
  const countField = sizeGuard({ maxFields: 1000, maxDepth: 15 });
  let values = 0;

  return (selection, args = {}) => {
    // The root field runs a statement even if all beneath it is skipped.
    countField(1);
    walk(selection, {
      // The state is the most rows that a field can be read from.
      state: limitOf(args, ''),
      next: (entry, { state, path }) => state * limitOf(entry.args, ` of ${path}`),
      until: (_entry, { state, depth }) => {
        countField(depth);
        values += state;
        if (values > MAX_VALUES) {
          throw new GraphQLError(
            `The response could hold more than ${MAX_VALUES} values: lower a limit, or nest fewer lists.`,
            { extensions: { code: 'SELECTION_TOO_LARGE' } },
          );
        }
      },
    });
  };
}

function limitOf(args: UntypedArgs, where: string): number {
  const name = 'first' in args ? 'first' : 'limit';
  const limit = args[name];
  if (typeof limit !== 'number') return 1;
  if (limit >= 0 && limit <= MAX_LIMIT) return limit;
  throw badInput(`The argument "${name}"${where} must be from 0 to ${MAX_LIMIT}, but is ${limit}.`);
}
