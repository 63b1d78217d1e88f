import { getNamedType, isCompositeType, isObjectType, type GraphQLSchema } from 'graphql';
import { seededPicker } from './seeded-picker.js';

/** Modules with the same resolvers, each of which reads its field's selection. */
export interface ResolverMaps {
  /** Typed as `Resolvers`, with an accessor in each. */
  readonly plain: string;
  /** Typed with `WithSelections`, under `strictSelections`. */
  readonly typed: string;
  /** The same, and then assigned to `Resolvers`. */
  readonly assignedBack: string;
}

interface Field {
  readonly parent: string;
  readonly name: string;
  readonly returns: string;
}

const HEADER = `import { has, selectionOf, type WithSelections } from '@graphql-selected/runtime';
import type { Resolvers } from './official.js';
declare function load(parent: object, args: object, withTypename: boolean): never;
`;

export function resolverMaps(schema: GraphQLSchema, count: number): ResolverMaps {
  const fields = pickFields(schema, count);
  const plain = `${HEADER}import { select } from './ours.js';
export const resolvers: Resolvers = ${resolverMap(fields, ({ returns }) => `select.${returns}`)};`;
  const typed = `${HEADER}import type { SelectedTypes } from './strict.js';
export const resolvers: WithSelections<Resolvers, SelectedTypes> = ${resolverMap(fields, () => 'selectionOf')};`;
  return { plain, typed, assignedBack: `${typed}\nexport const plain: Resolvers = resolvers;` };
}

/** Distinct fields that have subfields, from all over the schema. */
function pickFields(schema: GraphQLSchema, count: number): Field[] {
  const all = Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .filter(({ name }) => !name.startsWith('__'))
    .flatMap((parent) =>
      Object.values(parent.getFields())
        .filter(({ type }) => isCompositeType(getNamedType(type)))
        .map(({ name, type }) => ({ parent: parent.name, name, returns: getNamedType(type).name })),
    );
  const pick = seededPicker();
  const picked = new Set<Field>();
  while (picked.size < count) picked.add(pick(all));
  return [...picked];
}

function resolverMap(fields: readonly Field[], reader: (field: Field) => string): string {
  const resolver = (field: Field): string =>
    `${field.name}: (parent, args, _context, info) => load(parent, args, has(${reader(field)}(info), '__typename')),`;
  const types = [...new Set(fields.map(({ parent }) => parent))].map((type) => {
    const own = fields.filter(({ parent }) => parent === type);
    return `${type}: {\n${own.map(resolver).join('\n')}\n},`;
  });
  return `{\n${types.join('\n')}\n}`;
}
