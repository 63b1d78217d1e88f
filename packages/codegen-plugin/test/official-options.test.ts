import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, compiling, LENIENT, type Files } from './support/compile.js';
import { generate, SELECTED } from './support/generate.js';
import { DOCUMENTS, MODULE, officialSetup, SCHEMA } from './support/official-options.js';

// For a longer search: PROPERTY_SEED=7 PROPERTY_RUNS=1000 npx vitest run official-options
const seed = Number(process.env.PROPERTY_SEED ?? 20_260_101);
const numRuns = Number(process.env.PROPERTY_RUNS ?? 60);

type Setup = typeof officialSetup extends fc.Arbitrary<infer Generated> ? Generated : never;

/** The options under which docs/configuration.md says that `args` may not fit `…Args`. */
function deniesWhatArrives({ config }: Setup) {
  const { avoidOptionals, maybeValue = 'T | null', inputMaybeValue = maybeValue } = config;
  return (
    avoidOptionals === true ||
    ['inputValue', 'object'].some((part) => part in Object(avoidOptionals)) ||
    !String(inputMaybeValue).includes('null') ||
    'directiveArgumentAndInputFieldMappings' in config
  );
}

/** Uses our types together with theirs, wherever they export any. */
function usage(setup: Setup, theirs: string, types: string, selections: string) {
  const exported = (name: string) =>
    new RegExp(`^export \\w+ ((?:I|Selected)?${name}(?:Type|_)?)\\b`, 'im').exec(theirs)?.[1];
  const args = exported('Query_?find_?Args');
  const resolvers = exported('Resolvers');
  const index = `${setup.config.typesPrefix ?? ''}SelectedTypes${setup.config.typesSuffix ?? ''}`;
  return [
    `import type { WithSelections } from '@graphql-selected/runtime';
    import type * as t from './${types}.js';
    import * as g from './${selections}.js';
    const { find } = g.select.Query(null!);`,
    args && !deniesWhatArrives(setup) && `fits<ArgsOf<typeof find>, t.${args}>();`,
    resolvers && `fits<WithSelections<t.${resolvers}, g.${index}>, t.${resolvers}>();`,
  ]
    .filter(Boolean)
    .join('\n');
}

test("whenever the official plugins' output compiles alone, it compiles with ours", async () => {
  // A file that exports nothing cannot be a typesModule, and nor can one without schema types.
  const samples = fc.sample(officialSetup, { seed, numRuns }).map((setup) => ({
    ...setup,
    inOneFile:
      setup.inOneFile || 'noExport' in setup.config || !setup.plugins.includes('typescript'),
  }));
  // The official plugins write to their config.
  const output = ({ config, version }: Setup, plugins: string[], more = {}) =>
    generate(
      SCHEMA,
      { ...structuredClone(config), ...more },
      { plugins, version, documents: DOCUMENTS },
    );

  const theirs: Files = {};
  for (const [index, setup] of samples.entries()) {
    const official = await output(setup, setup.plugins).catch(() => undefined);
    if (official !== undefined) theirs[`${index}-types.ts`] = `${official}\nexport {};`;
  }
  const sound = compiling({ ...theirs, 'mine.ts': MODULE }, LENIENT);
  expect(Object.keys(sound).length).toBeGreaterThan(numRuns / 2);

  const files: Files = { 'mine.ts': MODULE };
  for (const [index, setup] of samples.entries()) {
    const official = sound[`${index}-types.ts`];
    if (official === undefined) continue;
    const ours = `${index}-selections`;
    const types = setup.inOneFile ? ours : `${index}-types`;
    files[`${types}.ts`] = official;
    files[`${ours}.ts`] = await (
      setup.inOneFile
        ? output(setup, [...setup.plugins, SELECTED])
        : output(setup, [SELECTED], { typesModule: `./${types}.js` })
    ).catch((error) => `generationFailed(${JSON.stringify(error.message)});`);
    files[`${index}-usage.ts`] = usage(setup, official, types, ours);
  }
  const errors = compile(files, LENIENT).map(
    (error) => `${JSON.stringify(samples[parseInt(error)])}\n${error}`,
  );
  expect(errors).toEqual([]);
});
