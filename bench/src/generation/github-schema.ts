import { readFileSync } from 'node:fs';
import {
  buildClientSchema,
  isTypeDefinitionNode,
  Kind,
  parse,
  print,
  printSchema,
  visit,
  type GraphQLSchema,
  type IntrospectionQuery,
} from 'graphql';

export function githubSchema(): GraphQLSchema {
  const file = new URL('schema.json', import.meta.resolve('@octokit/graphql-schema'));
  return buildClientSchema(JSON.parse(readFileSync(file, 'utf8')) as IntrospectionQuery);
}

/** The schema's SDL, followed by copies of every type under new names. */
export function multiplied(schema: GraphQLSchema, times: number): string {
  const sdl = printSchema(schema);
  const definitions = parse(sdl, { noLocation: true }).definitions.filter(isTypeDefinitionNode);
  const defined = new Set(definitions.map(({ name }) => name.value));

  const copy = (index: number): string =>
    print(
      visit(
        { kind: Kind.DOCUMENT, definitions },
        {
          leave(node) {
            const namesType = node.kind === Kind.NAMED_TYPE || isTypeDefinitionNode(node);
            if (!namesType || !defined.has(node.name.value)) return undefined;
            return { ...node, name: { ...node.name, value: `Copy${index}${node.name.value}` } };
          },
        },
      ),
    );
  return [sdl, ...Array.from({ length: times - 1 }, (_, index) => copy(index + 1))].join('\n\n');
}
