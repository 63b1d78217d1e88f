import fc from 'fast-check';
import { buildSchema, isCompositeType, validateSchema } from 'graphql';
import { expect, test } from 'vitest';
import { awkwardConfig, awkwardSchema } from './support/awkward-schemas.js';
import { BUNDLER, compile, compiling, type Files } from './support/compile.js';
import { generate, OFFICIAL, SELECTED, STRICT_OFFICIAL } from './support/generate.js';
import { load } from './support/run.js';

// For a longer search: PROPERTY_SEED=7 PROPERTY_RUNS=2000 npx vitest run any-schema
const seed = Number(process.env.PROPERTY_SEED ?? 20_260_101);
const numRuns = Number(process.env.PROPERTY_RUNS ?? 80);

// One program holds every sample, which is far quicker than compiling each.
const samples = fc
  .sample(fc.tuple(awkwardSchema, awkwardConfig), { seed, numRuns })
  .map(([sdl, config], index) => ({ file: `${index}.ts`, schema: buildSchema(sdl), config }));

test('the samples are valid schemas', () => {
  expect(samples.flatMap(({ schema }) => validateSchema(schema))).toEqual([]);
});

test('alone, any schema compiles and `select` has each exact name', async () => {
  const files: Files = {};
  for (const { file, schema, config } of samples) {
    const generated = await generate(schema, config);
    const names = Object.values(schema.getTypeMap())
      .filter((type) => isCompositeType(type) && !type.name.startsWith('__'))
      .map(({ name }) => name);
    expect(Object.keys(load(generated).select)).toEqual(names.sort());

    files[file] = generated;
    files[`use-${file}`] = `import { select } from './${file.replace('.ts', '.js')}';
      ${names.map((name) => `void select.${name}(null!).__typename?.[0].key;`).join('\n')}`;
  }
  expect(compile(files)).toEqual([]);
  expect(compile(files, BUNDLER)).toEqual([]);
});

test('beside the official plugins, any schema compiles for which their output does', async () => {
  const theirs: Files = {};
  const combined: Files = {};
  for (const { file, schema, config } of samples) {
    const shared = { ...config, ...STRICT_OFFICIAL };
    const official = await generate(schema, shared, { plugins: OFFICIAL }).catch(() => undefined);
    if (official === undefined) continue;
    theirs[file] = official;
    combined[file] = await generate(schema, shared, { plugins: [...OFFICIAL, SELECTED] });
  }

  const sound = compiling(theirs);
  const expected = Object.entries(combined).filter(([file]) => file in sound);
  expect(expected.length).toBeGreaterThan(numRuns / 5);
  expect(compile(Object.fromEntries(expected))).toEqual([]);
});
