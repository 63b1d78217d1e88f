// Forwards a field to another GraphQL service: `write-selections.ts` writes the operation, with the
// values that `variables.ts` collects, and `read-response.ts` reads the answer.
import * as graphql from 'graphql';
import type { GraphQLCompositeType, GraphQLObjectType, GraphQLResolveInfo } from 'graphql';
import type { SizeLimits } from '../base/size-guard.js';
import { requestOf } from '../cache/request.js';
import type { Path, UntypedPath } from '../helpers/path-types.js';
import { walk } from '../helpers/walk.js';
import type { SelectionOf } from '../selection-info.js';
import { checkInfo } from '../selection/check-info.js';
import { selectionOf } from '../selection/selection-of.js';
import type { UntypedArgs } from '../types.js';
import { readPaths } from './paths.js';
import { readResponse } from './read-response.js';
import type { UpstreamError } from './read-response.js';
import { UpstreamVariables } from './variables.js';
import { SelectionWriter } from './write-selections.js';

/**
 * Options of `upstreamQuery`.
 *
 * @example
 * ```ts
 * upstreamQuery(info, { field: 'order', args: { id: shipment.orderId }, omit: ['tracking'] });
 * ```
 */
export interface UpstreamOptions<
  Selection,
  Omitted extends string,
  Added extends string,
> extends SizeLimits {
  /** Fields to leave out, under every alias, because the gateway answers them itself. */
  readonly omit?:
    readonly (Path<Selection, Omitted> | UntypedPath<Selection, Omitted>)[] | undefined;
  /** Scalar fields to ask for even if they are not selected, because the gateway's resolvers read them. */
  readonly add?: readonly (Path<Selection, Added> | UntypedPath<Selection, Added>)[] | undefined;
  /** The root field to call, in place of the resolver's own. */
  readonly field?: string | undefined;
  /** Its arguments, in place of the field's own, in the form that a resolver gets them. */
  readonly args?: UntypedArgs | undefined;
  /** The type of each argument that the gateway's own schema does not declare, as in `{ id: 'ID!' }`. */
  readonly argTypes?: Readonly<Record<string, string>> | undefined;
}

/**
 * What `upstreamQuery` returns.
 *
 * @example
 * ```ts
 * const { query, variables, read }: UpstreamQuery = upstreamQuery(info);
 * ```
 */
export interface UpstreamQuery {
  readonly query: string;
  readonly variables: Record<string, unknown>;
  /** Turns the service's response into the resolver's result. `Result` is not checked. */
  readonly read: <Result = unknown>(
    data: unknown,
    errors?: readonly UpstreamError[] | null,
  ) => Result;
}

/**
 * Writes the resolver's field and its selection as an operation for another GraphQL service with the
 * same types. Default resolvers answer every alias from the value that `read` returns.
 *
 * @example
 * ```ts
 * const { query, variables, read } = upstreamQuery(info, { omit: ['tracking'], add: ['id'] });
 * const { data, errors } = await post(url, { query, variables });
 * return read(data, errors);
 * ```
 */
export function upstreamQuery<
  Info extends GraphQLResolveInfo,
  Omitted extends string,
  Added extends string,
>(info: Info, options: UpstreamOptions<SelectionOf<Info>, Omitted, Added> = {}): UpstreamQuery {
  checkInfo(info);
  const { schema, fieldNodes, returnType } = info;
  const type = graphql.getNamedType(returnType);
  const selection = graphql.isCompositeType(type) ? selectionOf(info, undefined) : undefined;
  // The operation keeps its fragments and stays small, but the other service would expand them.
  walk(selection, { maxFields: options.maxFields, maxDepth: options.maxDepth });

  const { field = info.fieldName } = options;
  const [operation, rootType] = findRoot(info, options.field);
  const variables = new UpstreamVariables(schema, requestOf(info).variables);
  const args = writeRootArguments(info, rootType, options, variables);
  const writer = new SelectionWriter(info, variables, options);
  const paths = {
    omit: readPaths(schema, type, options.omit, 'omit'),
    add: readPaths(schema, type, options.add, 'add'),
  };
  const own = selection
    ? writer.writeSelectionSet(type as GraphQLCompositeType, fieldNodes, paths)
    : '';
  // Another field may return an interface of this type.
  const beneath = own && options.field ? `{ ... on ${type.name} ${own} }` : own;

  const name = info.operation.name ? ` ${info.operation.name.value}` : '';
  const definition = `${operation}${name}${variables.definitions()} { ${field}${args} ${beneath} }`;
  return {
    query: [definition, ...writer.fragments.values()].join('\n'),
    variables: variables.values,
    read: (data, errors) =>
      readResponse({ info, field, selection, names: writer.names }, data, errors ?? []) as never,
  };
}

/** A field that is not a root field is read by a query, even in a mutation. */
function findRoot(
  { schema, parentType, fieldName, operation, path }: GraphQLResolveInfo,
  field: string | undefined,
): [string, GraphQLObjectType | undefined] {
  if (field !== undefined && !/^[_a-z]\w*$/i.test(field)) {
    throw new TypeError(
      `upstreamQuery(): field must be the name of a root field, but is ${JSON.stringify(field)}.`,
    );
  }
  const queryType = schema.getQueryType() ?? undefined;
  const isQuery =
    field !== undefined && !parentType.getFields()[field] && queryType?.getFields()[field];
  if (!path.prev && !isQuery) return [operation.operation, parentType];
  if (field !== undefined || parentType === queryType) return ['query', queryType];
  throw new TypeError(
    `upstreamQuery(): ${parentType.name}.${fieldName} is no root field. Name the one to call in \`field\`, and give its \`args\`.`,
  );
}

function writeRootArguments(
  { parentType, fieldName, fieldNodes: [node] }: GraphQLResolveInfo,
  rootType: GraphQLObjectType | undefined,
  {
    field = fieldName,
    args,
    argTypes = {},
  }: Pick<UpstreamOptions<unknown, string, string>, 'field' | 'args' | 'argTypes'>,
  variables: UpstreamVariables,
): string {
  const own = parentType.getFields()[fieldName]?.args ?? [];
  if (!args) return node ? variables.forwardArguments(own, node) : '';
  const declared = rootType?.getFields()[field]?.args ?? own;
  return variables.writeArguments(args, (name) => {
    const type = Object.hasOwn(argTypes, name)
      ? argTypes[name]
      : declared.find((one) => one.name === name)?.type;
    if (type && /^[_a-z]\w*$/i.test(name)) return type;
    throw new TypeError(
      `upstreamQuery(): the schema declares no argument "${name}" of ${field}. Give its type, as in argTypes: { ${name}: 'ID!' }.`,
    );
  });
}
