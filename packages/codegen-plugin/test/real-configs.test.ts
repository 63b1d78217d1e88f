// Options of the official plugins that change what this one may borrow, or which names are free.
import { buildSchema, type GraphQLInputObjectType } from 'graphql';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { check, compile, LENIENT, ROOT, WITH_ENUMS, type Files } from './support/compile.js';
import { generate, SELECTED, STRICT_OFFICIAL } from './support/generate.js';
import { infoOf, load } from './support/run.js';

type Schema = Parameters<typeof generate>[0];
type Output = Parameters<typeof generate>[2];

/** Each gives selections.ts, and a types.ts that exports the `typescript` plugin's types. */
const SETUPS = {
  'in one file': async (schema: Schema, config: object, output?: Output) => ({
    'selections.ts': await generate(schema, config, {
      ...output,
      plugins: ['typescript', SELECTED],
    }),
    'types.ts': "export * from './selections.js';",
  }),
  'with typesModule': async (schema: Schema, config: object, output?: Output) => ({
    'selections.ts': await generate(schema, { ...config, typesModule: './types.js' }),
    'types.ts': await generate(schema, config, { ...output, plugins: ['typescript'] }),
  }),
  'with typesModule, and the option on the other output alone': async (
    schema: Schema,
    config: object,
  ) => ({
    'selections.ts': await generate(schema, { typesModule: './types.js' }),
    'types.ts': await generate(schema, config, { plugins: ['typescript'] }),
  }),
};
const allSetups = Object.entries(SETUPS);
const sharingSetups = allSetups.slice(0, 2);

const ARGS = "import type * as t from './types.js';\ntype Args = ArgsOf<g.Selected<'Query'>['f']>;";
const checkArgs = ({ 'selections.ts': generated, ...files }: Files, assertions: string) =>
  check(generated!, `${ARGS}\n${assertions}`, files, LENIENT);

describe.each(allSetups)('input fields are typed as they arrive, %s', (_name, setup) => {
  const schema = `
    input W { tag: String, lo: Int = 0, inner: Inner!, by: By! }
    input Inner { deep: [Deep!]! }
    input Deep { ids: [ID]!, note: String }
    input By @oneOf { id: ID, ids: [ID] }
    type Query { f(w: W!): Int }`;
  const asTheyArrive = `same<Args['w'], {
    tag?: string | null;
    lo: number | null;
    inner: { deep: { ids: (string | null)[]; note?: string | null }[] };
    by: { id: string; ids?: never } | { id?: never; ids: (string | null)[] };
  }>(true);`;

  test.each([
    [{}, true],
    [{ avoidOptionals: true }, false],
    [{ avoidOptionals: { inputValue: true } }, false],
    [{ avoidOptionals: { field: true, object: true, defaultValue: true } }, true],
    [{ maybeValue: 'T | undefined' }, false],
    [{ maybeValue: 'T' }, false],
    [{ maybeValue: 'T | null | undefined' }, true],
    [{ inputMaybeValue: 'T | undefined' }, false],
    [{ maybeValue: 'T | undefined', inputMaybeValue: 'T | null' }, true],
  ])('with %j, where fitting …Args is %s', async (config, fits) => {
    const errors = checkArgs(
      await setup(schema, config),
      `${asTheyArrive}\nsame<Args extends t.QueryFArgs ? true : false, ${fits}>(true);`,
    );
    expect(errors).toEqual([]);
  });
});

test('what arrives may hold null where a default is, and lack a field', async () => {
  const schema = buildSchema(
    'input W { tag: String, lo: Int = 0 } type Query { f(w: W!): Int, self: Query }',
  );
  const generated = await generate(
    schema,
    { avoidOptionals: true },
    { plugins: ['typescript', SELECTED] },
  );
  const [entry] = load(generated).select.Query(infoOf(schema, '{ self { f(w: { lo: null }) } }')).f;
  expect(entry.args).toEqual({ w: { lo: null } });
  expect(
    check(generated, "declare const args: ArgsOf<g.SelectedQuery['f']>;\nargs.w.lo.toFixed();"),
  ).toEqual([expect.stringContaining("'args.w.lo' is possibly 'null'")]);
});

describe.each([4, 5, 6] as const)('an imported enum, with the typescript plugin %i', (version) => {
  const schema = `
    enum Color { RED } enum RGBMode { ON } enum Hidden { A }
    input Paint { color: Color = RED, exact: Exactly! }
    input Exactly { hidden: Hidden! }
    type Query { f(color: Color!, modes: [RGBMode!]!, paint: Paint!): Int }`;
  const enums = `export enum Color { Red } export enum RGBMode { On } export enum Hidden { A }
    export { Color as Shade };
    export default RGBMode;`;
  const USED = { ...LENIENT, noUnusedLocals: true };
  const usesTheEnums = (prefix: string) => `import type { Color, RGBMode } from './enums.js';
    type Args = ArgsOf<g.${prefix}Selected<'Query'>['f']>;
    same<[Args['color'], Args['modes'], Args['paint']['color']], [Color, RGBMode[], Color | null]>(true);`;

  describe.each(sharingSetups)('%s', (_name, setup) => {
    test.each([
      [
        'I',
        { Color: './enums.js#Color', RGBMode: './enums.js#RGBMode', Hidden: './enums.js#Hidden' },
      ],
      ['I', './enums.js'],
      ['', { Color: './enums.js#Shade', RGBMode: './enums.js#RGBMode' }],
    ])('compiles with the prefix "%s" and %j', async (typesPrefix, enumValues) => {
      const files = await setup(schema, { typesPrefix, enumValues }, { version });
      const all = { ...files, 'enums.ts': enums };
      expect(check(files['selections.ts'], usesTheEnums(typesPrefix), all, USED)).toEqual([]);
    });
  });

  describe('with the types in another folder', () => {
    const config = { typesPrefix: 'I', enumValues: '../../enums.js' };
    const options = { ...USED, paths: { '@app/types': [`${ROOT}/a/b/types.ts`] } };
    const project = async () => ({
      'enums.ts': enums,
      'a/b/types.ts': await generate(schema, config, { version, plugins: ['typescript'] }),
      'index.ts': "export * from './a/b/types.js';",
    });

    test.each([
      ['a path', './a/b/types.js'],
      ['a file that exports them again', './index.js'],
      ['an alias', '@app/types'],
    ])('typesModule may be %s', async (_kind, typesModule) => {
      const generated = await generate(schema, { ...config, typesModule });
      expect(check(generated, usesTheEnums('I'), await project(), options)).toEqual([]);
    });

    test('enumValues may be on the other output alone', async () => {
      const generated = await generate(schema, { typesPrefix: 'I', typesModule: './index.js' });
      expect(check(generated, usesTheEnums('I'), await project(), options)).toEqual([]);
    });

    test("the generated file's declarations compile too", async () => {
      const generated = await generate(schema, { ...config, typesModule: './index.js' });
      const { outputText } = ts.transpileDeclaration(generated, {});
      // As a `.ts` file, because `skipLibCheck` would pass over a `.d.ts`.
      expect(check(outputText, usesTheEnums('I'), await project(), options)).toEqual([]);
    });
  });
});

test('an imported enum that typesModule has under neither name says so', async () => {
  const schema = 'enum Color { RED } type Query { f(c: Color!): Int }';
  const enumValues = './enums.js';
  const files = {
    'enums.ts': 'export enum Color { Red }',
    'types.ts': await generate(
      schema,
      { enumValues, typesPrefix: 'T' },
      { plugins: ['typescript'] },
    ),
  };
  const config = { enumValues, typesPrefix: 'I', typesModule: './types.js' };
  const usage = "declare const args: ArgsOf<g.ISelectedQuery['f']>;\nargs.c.toFixed();";
  expect(check(await generate(schema, config), usage, files, LENIENT)).toEqual([
    expect.stringContaining('typesModule lacks this enum.'),
  ]);
});

describe('directiveArgumentAndInputFieldMappings', () => {
  const sdl = `
    directive @asDate on ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION
    directive @asCount on ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION
    directive @other on ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION
    input W { size: String! = "1" @asCount, from: String = "" @asDate, to: String @asCount @asDate, text: String! @other }
    input Many { days: [String!]! = [] @asDate }
    type Query { f(w: W!, many: Many!, days: [String!] @asDate, size: String! = "1" @asCount): Int }`;
  const config = {
    directiveArgumentAndInputFieldMappings: { asCount: 'number', asDate: './day.js#Day' },
  };
  const day = { 'day.ts': 'export type Day = { day: number };' };
  const DAY = "import type { Day } from './day.js';";

  test.each(allSetups)('gives input fields the mapped type, %s', async (_name, setup) => {
    const expected = `${DAY}
      same<Args['w'], { size: number; from: Day | null; to?: Day | null; text: string }>(true);`;
    expect(checkArgs({ ...(await setup(sdl, config)), ...day }, expected)).toEqual([]);
  });

  test.each(allSetups)('maps a list in an input, and no argument, %s', async (_name, setup) => {
    const expected = `${DAY}
      same<Omit<Args, 'w'>, { readonly many: { days: Day }; readonly days?: string[] | null; readonly size: string }>(true);`;
    expect(checkArgs({ ...(await setup(sdl, config)), ...day }, expected)).toEqual([]);
  });

  const lists = `
    directive @asNumber on INPUT_FIELD_DEFINITION
    directive @asList on INPUT_FIELD_DEFINITION
    directive @other on INPUT_FIELD_DEFINITION
    input Inner { n: Int! = 1 }
    input W {
      ids: [String] @asNumber, tags: [String]! @other @asList, inner: Inner @asNumber
      names: [String] @other, and: [W] @other, plain: Inner! @other
    }
    type Query { f(w: W!): Int }`;
  const unmapped = `
    same<Args['w']['names'], (string | null)[] | null | undefined>(true);
    same<Args['w']['and'], (Args['w'] | null)[] | null | undefined>(true);
    same<Args['w']['plain'], { n: number }>(true);`;

  test.each(allSetups)('maps nullable items and input objects, %s', async (_name, setup) => {
    const files = await setup(lists, {
      directiveArgumentAndInputFieldMappings: { asNumber: 'number', asList: 'string[]' },
      inputMaybeValue: 'T | undefined',
    });
    const expected = `${unmapped}
      same<Pick<Args['w'], 'ids' | 'tags' | 'inner'>, { ids?: number | null; tags: string[]; inner?: number | null }>(true);`;
    expect(checkArgs(files, expected)).toEqual([]);
  });

  test.each(allSetups)('leaves them exact where nothing is mapped, %s', async (_name, setup) => {
    const files = await setup(lists, { inputMaybeValue: 'T | undefined' });
    const expected = `${unmapped} same<Args['w']['tags'], (string | null)[]>(true);`;
    expect(checkArgs(files, expected)).toEqual([]);
  });

  test.each(sharingSetups)('maps nothing under onlyEnums, %s', async (_name, setup) => {
    const files = { ...(await setup(sdl, { ...config, onlyEnums: true })), ...day };
    expect(checkArgs(files, "same<Args['w']['size'], string>(true);")).toEqual([]);
  });

  test('follows the directives of a schema built in code', async () => {
    const schema = buildSchema(sdl);
    const { text } = (schema.getType('W') as GraphQLInputObjectType).getFields();
    text!.extensions = { directives: { asCount: {} } };
    const files = { ...(await SETUPS['in one file'](schema, config)), ...day };
    const expected = "same<[Args['w']['text'], t.W['text']], [number, number]>(true);";
    expect(checkArgs(files, expected)).toEqual([]);
  });
});

describe("the client's documents", () => {
  const schema = `
    interface Work { id: ID }
    type Book implements Work { id: ID, author: Author }
    type Film implements Work { id: ID }
    type Author { id: ID }
    type Work_Book { id: ID } type BookFragment { id: ID } type QueryVariables { id: ID }
    type Query_book_Book { id: ID } type Document { id: ID }
    type Query { book: Book }`;
  const omit = { omitOperationSuffix: true };
  const keep = { namingConvention: 'keep' };
  const renamed = (generated: string) =>
    [...generated.matchAll(/^export \w+ (\w*\$\w*)/gm)].map((match) => match[1]);

  test.each([
    ['fragment SelectedBook on Book { id }', omit, ['Selected$Book']],
    ['fragment selectedBook on Book { id }', { ...omit, typesPrefix: 'I' }, ['ISelected$Book']],
    ['query SelectedAuthor { book { id } }', omit, ['Selected$Author']],
    ['fragment SelectedBook on Book { id }', {}, ['Selected$BookFragment']],
    [
      'fragment SelectedBookFragment on Book { id }',
      { dedupeOperationSuffix: true },
      ['Selected$BookFragment'],
    ],
    ['query Selected { book { id } }', {}, ['Selected$Query', 'Selected$QueryVariables']],
    [
      'query Selected { book { id } }',
      { ...omit, operationResultSuffix: 'Film' },
      ['Selected$Film'],
    ],
    ['fragment SelectedWork on Work { id }', omit, ['Selected$Work', 'Selected$Work_Book']],
    ['fragment SelectedTypes on Book { id }', omit, ['SelectedTypes$']],
    [
      'query Selected { book { id } }',
      { ...keep, extractAllFieldsToTypes: true },
      ['Selected$Query', 'Selected$QueryVariables', 'Selected$Query_book_Book'],
    ],
    ['query selectBook { book { id } }', { addOperationExport: true }, ['select$Book']],
    ['query Books { book { id } } fragment SelectedFilm on Film { id }', {}, []],
  ])('%s with %j makes %j give way', async (documents, config, names) => {
    const plugins = ['typescript', 'typescript-operations', SELECTED];
    const generated = await generate(schema, config, { plugins, documents });
    expect(renamed(generated)).toEqual(names);
    expect(compile({ 'selections.ts': generated }, { noUnusedLocals: false })).toEqual([]);
  });

  test("typed-document-node's constants keep their names", async () => {
    const plugins = ['typescript-operations', 'typed-document-node', SELECTED];
    const documents = 'query select { book { id } } fragment selectFilm on Film { id }';
    const generated = await generate(schema, { ...omit, ...keep }, { plugins, documents });
    expect(renamed(generated)).toEqual(['select$Document', 'select$Film']);
    expect(compile({ 'selections.ts': generated }, LENIENT)).toEqual([]);
  });

  test('take no name where no plugin declares them', async () => {
    const output = {
      plugins: ['typescript', SELECTED],
      documents: 'fragment SelectedBook on Book { id }',
    };
    expect(renamed(await generate(schema, omit, output))).toEqual([]);
  });
});

describe('text from `add`', () => {
  const schema = 'type Query { id: ID }';
  const add = (content: string | string[], placement?: string) => ({ add: { content, placement } });
  const close = add('}', 'append');

  test.each([
    ['declare namespace Api', [add('declare namespace Api {'), SELECTED, close]],
    [
      'declare namespace Api',
      [SELECTED, add(['/* eslint-disable */', 'declare namespace Api', '{']), close],
    ],
    [
      'export declare namespace Api',
      [add('export declare namespace Api.V1 {', 'content'), SELECTED, close],
    ],
    ["declare module 'api'", [add("declare module 'api' {"), 'typescript', SELECTED, close]],
    ['declare global', [add('declare global { namespace Api {'), SELECTED, add('}}', 'append')]],
  ])('cannot wrap the output in %s', async (opening, plugins) => {
    await expect(generate(schema, {}, { plugins })).rejects.toThrow(
      `The "add" plugin wraps this output in "${opening}", which cannot hold functions. Give this plugin a file of its own under "generates".`,
    );
  });

  test.each([
    ['a namespace that holds code', [add('export namespace Api {'), SELECTED, close]],
    ['a closed block', [add("declare global { type Brace = '{' }"), SELECTED]],
    ['a comment', [add('// declare namespace Api {'), SELECTED]],
    [
      'a block closed above',
      [add('export declare namespace Api {'), add('}', 'content'), SELECTED],
    ],
    ['a block opened below', [SELECTED, add('export declare namespace Api {', 'content'), close]],
  ])('may be %s', async (_kind, plugins) => {
    const generated = await generate(schema, STRICT_OFFICIAL, { plugins });
    expect(compile({ 'selections.ts': generated }, WITH_ENUMS)).toEqual([]);
  });
});
