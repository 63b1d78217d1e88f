import {
  getNamedType,
  isAbstractType,
  isCompositeType,
  isObjectType,
  type GraphQLCompositeType,
  type GraphQLSchema,
} from 'graphql';
import { seededPicker, type Picker } from './seeded-picker.js';

export const RESOLVER_HEADER = `import type { GraphQLResolveInfo } from 'graphql';
import { find, has } from '@graphql-selected/runtime';
import { select } from './ours.js';
declare const info: GraphQLResolveInfo;
`;

const ROOTS = ['Query', 'Repository', 'User', 'Organization', 'PullRequest', 'Issue', 'Node'];

/** A module that uses distinct paths of two to six steps, half in `has` and half in `find`. */
export function typedPaths(schema: GraphQLSchema, count: number): string {
  const pick = seededPicker();
  const uses = new Set<string>();
  while (uses.size < count) {
    const root = pick(ROOTS);
    const length = 2 + (uses.size % 5);
    const path = randomPath(schema, schema.getType(root) as GraphQLCompositeType, length, pick);
    if (path) uses.add(`select.${root}(info), '${path}'`);
  }
  const lines = [...uses].map(
    (use, index) =>
      `export const path${index} = ${index % 2 ? `has(${use})` : `find(${use})[0]?.args`};`,
  );
  return RESOLVER_HEADER + lines.join('\n');
}

/** `undefined` at a dead end. */
function randomPath(
  schema: GraphQLSchema,
  from: GraphQLCompositeType,
  length: number,
  pick: Picker,
): string | undefined {
  const type = isAbstractType(from) ? pick(schema.getPossibleTypes(from)) : from;
  if (!isObjectType(type)) return undefined;
  const narrowing = type === from ? '' : `$on.${type.name}.`;
  const fields = Object.values(type.getFields());
  if (length === 1) return narrowing + pick(fields).name;

  const branches = fields.filter((field) => isCompositeType(getNamedType(field.type)));
  if (branches.length === 0) return undefined;
  const field = pick(branches);
  const rest = randomPath(
    schema,
    getNamedType(field.type) as GraphQLCompositeType,
    length - 1,
    pick,
  );
  return rest && `${narrowing}${field.name}.${rest}`;
}
