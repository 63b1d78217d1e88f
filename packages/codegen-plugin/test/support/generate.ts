import { readFileSync } from 'node:fs';
import * as add from '@graphql-codegen/add';
import { codegen } from '@graphql-codegen/core';
import * as typedDocumentNode from '@graphql-codegen/typed-document-node';
import * as typescript from '@graphql-codegen/typescript';
import * as operations from '@graphql-codegen/typescript-operations';
import * as resolvers from '@graphql-codegen/typescript-resolvers';
import * as typescript4 from 'codegen-typescript-4';
import * as typescript5 from 'codegen-typescript-5';
import { buildSchema, Kind, parse, type GraphQLSchema } from 'graphql';
import * as selected from '../../src/index.js';

export const SELECTED = '@graphql-selected/codegen-plugin';
export const OFFICIAL = ['typescript', 'typescript-resolvers'];

export const fixture = (name: string) =>
  readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');

interface Output {
  plugins?: (string | Record<string, object>)[];
  filename?: string;
  /** The client's operations and fragments. */
  documents?: string;
  /** The major version of the `typescript` plugin. */
  version?: 4 | 5 | 6;
}

/** One output of graphql-codegen, by default with this plugin alone. */
export function generate(
  schema: string | GraphQLSchema,
  config: object = {},
  { plugins = [SELECTED], filename = 'selections.ts', documents, version = 6 }: Output = {},
) {
  return codegen({
    filename,
    schema: { kind: Kind.DOCUMENT, definitions: [] },
    schemaAst: typeof schema === 'string' ? buildSchema(schema) : schema,
    documents: documents ? [{ document: parse(documents) }] : [],
    config,
    plugins: plugins.map((plugin) => (typeof plugin === 'string' ? { [plugin]: {} } : plugin)),
    pluginMap: {
      [SELECTED]: selected,
      add,
      typescript: { 4: typescript4, 5: typescript5, 6: typescript }[version],
      'typescript-resolvers': resolvers,
      'typescript-operations': operations,
      'typed-document-node': typedDocumentNode,
    },
  });
}

/** Options under which the official plugins' own output passes the strictest flags. */
export const STRICT_OFFICIAL = { enumsAsTypes: true, useTypeImports: true };
