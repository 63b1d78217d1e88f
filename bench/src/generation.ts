// Time and peak memory of the graphql-codegen CLI with this plugin, and with the official two.
import { statSync } from 'node:fs';
import { githubSchema, multiplied } from './generation/github-schema.js';
import { againstTarget, inRounds } from './generation/rounds.js';
import {
  OFFICIAL,
  OURS,
  ScratchProject,
  type GenerationCost,
} from './generation/scratch-project.js';
import { mean } from './statistics.js';

const project = new ScratchProject();
const schema = githubSchema();
// The least that any plugin which prints with ts-morph can cost.
project.write('loads-ts-morph.cjs', "require('ts-morph'); exports.plugin = () => '// Nothing.';");

function measure(label: string, times: number, rounds: number): GenerationCost {
  project.write('schema.graphql', multiplied(schema, times));
  const contenders = {
    idle: () => project.generate('idle.ts', [{ add: { content: '// Nothing.' } }]),
    floor: () => project.generate('floor.ts', ['./loads-ts-morph.cjs']),
    ours: () => project.generate('ours.ts', OURS),
    official: () => project.generate('official.ts', OFFICIAL),
  };
  // Peak memory falls in clusters some 35 MB apart, between which a median jumps.
  const { idle, floor, ours, official } = inRounds(rounds, contenders, mean);
  const row = (
    name: string,
    { seconds, pluginSeconds, megabytes }: GenerationCost,
    file: string,
  ): string => {
    const size = statSync(project.path(file)).size / 2 ** 20;
    return `| ${name} | ${seconds.toFixed(2)} s | ${pluginSeconds.toFixed(2)} s | ${megabytes.toFixed(0)} MB | ${size.toFixed(1)} MB |`;
  };

  console.log(`
### ${label} (mean of ${rounds})

| plugins | time | of that, running the plugins | peak memory | output |
| --- | --- | --- | --- | --- |
${row('none: the CLI loading the schema', idle, 'idle.ts')}
${row('one that only loads ts-morph', floor, 'floor.ts')}
${row('graphql-selected', ours, 'ours.ts')}
${row('typescript + typescript-resolvers', official, 'official.ts')}
| ours to theirs (target for time: at most 1×) | ${againstTarget(ours.seconds / official.seconds)} | ${againstTarget(ours.pluginSeconds / official.pluginSeconds)} | ${(ours.megabytes / official.megabytes).toFixed(2)}× | |`);
  return ours;
}

console.log('## Generation\n\nEach run is the whole CLI, in a new process.');
const once = measure("GitHub's schema", 1, 21);
const tenfold = measure("Ten copies of GitHub's schema", 10, 3);
console.log(
  `\nTen times the schema: time ${againstTarget(tenfold.seconds / once.seconds, 10)} (target: at most 10×),`,
  `peak memory ${(tenfold.megabytes / once.megabytes).toFixed(2)}×.`,
);
