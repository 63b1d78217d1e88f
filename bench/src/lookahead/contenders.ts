import { accessor, has } from '@graphql-selected/runtime';
import type { UntypedEntry, UntypedSelection } from '@graphql-selected/runtime';
import type { DocumentNode, GraphQLResolveInfo } from 'graphql';
import graphqlFields from 'graphql-fields';
import { fieldsMap } from 'graphql-fields-list';
import { isFieldSelected } from 'graphql-info-inspector';
import { parseResolveInfo } from 'graphql-parse-resolve-info';
import type { ResolveTree } from 'graphql-parse-resolve-info';
import type { BenchQuery } from './queries.js';
import { nextInfo } from './requests.js';

export const OURS = 'graphql-selected';
export const PARSE_RESOLVE_INFO = 'graphql-parse-resolve-info';
export const FIELDS = 'graphql-fields';
export const FIELDS_LIST = 'graphql-fields-list';
export const INSPECTOR = 'graphql-info-inspector';

export type Contender = (info: GraphQLResolveInfo) => unknown;
export type Contenders = Record<string, Contender>;
type WithOurs = Contenders & { [OURS]: Contender };

/** We touch every entry and its `args`. The peers are eager, so they are only called. */
export function whole({ type, possibleTypes }: BenchQuery): WithOurs {
  const select = accessor<UntypedSelection>(type);
  return {
    [OURS]: (info) => readAll(select(info), type, possibleTypes),
    [PARSE_RESOLVE_INFO]: (info) => parseResolveInfo(info),
    [FIELDS]: (info) => graphqlFields(info, {}, { processArguments: true }),
    [FIELDS_LIST]: (info) => fieldsMap(info),
  };
}

/** The entries that `whole` reads, on the requests that include the most. */
export function countFields(query: BenchQuery, document: DocumentNode): number {
  const count = (): number => whole(query)[OURS](nextInfo(query, document)) as number;
  return Math.max(count(), count());
}

/** Each answers whether the query's path is selected. */
export function oneQuestion({ type, path }: BenchQuery): WithOurs {
  const select = accessor<UntypedSelection>(type);
  const plainPath = path.replace(/\$on\.\w+\./g, '');
  const names = plainPath.split('.');
  return {
    [OURS]: (info) => has(select(info), path),
    [PARSE_RESOLVE_INFO]: (info) => inResolveTree(parseResolveInfo(info) as ResolveTree, names, 0),
    [FIELDS]: (info) => inMap(graphqlFields(info, {}, { processArguments: true }), names),
    [FIELDS_LIST]: (info) => inMap(fieldsMap(info), names),
    [INSPECTOR]: (info) => isFieldSelected(plainPath, info),
  };
}

/** Returns the number of entries read. */
function readAll(
  selection: UntypedSelection,
  typeName: string,
  possibleTypes: BenchQuery['possibleTypes'],
): number {
  let count = 0;
  for (const name in selection) {
    const entries = selection[name] ?? [];
    for (let index = 0; index < entries.length; index++) {
      const { args, fields, type } = entries[index] as UntypedEntry;
      if (args) count++;
      if (fields) count += readAll(fields, type, possibleTypes);
    }
  }
  if (possibleTypes?.[typeName]) {
    for (const name of possibleTypes[typeName]) {
      const narrowed = selection.$on?.[name];
      if (narrowed) count += readAll(narrowed, name, possibleTypes);
    }
  }
  return count;
}

function inResolveTree(tree: ResolveTree, names: readonly string[], depth: number): boolean {
  if (depth === names.length) return true;
  for (const typeName in tree.fieldsByTypeName) {
    const fields = tree.fieldsByTypeName[typeName];
    for (const key in fields) {
      const field = fields[key];
      if (field && field.name === names[depth] && inResolveTree(field, names, depth + 1))
        return true;
    }
  }
  return false;
}

function inMap(map: unknown, names: readonly string[]): boolean {
  let level = map as Record<string, unknown> | undefined;
  for (const name of names) level = level?.[name] as typeof level;
  return level !== undefined;
}
