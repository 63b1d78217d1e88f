import {
  executeSync,
  getNamedType,
  isAbstractType,
  isListType,
  isObjectType,
  isSchema,
  parse,
  responsePathAsArray,
  validate,
} from 'graphql';
import type {
  DocumentNode,
  ExecutionArgs,
  GraphQLError,
  GraphQLField,
  GraphQLObjectType,
  GraphQLOutputType,
  GraphQLResolveInfo,
  GraphQLSchema,
} from 'graphql';
import { parsePath } from '../base/parse-path.js';
import type { PathStep } from '../base/parse-path.js';
import { checkOneGraphQL } from '../schema/check-one-graphql.js';
import { inertSchema } from './inert-schema.js';
import { withoutIncremental } from './without-incremental.js';

/** Options of `resolveInfo`. */
export interface ResolveInfoOptions {
  readonly schema: GraphQLSchema;
  /** The operation, as text or parsed. */
  readonly source: string | DocumentNode;
  readonly variables?: Readonly<Record<string, unknown>> | undefined;
  /**
   * Dotted field names from the root, such as `order.items`. `$on.Book` chooses a possible type,
   * and an alias in place of a name chooses that alias.
   */
  readonly path: string;
  /** Which operation to use, if the source has several. */
  readonly operationName?: string | undefined;
}

/** An ancestor of the wanted field: its response key, and the type of its result. */
interface Stop {
  readonly key: string | number;
  readonly typeName: string;
}

/**
 * Returns the `info` that the executor would pass to the field at `path`, for a resolver's unit
 * test. None of the schema's resolvers run.
 *
 * @example
 * ```ts
 * const info = resolveInfo({ schema, source: '{ order(id: 1) { total } }', path: 'order' });
 * await resolvers.Query.order({}, { id: '1' }, context, info);
 * ```
 */
export function resolveInfo(options: ResolveInfoOptions): GraphQLResolveInfo {
  const { schema, source, variables, path, operationName } = options;
  checkOneGraphQL(schema);
  if (!isSchema(schema) || !source) {
    throw new TypeError('resolveInfo() takes { schema, source, path }, with a GraphQLSchema.');
  }
  const document = typeof source === 'string' ? parse(source) : source;
  throwFirst(validate(schema, document));

  const plain = withoutIncremental(document);
  const execution = {
    schema: inertSchema(schema),
    document: plain.document,
    variableValues: variables,
    operationName,
  };
  const info = search(execution, [], parsePath(path));
  if (!info) {
    throw new Error(
      `The operation has no field at "${path}": the path must start at the operation's root, and must not be left out by @skip or @include.`,
    );
  }
  const parentType = schema.getType(info.parentType.name) as GraphQLObjectType;
  const field = parentType.getFields()[info.fieldName] as GraphQLField<unknown, unknown>;
  return { ...plain.restoreNodes(info), schema, parentType, returnType: field.type };
}

/** Tries each alias and possible type, since the rest of the path may be under only one. */
function search(
  execution: ExecutionArgs,
  route: readonly Stop[],
  [step, ...rest]: readonly PathStep[],
): GraphQLResolveInfo | undefined {
  const resolved = fieldsAfter(execution, route);
  const named = resolved.filter(({ fieldName }) => fieldName === step?.name);
  const keyed = resolved.filter(({ path }) => path.key === step?.name);
  const candidates = new Set([...keyed.filter((info) => named.includes(info)), ...named, ...keyed]);

  const chosenType = rest[0]?.isType ? rest.shift()?.name : undefined;
  for (const info of candidates) {
    if (!rest.length) return info;
    for (const { name } of possibleResults(info)) {
      if (chosenType !== undefined && name !== chosenType) continue;
      const found = search(execution, [...route, { key: info.path.key, typeName: name }], rest);
      if (found) return found;
    }
  }
  return undefined;
}

/** Executes only the fields on the route, and returns the `info` of each field beneath the last. */
function fieldsAfter(execution: ExecutionArgs, route: readonly Stop[]): GraphQLResolveInfo[] {
  const found: GraphQLResolveInfo[] = [];
  const { errors } = executeSync({
    ...execution,
    fieldResolver: (_parent, _args, _context, info) => {
      const keys = responsePathAsArray(info.path).filter((key) => typeof key === 'string');
      const stop = route[keys.length - 1];
      if (!stop) found.push(info);
      return stop?.key === info.path.key ? resultOf(info.returnType, stop.typeName) : null;
    },
  });
  throwFirst(errors);
  return found;
}

function possibleResults({ schema, returnType }: GraphQLResolveInfo): readonly GraphQLObjectType[] {
  const type = getNamedType(returnType);
  if (isAbstractType(type)) return schema.getPossibleTypes(type);
  return isObjectType(type) ? [type] : [];
}

function resultOf(type: GraphQLOutputType, typeName: string): unknown {
  return isListType(type) ? [resultOf(type.ofType, typeName)] : { __typename: typeName };
}

function throwFirst(errors: readonly GraphQLError[] | undefined): void {
  if (errors?.[0]) throw errors[0];
}
