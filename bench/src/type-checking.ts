// What the generated code for GitHub's schema costs the compiler and the editor.
import { printSchema } from 'graphql';
import ts from 'typescript';
import { githubSchema } from './generation/github-schema.js';
import { againstTarget, inRounds } from './generation/rounds.js';
import { OFFICIAL, OURS, ScratchProject, type Cost } from './generation/scratch-project.js';
import { roundsToTime } from './statistics.js';
import { completionTimer } from './type-checking/completions.js';
import { resolverMaps } from './type-checking/resolver-maps.js';
import { typedPaths } from './type-checking/typed-paths.js';

const PATHS = 100;
const RESOLVERS = 100;
const ROUNDS = roundsToTime(3);
const WITH_SELECTIONS_TARGET = 1.2;
const COMPLETION_TARGET_MS = 50;

const compilerOptions = {
  target: 'es2022',
  lib: ['es2022'],
  module: 'nodenext',
  types: [],
  strict: true,
  skipLibCheck: true,
  noEmit: true,
};

const schema = githubSchema();
const project = new ScratchProject();
project.write('schema.graphql', printSchema(schema));
project.generate('ours.ts', OURS);
project.generate('official.ts', OFFICIAL);
project.generate(
  'strict.ts',
  OURS.map((plugin) => ({ [plugin]: { strictSelections: true } })),
);
project.write('paths.ts', typedPaths(schema, PATHS));
for (const [name, text] of Object.entries(resolverMaps(schema, RESOLVERS))) {
  project.write(`${name}.ts`, text);
}

function tsc(file: string): Cost {
  project.write('tsconfig.json', JSON.stringify({ compilerOptions, files: [file] }));
  return project.run('typescript/lib/tsc.js');
}

const { ours, official, plain, typed, satisfying, assignedBack } = inRounds(ROUNDS, {
  ours: () => tsc('paths.ts'),
  official: () => tsc('official.ts'),
  plain: () => tsc('plain.ts'),
  typed: () => tsc('typed.ts'),
  satisfying: () => tsc('satisfying.ts'),
  assignedBack: () => tsc('assignedBack.ts'),
});
const row = (name: string, { seconds, megabytes }: Cost): string =>
  `| ${name} | ${seconds.toFixed(2)} s | ${megabytes.toFixed(0)} MB |`;
const toPlain = ({ seconds }: Cost): string =>
  againstTarget(seconds / plain.seconds, WITH_SELECTIONS_TARGET);

console.log(`## Type-checking

GitHub's schema and TypeScript ${ts.version}. Strict \`tsc\` in a new process, median of ${ROUNDS}.

| checked | time | peak memory |
| --- | --- | --- |
${row(`graphql-selected's output and ${PATHS} typed paths`, ours)}
${row('the output of typescript + typescript-resolvers', official)}
| ours to theirs (target: at most 1×) | ${againstTarget(ours.seconds / official.seconds)} | |

| ${RESOLVERS} resolvers, with the generated files | time | peak memory | to plain (target: at most ${WITH_SELECTIONS_TARGET}×) |
| --- | --- | --- | --- |
${row('`Resolvers`, with accessors', plain)} |
${row('`WithSelections` and `strictSelections`', typed)} ${toPlain(typed)} |
${row('the same through `satisfies`, assigned to `Resolvers`', satisfying)} ${toPlain(satisfying)} |
${row('the same as an annotation, assigned to `Resolvers`', assignedBack)} ${toPlain(assignedBack)} |

| warm completion, after an edit | median | to the target of ${COMPLETION_TARGET_MS} ms |
| --- | --- | --- |`);

const timeCompletion = completionTimer(project, compilerOptions);
for (const [code, expected] of [
  ['select.|', 'Repository'],
  ['select.Repository(info).|', 'issues'],
  ['select.Repository(info).issues?.[0].args.|', 'first'],
  ['select.Node(info).$on.|', 'Issue'],
  ["has(select.Repository(info), 'issues.nodes.author.|')", 'issues.nodes.author.login'],
] as const) {
  const ms = timeCompletion(code, expected);
  const shown = code.replace('|', '');
  console.log(
    `| \`${shown}\` | ${ms.toFixed(1)} ms | ${againstTarget(ms / COMPLETION_TARGET_MS)} |`,
  );
}
