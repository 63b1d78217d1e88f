import { readFileSync } from 'node:fs';
import { buildClientSchema } from 'graphql';
import { expect, test } from 'vitest';
import { check } from './support/compile.js';
import { generate } from './support/generate.js';
import { infoOf, load } from './support/run.js';

// The package's `exports` hides the file.
const file = new URL('../../../node_modules/@octokit/graphql-schema/schema.json', import.meta.url);
const schema = buildClientSchema(JSON.parse(readFileSync(file, 'utf8')));
const generated = await generate(schema, { scalars: { DateTime: 'string' } });

test("GitHub's schema compiles", () => {
  const errors = check(
    generated,
    `import { find } from '@graphql-selected/runtime';
    declare const node: g.SelectedNode;
    const since = find(node, '$on.Repository.issues').map(({ args }) => args.filterBy?.since);
    same<typeof since, (string | null | undefined)[]>(true);`,
  );
  expect(errors).toEqual([]);
});

test("GitHub's schema runs", () => {
  const { select } = load(generated);
  const info = infoOf(
    schema,
    '{ node(id: "1") { ... on Repository { issues(first: 5, states: OPEN) { totalCount } } } }',
  );
  expect(Object.keys(select).length).toBeGreaterThan(1000);
  expect(select.Node(info).$on.Repository.issues[0].args).toEqual({ first: 5, states: ['OPEN'] });
});
