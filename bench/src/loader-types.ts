// What the loader's types cost the compiler on a large Prisma schema, beside plain `findMany` calls.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { generate } from '@graphql-codegen/cli';
import ts from 'typescript';
import { generatePrismaClients, prismaClientsOf } from '../../matrix/src/prisma.js';
import { MATRIX, REPOSITORY } from '../../matrix/src/run.js';
import { againstTarget, inRounds } from './generation/rounds.js';
import { installPrisma } from './loader/on-prisma.js';
import { graphqlSchema, MODELS, prismaSchema, programs } from './loader-types/large-schema.js';
import { roundsToTime } from './statistics.js';
import { printHeader, printRow } from './table.js';

const ROUNDS = roundsToTime(5);
const TARGET = 2;

// Inside the matrix, which has Prisma.
const folder = join(MATRIX, 'generated', 'loader-types');
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, 'large.prisma'), prismaSchema());

installPrisma();
const prismaSchemas = [relative(REPOSITORY, join(folder, 'large.prisma'))];
const run = { name: 'loader-types', files: [], prismaSchemas };
generatePrismaClients(run);
await generate({
  schema: graphqlSchema(),
  silent: true,
  generates: { [join(folder, 'selections.ts')]: { plugins: ['@graphql-selected/codegen-plugin'] } },
});
const client = relative(folder, prismaClientsOf(run)['#prisma/large']).replace(/\.ts$/, '.js');
for (const [name, text] of Object.entries(programs(`./${client}`))) {
  writeFileSync(join(folder, `${name}.ts`), text);
}

const { plain, ...loaders } = inRounds(ROUNDS, {
  plain: () => check('plain'),
  'root calls': () => check('unmapped'),
  'root calls and a full mapping': () => check('mapped'),
});
console.log(`${MODELS} models and TypeScript ${ts.version}, median of ${ROUNDS}.\n`);
printHeader(`one call for each model (at most ${TARGET}×)`, ['checking', 'instantiations']);
printRow(['`findMany`', `${plain.seconds.toFixed(2)} s`, plain.instantiations]);
for (const [name, { seconds, instantiations }] of Object.entries(loaders)) {
  printRow([
    name,
    `${seconds.toFixed(2)} s, ${againstTarget(seconds / plain.seconds, TARGET)}`,
    `${instantiations}, ${againstTarget(instantiations / plain.instantiations, TARGET)}`,
  ]);
}

/** Parsing is left out, since it is the same for both and would hide the difference. */
function check(name: string): { seconds: number; instantiations: number } {
  const program = ts.createProgram([join(folder, `${name}.ts`)], {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    types: [],
    strict: true,
    skipLibCheck: true,
  });
  program.getTypeChecker();
  const start = performance.now();
  const [problem] = program.getSemanticDiagnostics();
  const seconds = (performance.now() - start) / 1000;
  if (problem) throw new Error(ts.flattenDiagnosticMessageText(problem.messageText, '\n'));
  return { seconds, instantiations: program.getInstantiationCount() };
}
