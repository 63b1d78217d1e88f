import { buildSchema } from 'graphql';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { check, compile, WITH_ENUMS } from './support/compile.js';
import { fixture, generate, OFFICIAL, SELECTED, STRICT_OFFICIAL } from './support/generate.js';
import { infoOf, load } from './support/run.js';

const objects = (...names: string[]) => names.map((name) => `type ${name} { id: ID }`).join('\n');

const exported = (generated: string) =>
  [...generated.matchAll(/^export \w+ ([\w$]+)/gm)].map((match) => match[1]);

test('select has every exact name of the awkward schema', async () => {
  const schema = buildSchema(fixture('awkward.graphql'));
  const { select } = load(await generate(schema));
  const info = infoOf(
    schema,
    '{ anything { ... on user { id } ... on import { class } ... on Record { constructor } } }',
  );
  expect(Object.keys(select.user(info))).toEqual(['id']);
  expect(Object.keys(select.User(info))).toEqual([]);
  expect(select.import(info).class[0].args).toEqual({ function: true });
  expect(select.Record(info).constructor[0].name).toBe('constructor');
});

describe('naming options', () => {
  const schema = `enum http_verb { GET } type URLInfo { f(verb: http_verb): Int }`;

  test.each([
    [{}, 'Http_Verb SelectedUrlInfo SelectedTypes Selected selectUrlInfo select'],
    [
      { namingConvention: 'keep' },
      'http_verb SelectedURLInfo SelectedTypes Selected selectURLInfo select',
    ],
    [
      { namingConvention: 'change-case-all#upperCase' },
      'HTTP_VERB SelectedURLINFO SelectedTypes Selected selectURLINFO select',
    ],
    [
      { namingConvention: { transformUnderscore: true } },
      'HttpVerb SelectedUrlInfo SelectedTypes Selected selectUrlInfo select',
    ],
    [
      { namingConvention: (name: string) => `X${name}` },
      'Xhttp_Xverb SelectedXURLInfo SelectedTypes Selected selectXURLInfo select',
    ],
    [
      { namingConvention: { typeNames: 'change-case-all#kebabCase' } },
      'Enum$http_verb Selected$URLInfo SelectedTypes Selected select$URLInfo select',
    ],
    [
      { typesPrefix: 'I', typesSuffix: 'T' },
      'IHttp_VerbT ISelectedUrlInfoT ISelectedTypesT ISelectedT selectUrlInfo select',
    ],
    [
      { typesPrefix: 'I', typesSuffix: 'T', enumPrefix: false, enumSuffix: false },
      'Http_Verb ISelectedUrlInfoT ISelectedTypesT ISelectedT selectUrlInfo select',
    ],
  ])('%j', async (config, names) => {
    const generated = await generate(schema, config);
    expect(exported(generated).join(' ')).toBe(names);
    expect(check(generated, 'void g.select.URLInfo;')).toEqual([]);
  });
});

describe('collisions', () => {
  test('the name that needs no conversion wins, and then the first', async () => {
    const names = exported(await generate(objects('apiKey', 'APIKey', 'ApiKey')));
    expect(names).toEqual(
      expect.arrayContaining([
        'SelectedApiKey',
        'Selected$APIKey',
        'Selected$apiKey',
        'select$apiKey',
      ]),
    );
    expect(exported(await generate(objects('url', 'URL'))).slice(0, 2)).toEqual([
      'SelectedUrl',
      'Selected$url',
    ]);
  });

  test('an input or enum gives way to the names of selections', async () => {
    const generated = await generate(`
      input SelectedQuery { a: Int } enum Selected { A }
      type Query { f(a: SelectedQuery, b: Selected): Int }`);
    expect(exported(generated).slice(0, 3)).toEqual([
      'Enum$Selected',
      'Input$SelectedQuery',
      'SelectedQuery',
    ]);
  });

  test('an input may be named like any TypeScript keyword', async () => {
    const { FirstKeyword, LastKeyword } = ts.SyntaxKind;
    const words = ['globalThis', 'eval', 'arguments'];
    for (let kind = FirstKeyword; kind <= LastKeyword; kind++) words.push(ts.tokenToString(kind)!);
    const schema = `${words.map((word) => `input ${word} { ${word}: ${word}, all: [${word}!] }`).join('\n')}
      type Query { f(${words.map((word) => `${word}: ${word}!`).join()}): Int }`;
    const assertions = words.map(
      (word) => `same<keyof ArgsOf<g.SelectedQuery['f']>['${word}'], '${word}' | 'all'>(true);`,
    );
    const generated = await generate(schema, { namingConvention: 'keep' });
    expect(check(generated, assertions.join('\n'))).toEqual([]);
  });

  test.each([
    ['a type', objects('User', 'SelectedUser'), {}, 'Selected$User'],
    [
      'an arguments type',
      `type SelectedTeam { role(a: ID): ID } ${objects('TeamRoleArgs')}`,
      {},
      'Selected$TeamRoleArgs',
    ],
    ['a resolvers type', objects('UserResolvers', 'SelectedUser'), {}, 'Selected$UserResolvers'],
    [
      'a scalar config',
      `scalar SelectedA ${objects('AScalarConfig')}`,
      {},
      'Selected$AScalarConfig',
    ],
    [
      'a mapper',
      objects('User'),
      { mappers: { User: './models.js#SelectedUser' } },
      'Selected$User',
    ],
    ['the index', objects('SelectedTypes', 'Selected'), {}, 'SelectedTypes$'],
    ['an enum', `enum selectA { A } ${objects('A')}`, { namingConvention: 'keep' }, 'select$A'],
    ['`select`', `enum select { A } ${objects('A')}`, { namingConvention: 'keep' }, 'select$'],
  ])('ours gives way to %s of the official plugins', async (_kind, schema, config, name) => {
    const plugins = [...OFFICIAL, SELECTED];
    const generated = await generate(schema, { ...config, useTypeImports: true }, { plugins });
    expect(exported(generated)).toContain(name);
    const files = {
      'selections.ts': generated,
      'models.ts': 'export type SelectedUser = { id: 1 };',
    };
    expect(compile(files, WITH_ENUMS)).toEqual([]);
  });

  test('the awkward schema adds no error to those of the official plugins', async () => {
    // Their output does not compile with types named `Array` and `Record`, whatever is beside it.
    const schema = fixture('awkward.graphql');
    const errorsOf = async (plugins: string[]) =>
      compile({ 'selections.ts': await generate(schema, STRICT_OFFICIAL, { plugins }) });
    expect(await errorsOf([...OFFICIAL, SELECTED])).toEqual(await errorsOf(OFFICIAL));
  });
});
