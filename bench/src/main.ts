// Runs each suite in a process of its own. Name some to run only those: `npm run bench -- lookahead`.
import { spawnSync } from 'node:child_process';
import { cpus, totalmem } from 'node:os';
import { fileURLToPath } from 'node:url';

const SUITES = [
  'lookahead',
  'footprint',
  'generation',
  'type-checking',
  'shop',
  'load',
  'typeorm',
  'orm',
  'loader',
  'loader-orms',
  'loader-types',
];

const words = process.argv.length > 2 ? process.argv.slice(2) : SUITES;
// Beside `loader-orms`, a word that is no suite names an ORM.
const orms = words.includes('loader-orms') ? words.filter((word) => !SUITES.includes(word)) : [];
const chosen = words.filter((word) => !orms.includes(word));
const unknown = chosen.find((name) => !SUITES.includes(name));
if (unknown !== undefined) {
  console.error(`There is no suite "${unknown}". Allowed: ${SUITES.join(', ')}.`);
  process.exit(2);
}

const gigabytes = Math.round(totalmem() / 2 ** 30);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${gigabytes} GB`);

for (const suite of chosen) {
  console.log(`\n# ${suite}\n`);
  const file = fileURLToPath(new URL(`${suite}.ts`, import.meta.url));
  const args = ['--expose-gc', '--import=tsx', file, ...(suite === 'loader-orms' ? orms : [])];
  const { status } = spawnSync(process.execPath, args, {
    env: { ...process.env, NODE_ENV: 'production' },
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
