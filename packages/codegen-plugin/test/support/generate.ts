import { readFileSync } from 'node:fs';
import * as add from '@graphql-codegen/add';
import { codegen } from '@graphql-codegen/core';
import * as typescript from '@graphql-codegen/typescript';
import * as resolvers from '@graphql-codegen/typescript-resolvers';
import { buildSchema, Kind, type GraphQLSchema } from 'graphql';
import * as selected from '../../src/index.js';

export const SELECTED = '@graphql-selected/codegen-plugin';
export const OFFICIAL = ['typescript', 'typescript-resolvers'];

export const fixture = (name: string) =>
  readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');

interface Output {
  plugins?: (string | Record<string, object>)[];
  filename?: string;
}

/** One output of graphql-codegen, by default with this plugin alone. */
export function generate(
  schema: string | GraphQLSchema,
  config: object = {},
  { plugins = [SELECTED], filename = 'selections.ts' }: Output = {},
) {
  return codegen({
    filename,
    schema: { kind: Kind.DOCUMENT, definitions: [] },
    schemaAst: typeof schema === 'string' ? buildSchema(schema) : schema,
    documents: [],
    config,
    plugins: plugins.map((plugin) => (typeof plugin === 'string' ? { [plugin]: {} } : plugin)),
    pluginMap: { [SELECTED]: selected, add, typescript, 'typescript-resolvers': resolvers },
  });
}

/** Options under which the official plugins' own output passes the strictest flags. */
export const STRICT_OFFICIAL = { enumsAsTypes: true, useTypeImports: true };
