import { readFileSync } from 'node:fs';
import { buildClientSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { check, programOf, ROOT } from './support/compile.js';
import { edit } from './support/editor.js';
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

describe('a typed path, ten fields deep through cycles', () => {
  const files = { 'selections.ts': generated };
  const start = 'issues.nodes.author.$on.User.repositories.nodes.pullRequests.nodes.commits.nodes';
  const withRepository = (code: string) => `import { find, has } from '@graphql-selected/runtime';
    declare const repository: import('./selections.js').SelectedRepository;
    void [find, has, repository];
    ${code}`;

  /** The errors of that code alone, and how many types the compiler instantiated for it. */
  function checkUse(code: string) {
    // By default the compiler cuts a message short after a few choices of this length.
    const options = { noErrorTruncation: true };
    const program = programOf({ ...files, 'use.ts': withRepository(code) }, options);
    const errors = program.getSemanticDiagnostics(program.getSourceFile(`${ROOT}/use.ts`));
    return {
      errors: errors.map(({ messageText }) => messageText),
      instantiations: program.getInstantiationCount(),
    };
  }

  test('gives typed arguments, without building the union of all paths', () => {
    const { errors, instantiations } = checkUse(`
      const first = find(repository, '${start}.commit.history')[0]?.args.first;
      same<typeof first, number | null | undefined>(true);`);
    expect(errors).toEqual([]);
    expect(instantiations).toBeLessThan(4000);
  });

  test.each([
    ['its last segment', `${start}.comit`, `"${start}.commit"`],
    ['a segment on the way', `${start}.comit.history`, `"${start}.commit"`],
    ['a possible type', 'issues.nodes.author.$on.Usr.login', '"issues.nodes.author.$on.User"'],
  ])('fails on a typo in %s, and shows the choices there', (_where, path, choice) => {
    const { errors } = checkUse(`has(repository, '${path}');`);
    expect(errors).toEqual([expect.stringContaining(choice)]);
  });

  test('completes the next segment, and no further', () => {
    const offered = edit(files, `has(select.Repository(info), '${start}.|')`).names();
    const fields = ['__typename', 'commit', 'id', 'pullRequest', 'resourcePath', 'url'];
    // An editor shows only those that match what is typed so far.
    const shown = offered.filter((name) => name.startsWith('issues.'));
    expect(shown).toEqual(fields.map((field) => `${start}.${field}`));
  });
});
