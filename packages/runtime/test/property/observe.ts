import {
  executeSync,
  getNamedType,
  getNullableType,
  isAbstractType,
  isListType,
  isObjectType,
  responsePathAsArray,
} from 'graphql';
import type { ExecutionArgs, GraphQLOutputType, GraphQLResolveInfo } from 'graphql';

/** An object in the response, with what the executor resolved on it, in order. */
export interface Result {
  __typename: string;
  calls: Call[];
}

export interface Call {
  key: string;
  /** Undefined where the executor rejected the arguments. */
  args?: Record<string, unknown>;
  error?: string;
  name: string;
  /** Undefined for `__typename` and for rejected arguments: no resolver of ours ran. */
  info?: GraphQLResolveInfo;
  results: Result[];
}

/** Executes over data that holds every possible type, and reports what the resolvers received. */
export function observe(execution: ExecutionArgs, inResolver: (info: GraphQLResolveInfo) => void) {
  const root: Result = { __typename: 'Query', calls: [] };
  const { data, errors = [] } = executeSync({
    ...execution,
    rootValue: root,
    fieldResolver: (parent: Result, args, _context, info) => {
      const type = getNamedType(info.returnType);
      const objects = isObjectType(type) ? [type] : [];
      const types = isAbstractType(type) ? info.schema.getPossibleTypes(type) : objects;
      const results = types.map(({ name }) => ({ __typename: name, calls: [] }));
      parent.calls.push({ key: String(info.path.key), name: info.fieldName, args, info, results });
      if (!isAbstractType(type) && !isObjectType(type)) return null;
      inResolver(info);
      return shaped(info.returnType, results);
    },
  });
  if (!data) throw errors[0];

  // The response shows the keys for which no resolver ran, and the order of them all.
  const complete = (result: Result, response: Record<string, unknown>, path: unknown[]) => {
    result.calls = Object.keys(response).map((key) => {
      const call = result.calls.find((made) => made.key === key);
      if (call) {
        const base = responsePathAsArray(call.info!.path);
        const rows = [response[key]].flat(Infinity) as Record<string, unknown>[];
        call.results.forEach((child, index) =>
          complete(child, rows[index]!, [...base, ...indexes(call.info!.returnType, index)]),
        );
        return call;
      }
      if (response[key] !== null) return { key, name: '__typename', args: {}, results: [] };
      const error = errors.find((one) => one.path!.join() === [...path, key].join())!;
      return {
        key,
        name: fieldNameAt(execution, error.positions![0]!),
        error: error.message,
        results: [],
      };
    });
  };
  complete(root, data, []);
  return { root, hasErrors: errors.length > 0 };
}

function shaped(wrapped: GraphQLOutputType, results: Result[]): unknown {
  const type = getNullableType(wrapped);
  if (!isListType(type)) return results[0];
  return isListType(getNullableType(type.ofType)) ? [results] : results;
}

function indexes(type: GraphQLOutputType, index: number) {
  return [[], [index], [0, index]][String(type).split('[').length - 1]!;
}

/** An argument error points at its field, or at a value inside the field's parentheses. */
function fieldNameAt({ document }: ExecutionArgs, position: number) {
  const text = document.loc!.source.body;
  const open = text.lastIndexOf('(', position);
  return open > text.lastIndexOf(')', position)
    ? /\w+$/.exec(text.slice(0, open))![0]
    : /^(?:\w+: )?(\w+)/.exec(text.slice(position))![1]!;
}

export function everyCall(results: readonly Result[]): Call[] {
  return results.flatMap(({ calls }) =>
    calls.flatMap((call) => [call, ...everyCall(call.results)]),
  );
}

/** Equal for equal arguments, whatever the order of their keys and their prototypes. */
export function argsText(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(argsText).join()}]`;
  if (value instanceof Date) return `Date ${value.getTime()}`;
  if (typeof value === 'function') return String(value);
  if (typeof value !== 'object' || !value) return JSON.stringify(value) ?? 'undefined';
  const parts = Object.entries(value).map(([name, item]) => `${name}:${argsText(item)}`);
  return `{${parts.sort().join()}}`;
}
