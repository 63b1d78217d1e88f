import {
  GraphQLEnumType,
  GraphQLObjectType,
  GraphQLScalarType,
  GraphQLSchema,
  GraphQLString,
  buildSchema,
  type GraphQLInputType,
} from 'graphql';
import { describe, expect, test } from 'vitest';
import { check, WITH_ENUMS } from './support/compile.js';
import { generate } from './support/generate.js';
import { infoOf, load } from './support/run.js';

/** Asserts the type of each argument of `Query.f`, without the `undefined` of an absent one. */
const argumentTypes = (types: Record<string, string>) =>
  Object.entries(types)
    .map(
      ([name, type]) => `same<Required<ArgsOf<g.SelectedQuery['f']>>['${name}'], ${type}>(true);`,
    )
    .join('\n');

const schemaTaking = (type: GraphQLInputType) =>
  new GraphQLSchema({
    query: new GraphQLObjectType({
      name: 'Query',
      fields: { f: { type: GraphQLString, args: { a: { type } } } },
    }),
  });

test('arguments are typed as they arrive', async () => {
  const generated = await generate(`type Query {
    f(a: Int! = 2, b: Int = 2, c: Int, d: Int!, e: Int = null, f: [[ID!]]!, g: [Float], h: Boolean = false): Int
  }`);
  const expected = `{
    readonly a: number;
    readonly b: number | null;
    readonly c?: number | null;
    readonly d: number;
    readonly e: number | null;
    readonly f: (string[] | null)[];
    readonly g?: (number | null)[] | null;
    readonly h: boolean | null;
  }`;
  expect(check(generated, `same<ArgsOf<g.SelectedQuery['f']>, ${expected}>(true);`)).toEqual([]);
});

describe('input objects', () => {
  const schema = `
    input Where { not: Where, any: [Where!], size: Int! = 1, by: By }
    input By @oneOf { id: ID, ids: [ID!] }
    type Query { f(where: Where!, lists: [[Int!]!]!): Int }`;

  test('may be recursive or @oneOf, and arrive with their defaults', async () => {
    const errors = check(
      await generate(schema),
      `same<g.Where, { not?: g.Where | null; any?: g.Where[] | null; size: number; by?: g.By | null }>(true);
      same<g.By, { id: string; ids?: never } | { id?: never; ids: string[] }>(true);
      fits<g.Where, Record<string, unknown>>();`,
    );
    expect(errors).toEqual([]);
  });

  test('immutableTypes makes them and lists readonly', async () => {
    const errors = check(
      await generate(schema, { immutableTypes: true }),
      `same<Pick<g.Where, 'any'>, { readonly any?: readonly g.Where[] | null }>(true);
      same<g.By, { readonly id: string; readonly ids?: never } | { readonly id?: never; readonly ids: readonly string[] }>(true);
      ${argumentTypes({ lists: 'readonly (readonly number[])[]' })}`,
    );
    expect(errors).toEqual([]);
  });
});

describe("an interface's arguments", () => {
  const schema = buildSchema(`
    interface Work { text(kept: Int = 1, dropped: Int = 1, added: Int, needed: Int!): String }
    type Book implements Work {
      text(kept: Int = 2, dropped: Int = 1, added: Int = 1, needed: Int!, own: Int = 1, mixed: Int = 1): String
    }
    type Film implements Work {
      text(kept: Int = 3, dropped: Int, added: Int = 1, needed: Int!, mixed: String = ""): String
    }
    interface Unused { text(size: Int = 1): String }
    type Query { work: Work, unused: Unused }`);

  test('are required only where they arrive for every implementer', async () => {
    const errors = check(
      await generate(schema),
      `same<ArgsOf<g.SelectedWork['text']>, {
        readonly kept: number | null;
        readonly dropped?: number | null;
        readonly added: number | null;
        readonly needed: number;
        readonly own?: number | null;
        readonly mixed: number | string | null;
      }>(true);
      same<ArgsOf<g.SelectedUnused['text']>, { readonly size: number | null }>(true);`,
    );
    expect(errors).toEqual([]);
  });

  test('are those that the runtime gives', async () => {
    const { select } = load(await generate(schema));
    const { text } = select.Work(infoOf(schema, '{ work { text(needed: 0) } }'));
    expect(text.map((entry) => entry.args)).toEqual([
      { kept: 2, dropped: 1, added: 1, needed: 0, own: 1, mixed: 1 },
      { kept: 3, added: 1, needed: 0, mixed: '' },
    ]);
  });
});

describe('scalars', () => {
  const schema = 'scalar A scalar B scalar C type Query { f(a: A!, b: B, c: [C!]!, id: ID!): Int }';

  test('are unknown until mapped', async () => {
    const expected = argumentTypes({ a: 'unknown', b: 'unknown', c: 'unknown[]', id: 'string' });
    expect(check(await generate(schema), expected)).toEqual([]);
  });

  test('take a type, the input of a pair, or defaultScalarType', async () => {
    const generated = await generate(schema, {
      scalars: { A: { input: 'Date', output: 'string' }, B: '() => void', ID: 'number', Gone: 'X' },
      defaultScalarType: 'string | number',
    });
    const expected = {
      a: 'Date',
      b: '(() => void) | null',
      c: '(string | number)[]',
      id: 'number',
    };
    expect(check(generated, argumentTypes(expected))).toEqual([]);
  });

  test.each([
    ['./a.js#Money', "'money'"],
    ['./a.js#Money as Cash', "'money'"],
    ['./a.js#default', '{ isDefault: true }'],
    ['./a.js#default as Other', '{ isDefault: true }'],
    ['./a.js#Space.Inner', "'inner'"],
    ['./a.js#Space#Inner', "'inner'"],
    ['./a.js#Box<string>', '[string]'],
    [{ input: './a.js#Money', output: './missing.js#Unused' }, "'money'"],
  ])('import %j', async (mapping, expected) => {
    const generated = await generate(schema, { scalars: { A: mapping, B: './b.js#Money' } });
    const errors = check(generated, argumentTypes({ a: expected, b: "'other money' | null" }), {
      'a.ts': `export type Money = 'money';
        export type Box<T> = [T];
        export declare namespace Space { type Inner = 'inner' }
        export default interface Default { isDefault: true }`,
      'b.ts': "export type Money = 'other money';",
    });
    expect(errors).toEqual([]);
  });

  test('come from one module when `scalars` is a string', async () => {
    const generated = await generate('scalar A type Query { f(a: A!): A }', {
      scalars: './all.js',
    });
    const files = { 'all.ts': 'export type A = { input: 1; output: 2 };' };
    expect(check(generated, argumentTypes({ a: '1' }), files)).toEqual([]);
  });

  test.each(['Date', { input: 'Date', output: 'string' }])(
    'follow the codegenScalarType extension %j',
    async (codegenScalarType) => {
      const scalar = new GraphQLScalarType({ name: 'When', extensions: { codegenScalarType } });
      const generated = await generate(schemaTaking(scalar), { strictScalars: true });
      expect(check(generated, argumentTypes({ a: 'Date | null' }))).toEqual([]);
    },
  );

  test('may be named like a member of Object.prototype', async () => {
    const generated = await generate(
      'scalar toString scalar valueOf type Query { f(a: toString!, b: valueOf!): Int }',
      { scalars: { valueOf: 'Date' }, defaultScalarType: 'bigint' },
    );
    expect(check(generated, argumentTypes({ a: 'bigint', b: 'Date' }))).toEqual([]);
  });

  test('keep their meaning beside an input of the same name', async () => {
    const generated = await generate(
      'scalar When input Date { day: Int } type Query { f(a: When!, b: Date!): Int }',
      { scalars: { When: 'Date' } },
    );
    expect(check(generated, argumentTypes({ a: 'Date', b: '{ day?: number | null }' }))).toEqual(
      [],
    );
  });
});

describe('enums', () => {
  const schema = 'enum Color { RED, GREEN, constructor } type Query { f(a: Color!): Int }';
  const inCode = (values: Record<string, unknown>) =>
    schemaTaking(
      new GraphQLEnumType({
        name: 'Color',
        values: Object.fromEntries(
          Object.entries(values).map(([name, value]) => [name, { value }]),
        ),
      }),
    );

  test('are unions of their names', async () => {
    const expected = "same<g.Color, 'RED' | 'GREEN' | 'constructor'>(true);";
    expect(check(await generate(schema), expected)).toEqual([]);
  });

  test('take internal values from enumValues', async () => {
    const generated = await generate(schema, { enumValues: { Color: { RED: 0, GREEN: "it's" } } });
    expect(check(generated, `same<g.Color, 0 | "it's" | 'constructor'>(true);`)).toEqual([]);
  });

  test.each([{ Color: './enums.js#Color' }, { Color: './enums.js#Space.Color' }, './enums.js'])(
    'import enumValues %j',
    async (enumValues) => {
      const errors = check(
        await generate(schema, { enumValues }),
        `import type { Color } from './enums.js';\n${argumentTypes({ a: 'Color' })}`,
        {
          'enums.ts': `export enum Color { Red, Green }
            type Outer = Color;
            export declare namespace Space { type Color = Outer }`,
        },
        WITH_ENUMS,
      );
      expect(errors).toEqual([]);
    },
  );

  test('take internal values from a schema built in code', async () => {
    const text = 'a\\b\n\'"`${c}\u2028';
    const generated = await generate(inCode({ A: -1, B: false, C: text, D: 2n, E: null }));
    const expected = `same<g.Color, -1 | false | ${JSON.stringify(text)} | 2n | null>(true);`;
    expect(check(generated, expected)).toEqual([]);
  });

  test('are unknown when an internal value has no literal type', async () => {
    expect(await generate(inCode({ A: 1, B: { rgb: 0 } }))).toContain('type Color = unknown;');
  });

  test('ignoreEnumValuesFromSchema goes back to the names', async () => {
    const generated = await generate(inCode({ A: 1 }), { ignoreEnumValuesFromSchema: true });
    expect(generated).toContain("type Color = 'A';");
  });

  test('are not changed by an official plugin that ran with the same config', async () => {
    const config = { enumValues: {} };
    const colors = inCode({ A: "it's" });
    await generate(colors, config, { plugins: ['typescript'] });
    expect(await generate(colors, config)).toContain("type Color = 'it\\'s';");
  });
});
