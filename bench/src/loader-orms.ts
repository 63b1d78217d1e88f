// The loader on each ORM, beside hand-written DataLoader resolvers and the ORM's own eager loading.
// Each ORM is a file loader-orms/on-<name>.ts. Name some to run only those.
import { readdirSync } from 'node:fs';
import { againstTarget } from './generation/rounds.js';
import { DATALOADER, EAGER, LOADER } from './loader-orms/contenders.js';
import type { OrmModule } from './loader-orms/contenders.js';
import { copyToMongodb } from './loader-orms/mongodb.js';
import { COMMENTS_EACH, POSTS_EACH } from './orm/blog.js';
import { openDatabase } from './orm/database.js';
import type { Database } from './orm/database.js';
import { formatMeasurement, measure } from './orm/measure.js';
import type { Measurement } from './orm/measure.js';
import { pairedRatio, roundsToTime } from './statistics.js';
import { printRow } from './table.js';

const SIZES = [
  { limit: 20, rounds: roundsToTime(201) },
  { limit: 1000, rounds: roundsToTime(15) },
];

const ORMS = readdirSync(new URL('loader-orms', import.meta.url)).flatMap(
  (file) => /^on-(.+)\.ts$/.exec(file)?.[1] ?? [],
);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : ORMS;
const unknown = chosen.find((name) => !ORMS.includes(name));
if (unknown !== undefined) {
  console.error(`There is no ORM "${unknown}". Allowed: ${ORMS.join(', ')}.`);
  process.exit(2);
}

console.log(
  `Users with ${POSTS_EACH} posts each and ${COMMENTS_EACH} comments on each post. ` +
    `Medians of ${SIZES.map(({ rounds }) => rounds).join(' and ')} shuffled rounds of whole executions.`,
);
const postgres = await openDatabase(process.env['BENCH_DATABASE_URL']);
try {
  for (const name of chosen) {
    const orm = (await import(`./loader-orms/on-${name}.js`)) as OrmModule;
    const mongodb = orm.server === 'mongodb' ? await copyToMongodb(postgres) : undefined;
    await compare(name, orm, mongodb ?? postgres).finally(mongodb?.close);
  }
} finally {
  await postgres.close();
}

async function compare(name: string, orm: OrmModule, database: Database): Promise<void> {
  const contenders = await orm.connect(database.url);
  console.log(`\n### ${name}, on ${database.name}\n`);
  printRow(['users', LOADER, DATALOADER, EAGER, `against ${DATALOADER}`, 'against the better']);
  printRow(['---:', '---:', '---:', '---:', '---', '---']);
  try {
    for (const { limit, rounds } of SIZES) {
      printResults(limit, await measure(contenders, rounds, () => ({ limit })));
    }
  } finally {
    await contenders.close();
  }
}

function printResults(users: number, results: readonly Measurement[]): void {
  const ordered = [LOADER, DATALOADER, EAGER].map(
    (name) => results.find((result) => result.name === name) as Measurement,
  );
  const [loader, batched, eager] = ordered;
  const against = (other: Measurement): number =>
    pairedRatio(loader.milliseconds, other.milliseconds);
  printRow([
    users,
    ...ordered.map(
      (result) => `${formatMeasurement(result)} statement${result.statements === 1 ? '' : 's'}`,
    ),
    againstTarget(against(batched)),
    againstTarget(Math.max(against(batched), against(eager)), 1.2),
  ]);
}
