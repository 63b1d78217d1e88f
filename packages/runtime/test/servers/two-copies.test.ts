// An application can load the runtime twice: as ESM and as CommonJS, or in two versions.
import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import * as ours from '@graphql-selected/runtime';
import { resolveInfo } from '@graphql-selected/runtime/testing';
import * as otherGraphQL from 'graphql-17';
import { expect, onTestFinished, test } from 'vitest';
import { rootInfo } from '../support/execute.js';
import { library, names } from '../support/library.js';

const require = createRequire(import.meta.url);
const dist = fileURLToPath(new URL('../../dist', import.meta.url));
const STATE = 'graphql-selected/state/3';
const source = '{ book { id a: cover { url } b: cover { width } reviews(first: 1) { stars } } }';

/** The built package, as a version that keeps its state under another symbol. */
function otherVersion(symbol: string): typeof ours {
  const folder = mkdtempSync(fileURLToPath(new URL('../../node_modules/.other-', import.meta.url)));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(dist, folder, { recursive: true });
  for (const name of readdirSync(folder).filter((name) => name.endsWith('.cjs'))) {
    writeFileSync(
      `${folder}/${name}`,
      readFileSync(`${dist}/${name}`, 'utf8').replace(STATE, symbol),
    );
  }
  return require(`${folder}/index.cjs`);
}

test("the ESM and CommonJS builds read each other's selections", () => {
  const commonJs: typeof ours = require(`${dist}/index.cjs`);
  expect(commonJs.has).not.toBe(ours.has);
  for (const [maker, reader] of [
    [ours, commonJs],
    [commonJs, ours],
  ] as const) {
    const book = maker.selectionOf(rootInfo(library, source));
    expect(reader.has(book, 'cover.width')).toBe(true);
    expect(names(reader.merge(book['cover']))).toEqual(['url', 'width']);
    expect(reader.selectionKey(book)).toBe(maker.selectionKey(book));
  }
});

test.each(['graphql-selected', 'graphql-selected/state/2'])(
  'a version with the symbol %s works on the same request, and its selections are refused',
  (symbol) => {
    const other = otherVersion(symbol);
    const info = rootInfo(library, source);
    for (const [maker, reader] of [
      [ours, other],
      [other, ours],
    ] as const) {
      const book = maker.selectionOf(info);
      expect(maker.has(book, 'cover.width')).toBe(true);
      const fix =
        'got a selection from another version of @graphql-selected/runtime: install only one.';
      expect(() => reader.has(book, 'id')).toThrow(`has() ${fix}`);
      expect(() => reader.only(book['cover']![0])).toThrow(`only() ${fix}`);
      expect(() => reader.merge(book['cover'])).toThrow(`merge() ${fix}`);
    }
  },
);

test('a schema from another copy of graphql is refused with the cause', () => {
  const schema = otherGraphQL.buildSchema('type Book { id: ID } type Query { book: Book }');
  const source = '{ book { id } }';
  let info: never;
  const book = (_args: unknown, _context: unknown, given: never) => void (info = given);
  otherGraphQL.graphqlSync({ schema, source, rootValue: { book } });

  const message = /^graphql is loaded twice: .* keep one version/;
  expect(() => ours.selectionOf(info)).toThrow(message);
  expect(() => ours.operationTree(info)).toThrow(message);
  expect(() => resolveInfo({ schema: schema as never, source, path: 'book' })).toThrow(message);
});

test('the layout of the state is that of its number: a change to either needs one to the other', () => {
  const withGuard = '{ book { ...Id } } fragment Id on Book { id }';
  const book = ours.selectionOf(rootInfo(library, withGuard));
  const { plan, request } = Reflect.get(book, Symbol.for(STATE));
  const [field] = plan.fields;
  const { level } = plan;
  const parts = [
    request,
    level.cache,
    level,
    plan,
    plan.guards[0],
    field,
    field.parts[0],
    field.variant,
    level.type,
  ];
  expect([...parts, level.type.schemaFacts].map((part) => Object.keys(part).join(' ')))
    .toMatchInlineSnapshot(`
    [
      "fragments variables selections cache rootValue",
      "schemaFacts levels budget",
      "cache type sources isCombined listing plans views returnType",
      "level guards fields answers",
      "read value",
      "level variant alias parts readArguments childLevel sharedEntry hasEarlierAlias",
      "node variant parentTypes type resultTypes isDeferred",
      "parentType definition name type isList args parentTypes parentTypesByResult",
      "schemaFacts definition name isObject isComposite fields hasJsonField possibleTypes possibleTypeNames variants",
      "schema types nextBit",
    ]
  `);
});
