import { operationTree } from '@graphql-selected/runtime';
import { buildSchema } from 'graphql';
import { expect, test } from 'vitest';
import { execute, rootInfo } from './support/execute.js';
import { library, librarySdl } from './support/library.js';

test('it gives the whole operation from any resolver, with absent parts left out', () => {
  const { at } = execute(
    library,
    'mutation ($t: String!) { added: addBook(title: $t) { book { ... on Work { id } } } }',
    { t: 'Emma' },
  );
  expect(operationTree(at('added.book.id').info)).toStrictEqual({
    operation: 'mutation',
    fields: [
      {
        name: 'addBook',
        alias: 'added',
        arguments: { title: 'Emma' },
        fields: [{ name: 'book', fields: [{ name: 'id' }] }],
      },
    ],
  });
});

test('paths are by name, or with pathsByAlias by response key', () => {
  const info = rootInfo(library, '{ b: book { c: cover { url } } }');
  const deepest = (options: object) => operationTree(info, options).fields[0]!.fields![0]!.fields;
  expect(deepest({ includeFieldPath: true })).toEqual([{ name: 'url', path: 'book.cover.url' }]);
  expect(deepest({ pathsByAlias: true })).toEqual([{ name: 'url', path: 'b.c.url' }]);
});

test("includeDirectives gives those of all of a field's nodes, with coerced arguments", () => {
  const schema = buildSchema(`${librarySdl}
    directive @format(as: Order!, width: Int = 8) repeatable on FIELD directive @cached on FIELD`);
  const source = `query ($as: Order!) { book {
    id @format(as: $as) @format(as: NEWEST, width: 1) isbn id @cached id @skip(if: true)
  } }`;
  const info = rootInfo(schema, source, { as: 'OLDEST' });
  const directives = [
    { name: 'format', arguments: { as: 'OLDEST', width: 8 } },
    { name: 'format', arguments: { as: 'NEWEST', width: 1 } },
    { name: 'cached' },
  ];
  expect(operationTree(info, { includeDirectives: true }).fields[0]!.fields).toStrictEqual([
    { name: 'id', directives },
    { name: 'isbn' },
  ]);
  expect(operationTree(info).fields[0]!.fields).toStrictEqual([{ name: 'id' }, { name: 'isbn' }]);
});

test.each([
  ['works { ... on Result { __typename } }', [undefined]],
  ['works { __typename ... on Result { __typename } }', [undefined]],
  ['works { ... on Result { ... on Work { id } } }', [undefined]],
  ['search { ... on Work { ... on Result { __typename } } }', ['Work']],
  ['book { creator { ... on Person { ... on Result { __typename } } } }', [undefined]],
  ['works { creator { ... on Result { __typename } } }', ['Result']],
])('a union is a fragmentType only where it narrows: %s', (fields, expected) => {
  let level = operationTree(rootInfo(library, `{ ${fields} }`)).fields;
  while (level[0]!.fields) level = level[0]!.fields;
  expect(level.map(({ fragmentType }) => fragmentType)).toEqual(expected);
});
