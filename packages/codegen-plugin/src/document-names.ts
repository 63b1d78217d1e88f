import type { Types } from '@graphql-codegen/plugin-helpers';
import { BaseVisitor } from '@graphql-codegen/visitor-plugin-common';
import {
  isAbstractType,
  Kind,
  type FragmentDefinitionNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import type { Neighbour, NeighbourConfig } from './read-setup.js';

/** What other plugins declare in the file for the client's operations and fragments. */
export interface DocumentNames {
  readonly types: string[];
  readonly values: string[];
  /** Under `extractAllFieldsToTypes`, each nested field gets a type whose name starts so. */
  readonly typePrefixes: string[];
}

type Definition = OperationDefinitionNode | FragmentDefinitionNode;

const SUFFIX_OPTIONS = [
  'omitOperationSuffix',
  'dedupeOperationSuffix',
  'fragmentVariablePrefix',
  'fragmentVariableSuffix',
];
const OPERATION_SUFFIXES = { query: 'Query', mutation: 'Mutation', subscription: 'Subscription' };

/** The names that `typescript-operations` and `typed-document-node` take, under their options. */
export function documentNames(
  schema: GraphQLSchema,
  documents: readonly Types.DocumentFile[],
  neighbours: readonly Neighbour[],
): DocumentNames {
  const definitions = documents
    .flatMap(({ document }) => document?.definitions ?? [])
    .filter(
      (node) => node.kind === Kind.OPERATION_DEFINITION || node.kind === Kind.FRAGMENT_DEFINITION,
    );
  const names: DocumentNames = { types: [], values: [], typePrefixes: [] };

  for (const { name: plugin, config } of neighbours) {
    if (plugin !== 'typescript-operations' && plugin !== 'typed-document-node') continue;
    const visitor = namingVisitor(config);
    for (const definition of definitions) {
      // An anonymous operation is named `Unnamed_1_` and so on.
      const name = definition.name?.value;
      if (name === undefined) continue;
      if (plugin === 'typed-document-node') {
        names.values.push(documentConstant(name, definition, visitor, config));
        continue;
      }
      const types =
        definition.kind === Kind.FRAGMENT_DEFINITION
          ? fragmentTypes(definition, visitor, config, schema)
          : operationTypes(name, definition, visitor, config);
      names.types.push(...types);
      if (config.addOperationExport) names.values.push(name);
      if (config.extractAllFieldsToTypes || config.extractAllFieldsToTypesCompact) {
        names.typePrefixes.push(...types.map((type) => `${type}_`));
      }
    }
  }
  return names;
}

/** Codegen's own rules. It reads the options for suffixes from its second argument alone. */
function namingVisitor(config: NeighbourConfig): BaseVisitor {
  return new BaseVisitor(
    config,
    Object.fromEntries(SUFFIX_OPTIONS.map((name) => [name, config[name]])),
  );
}

function operationTypes(
  name: string,
  { operation }: OperationDefinitionNode,
  visitor: BaseVisitor,
  config: NeighbourConfig,
): string[] {
  const stem = visitor.convertName(name, { useTypesPrefix: false, useTypesSuffix: false });
  const suffix = visitor.getOperationSuffix(stem, OPERATION_SUFFIXES[operation]);
  return [textOption(config.operationResultSuffix, ''), 'Variables'].map((end) =>
    visitor.convertName(stem, { suffix: suffix + end }),
  );
}

/** A fragment on an interface or union has a type for each possible type too. */
function fragmentTypes(
  fragment: FragmentDefinitionNode,
  visitor: BaseVisitor,
  config: NeighbourConfig,
  schema: GraphQLSchema,
): string[] {
  const suffix = visitor.getFragmentSuffix(fragment);
  const type = schema.getType(fragment.typeCondition.name.value);
  const possibleTypes = isAbstractType(type) ? schema.getPossibleTypes(type) : [];
  const suffixes = [
    suffix,
    ...possibleTypes.map(({ name }) => `_${name}${suffix && `_${suffix}`}`),
  ];
  if (config.experimentalFragmentVariables) suffixes.push(`${suffix}Variables`);
  return suffixes.map((end) => visitor.convertName(fragment.name.value, { suffix: end }));
}

function documentConstant(
  name: string,
  definition: Definition,
  visitor: BaseVisitor,
  config: NeighbourConfig,
): string {
  if (definition.kind === Kind.FRAGMENT_DEFINITION) return visitor.getFragmentVariableName(name);
  return visitor.convertName(name, {
    prefix: textOption(config.documentVariablePrefix, ''),
    suffix: textOption(config.documentVariableSuffix, 'Document'),
    useTypesPrefix: false,
  });
}

function textOption(value: unknown, byDefault: string): string {
  return typeof value === 'string' ? value : byDefault;
}
