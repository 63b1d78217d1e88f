import { getNamedType, isCompositeType, isObjectType, type GraphQLSchema } from 'graphql';
import { seededPicker } from './seeded-picker.js';

/** Modules with the same resolvers, each of which reads its field's selection. */
export interface ResolverMaps extends Record<string, string> {
  /** Typed as `Resolvers`, with an accessor in each. */
  readonly plain: string;
  /** Typed with `WithSelections`, under `strictSelections`. */
  readonly typed: string;
  /** The same, and then assigned to `Resolvers`. */
  readonly assignedBack: string;
  /** Typed as `Resolvers`, and written with `satisfies WithSelections`. */
  readonly satisfying: string;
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
  const typedHeader = `${HEADER}import type { SelectedTypes } from './strict.js';
type Typed = WithSelections<Resolvers, SelectedTypes>;
`;
  const typedMap = resolverMap(fields, () => 'selectionOf');
  const typed = `${typedHeader}export const resolvers: Typed = ${typedMap};`;
  return {
    plain,
    typed,
    assignedBack: `${typed}\nexport const plain: Resolvers = resolvers;`,
    satisfying: `${typedHeader}export const resolvers: Resolvers = ${typedMap} satisfies Typed;`,
  };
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
