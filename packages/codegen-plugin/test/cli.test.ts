import { buildSchema, introspectionFromSchema } from 'graphql';
import { expect, test } from 'vitest';
import { fixture, SELECTED } from './support/generate.js';
import { project } from './support/project.js';

const shop = fixture('shop.graphql');

test.each(['shop', 'awkward'])(
  '%s gives one file from SDL, JSON and code, with CRLF or a BOM',
  async (name) => {
    const sdl = fixture(`${name}.graphql`);
    const json = JSON.stringify(introspectionFromSchema(buildSchema(sdl)), null, 2);
    const sources = {
      'plain.graphql': sdl,
      'crlf.graphql': sdl.replaceAll('\n', '\r\n'),
      'bom.graphql': `\uFEFF${sdl}`,
      'plain.json': json,
      'crlf.json': json.replaceAll('\n', '\r\n'),
      'bom.json': `\uFEFF${json}`,
      'code.cjs': `module.exports = require('graphql').buildSchema(${JSON.stringify(sdl)});`,
    };
    const generates = Object.fromEntries(
      Object.keys(sources).map((schema) => [`${schema}.ts`, { schema, plugins: [SELECTED] }]),
    );
    const { codegen, read } = project({
      ...sources,
      'codegen.json': JSON.stringify({ generates }),
    });
    await codegen();

    expect(read('plain.graphql.ts')).toContain('export const selectQuery');
    for (const output of Object.keys(generates)) {
      expect(read(output), output).toBe(read('plain.graphql.ts'));
    }
  },
);

test('internal enum values survive loading a schema from code', async () => {
  const { codegen, read } = project({
    'schema.cjs': `
      const { GraphQLEnumType, GraphQLInt, GraphQLObjectType, GraphQLSchema } = require('graphql');
      const type = new GraphQLEnumType({ name: 'Size', values: { BIG: { value: 9 }, SMALL: { value: 0 } } });
      const fields = { f: { type: GraphQLInt, args: { size: { type, defaultValue: 0 } } } };
      module.exports = new GraphQLSchema({ query: new GraphQLObjectType({ name: 'Query', fields }) });`,
    'codegen.yml': `{ schema: schema.cjs, generates: { out.ts: { plugins: ['${SELECTED}'] } } }`,
  });
  await codegen();
  expect(read('out.ts')).toContain('export type Size = 9 | 0;');
  expect(read('out.ts')).toContain('{ readonly size: Size | null }');
});

test('a bad option stops the CLI with its name', async () => {
  const { codegen } = project({
    'schema.graphql': shop,
    'codegen.yml': `
      schema: schema.graphql
      generates:
        selections.ts:
          plugins: ['${SELECTED}']
          config: { accessorsFor: [Ordr] }`,
  });
  const { code, stdout, stderr } = await codegen().catch((error) => error);
  expect(code).toBe(1);
  expect(stdout + stderr).toContain('Option "accessorsFor" names "Ordr"');
});

test('the CLI shows the warning for a misspelt option, and still generates', async () => {
  const { codegen, read } = project({
    'schema.graphql': shop,
    'codegen.yml': `
      schema: schema.graphql
      generates:
        selections.ts:
          plugins: [{ '${SELECTED}': { strictSelection: true } }]`,
  });
  expect((await codegen()).stderr).toContain('Did you mean "strictSelections"?');
  expect(read('selections.ts')).toContain('selectOrder');
});
