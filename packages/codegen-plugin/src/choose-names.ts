import { isCompositeType, isEnumType, isInputObjectType, type GraphQLSchema } from 'graphql';
import type { SelectedPluginConfig } from './config.js';
import { ownTypes } from './describe-schema.js';
import type { DocumentNames } from './document-names.js';
import { declaredNames, namingOf } from './official-names.js';
import { TYPES_NAMESPACE, type Setup } from './read-setup.js';

/** The local names of imports. No GraphQL name holds a `$`, so no type can take them. */
export const IMPORTED = {
  Accessor: '$Accessor',
  Entries: '$Entries',
  StrictSelection: '$Strict',
  accessor: '$accessor',
  types: TYPES_NAMESPACE,
} as const;

/** The names in the generated file. The functions take a GraphQL name. */
export interface Names {
  readonly select: string;
  readonly Selected: string;
  readonly SelectedTypes: string;
  readonly selection: (name: string) => string;
  readonly accessor: (name: string) => string;
  readonly input: (name: string) => string;
  readonly enum: (name: string) => string;
}

/** Words that cannot name a type, or that mean something else where a type is expected. */
const RESERVED =
  `abstract any arguments as asserts await bigint boolean break case catch class const
  continue debugger declare default delete do else enum eval export extends false finally for
  function globalThis if implements import in infer instanceof interface intrinsic keyof let never
  new null number object package private protected public readonly return static string super
  switch symbol this throw true try type typeof undefined unique unknown var void while with
  yield`.split(/\s+/);

const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/**
 * Names each declaration. If its usual name is taken, it gets one with a `$` and the exact GraphQL
 * name. Every type of the schema is considered, so `accessorsFor` never changes a name.
 *
 * @param mentioned Names that the user's scalar types refer to, which must not be shadowed.
 */
export function chooseNames(
  schema: GraphQLSchema,
  config: SelectedPluginConfig,
  setup: Setup,
  mentioned: readonly string[],
  ofDocuments: DocumentNames,
): Names {
  const { convert, affix, typeName, enumName } = namingOf(config);
  const { types, values } = declaredNames(schema, setup.neighbours);
  for (const name of [...RESERVED, ...mentioned, ...ofDocuments.types]) types.add(name);
  for (const name of ofDocuments.values) values.add(name);
  for (const name of Object.values(IMPORTED)) {
    types.add(name);
    values.add(name);
  }

  // Of `User` and `user`, the one that the convention leaves alone keeps the usual name.
  const all = ownTypes(schema);
  const ranked = [
    ...all.filter(({ name }) => convert(name) === name),
    ...all.filter(({ name }) => convert(name) !== name),
  ];
  const usualSelection = (name: string): string => affix(`Selected${convert(name)}`);
  for (const usual of all.map(({ name }) => usualSelection(name))) {
    if (ofDocuments.typePrefixes.some((prefix) => usual.startsWith(prefix))) types.add(usual);
  }
  const claimEach = (
    isKind: (type: unknown) => boolean,
    taken: Set<string>,
    usual: (name: string) => string,
    fallback: (name: string) => string,
  ): ((name: string) => string) => {
    const chosen = new Map<string, string>();
    for (const { name } of ranked.filter(isKind)) {
      chosen.set(name, claim(taken, usual(name), fallback(name)));
    }
    return (name) => chosen.get(name) ?? fallback(name);
  };

  // In order of priority.
  return {
    select: claim(values, 'select', 'select$'),
    Selected: claim(types, affix('Selected'), affix('Selected$')),
    SelectedTypes: claim(types, affix('SelectedTypes'), affix('SelectedTypes$')),
    selection: claimEach(isCompositeType, types, usualSelection, (name) =>
      affix(`Selected$${name}`),
    ),
    accessor: claimEach(
      isCompositeType,
      values,
      (name) => `select${convert(name)}`,
      (name) => `select$${name}`,
    ),
    enum: claimEach(isEnumType, types, enumName, (name) => affix(`Enum$${name}`)),
    input: setup.borrowed
      ? (name) => affix(`Input$${name}`)
      : claimEach(isInputObjectType, types, typeName, (name) => affix(`Input$${name}`)),
  };
}

function claim(taken: Set<string>, usual: string, fallback: string): string {
  const name = IDENTIFIER.test(usual) && !taken.has(usual) ? usual : fallback;
  taken.add(name);
  return name;
}
