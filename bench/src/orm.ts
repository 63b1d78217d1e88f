import {
  BY_HAND_PREPARED,
  COMMENTS_EACH,
  LOOKUPS,
  OURS_PREPARED,
  POSTS_EACH,
  USERS,
} from './orm/blog.js';
import { openDatabase } from './orm/database.js';
import { timeNestedFilters } from './orm/films.js';
import { LOOKUP_ROUNDS, measure, SIZES } from './orm/measure.js';
import type { Measurement } from './orm/measure.js';
import { lookupsOnDrizzle, onDrizzle } from './orm/on-drizzle.js';
import { onOrchid } from './orm/on-orchid.js';
import { median } from './statistics.js';

/** One column of a table. */
interface Case {
  readonly title: string;
  /** The most time that we mean to take, as a multiple of the hand-written prepared query's. */
  readonly target: number;
  readonly results: readonly Measurement[];
}

const database = await openDatabase(process.env['BENCH_DATABASE_URL']);
console.log(
  `Three levels, from ${USERS} users with ${POSTS_EACH} posts each and ${COMMENTS_EACH} comments on each post. ` +
    `Whole executions on ${database.name}, through node-postgres. ` +
    `Medians of ${SIZES.map(({ rounds }) => rounds).join(', ')} shuffled rounds, or ${LOOKUP_ROUNDS} for a lookup, and their multiples of the first row.`,
);
try {
  for (const [orm, connect] of Object.entries({ Drizzle: onDrizzle, Orchid: onOrchid })) {
    const cases: Case[] = [];
    for (const { limit, rounds } of SIZES) {
      // A connection for each size, so that the plans of one do not carry over to the next.
      const contenders = connect(database.url);
      const results = await measure(contenders, rounds, () => ({ limit })).finally(
        contenders.close,
      );
      cases.push({ title: `${limit} at the root`, target: limit === 1 ? 1.3 : 1.1, results });
    }
    printCases(orm, cases);
  }

  const lookups: Case[] = [];
  for (const title of Object.keys(LOOKUPS) as (keyof typeof LOOKUPS)[]) {
    const contenders = lookupsOnDrizzle(database.url, title);
    const nextUser = (round: number) => ({ id: (round % USERS) + 1 });
    const results = await measure(contenders, LOOKUP_ROUNDS, nextUser).finally(contenders.close);
    lookups.push({ title, target: 1.3, results });
  }
  printCases('A lookup by key, on Drizzle', lookups);

  console.log('\n### Nine nested relation filters, on generated data of the size of Pagila\n');
  printRow(['filter', 'films found', 'time']);
  printRow(['---', '---:', '---:']);
  for (const { name, found, milliseconds } of await timeNestedFilters(database.url)) {
    printRow([name, found, `${milliseconds.toPrecision(3)} ms`]);
  }
} finally {
  await database.close();
}

function printRow(cells: readonly unknown[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

function printCases(heading: string, cases: readonly Case[]): void {
  console.log(`\n### ${heading}\n`);
  printRow(['resolvers', 'statements', ...cases.map(({ title }) => title)]);
  printRow(['---', '---:', ...cases.map(() => '---:')]);
  for (const { name, statements } of cases[0].results) {
    const times = cases.map(({ results }) => {
      const time = timeOf(results, name);
      return `${time.toPrecision(3)} ms, ${(time / timeOf(results, OURS_PREPARED)).toFixed(2)}×`;
    });
    printRow([name, statements, ...times]);
  }

  if (!cases[0].results.some(({ name }) => name === BY_HAND_PREPARED)) return;
  console.log('\nOur time with `prepare`, as a multiple of the hand-written prepared query:\n');
  for (const { title, target, results } of cases) {
    const ratio = timeOf(results, OURS_PREPARED) / timeOf(results, BY_HAND_PREPARED);
    console.log(
      `- ${title}: ${ratio.toFixed(2)}×; at most ${target}×: ${ratio <= target ? 'met' : 'MISSED'}`,
    );
  }
}

function timeOf(results: readonly Measurement[], name: string): number {
  return median(results.find((result) => result.name === name)?.milliseconds ?? []);
}
