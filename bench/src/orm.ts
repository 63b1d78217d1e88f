import { BY_HAND_PREPARED, COMMENTS_EACH, OURS_PREPARED, POSTS_EACH, USERS } from './orm/blog.js';
import { openDatabase } from './orm/database.js';
import { measure, SIZES } from './orm/measure.js';
import type { Measurement } from './orm/measure.js';
import { onDrizzle } from './orm/on-drizzle.js';
import { onOrchid } from './orm/on-orchid.js';
import { median } from './statistics.js';

/** The most time that we mean to take, as a multiple of the hand-written prepared query's. */
const targetAt = (limit: number): number => (limit === 1 ? 1.3 : 1.1);

const database = await openDatabase(process.env['BENCH_DATABASE_URL']);
console.log(
  `Three levels, from ${USERS} users with ${POSTS_EACH} posts each and ${COMMENTS_EACH} comments on each post. ` +
    `Whole executions on ${database.name}, through node-postgres. ` +
    `Medians of ${SIZES.map(({ rounds }) => rounds).join(', ')} shuffled rounds, and their multiples of the first row.`,
);
try {
  for (const [orm, connect] of Object.entries({ Drizzle: onDrizzle, Orchid: onOrchid })) {
    const bySize: Measurement[][] = [];
    for (const size of SIZES) {
      // A connection for each size, so that the plans of one do not carry over to the next.
      const contenders = connect(database.url);
      bySize.push(await measure(contenders, size).finally(contenders.close));
    }
    printTable(orm, bySize);
    printTargets(bySize);
  }
} finally {
  await database.close();
}

function printTable(orm: string, bySize: readonly Measurement[][]): void {
  const row = (cells: readonly unknown[]): void => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n### ${orm}\n`);
  row(['resolvers', 'statements', ...SIZES.map(({ limit }) => `${limit} at the root`)]);
  row(['---', '---:', ...SIZES.map(() => '---:')]);
  for (const { name, statements } of bySize[0]) {
    const times = bySize.map((results) => {
      const time = timeOf(results, name);
      return `${time.toPrecision(3)} ms, ${(time / timeOf(results, OURS_PREPARED)).toFixed(2)}×`;
    });
    row([name, statements, ...times]);
  }
}

function printTargets(bySize: readonly Measurement[][]): void {
  if (!bySize[0].some(({ name }) => name === BY_HAND_PREPARED)) return;
  console.log('\nOur time with `prepare`, as a multiple of the hand-written prepared query:\n');
  for (const [index, { limit }] of SIZES.entries()) {
    const ratio = timeOf(bySize[index], OURS_PREPARED) / timeOf(bySize[index], BY_HAND_PREPARED);
    const verdict = ratio <= targetAt(limit) ? 'met' : 'MISSED';
    console.log(
      `- ${limit} at the root: ${ratio.toFixed(2)}×; at most ${targetAt(limit)}×: ${verdict}`,
    );
  }
}

function timeOf(results: readonly Measurement[], name: string): number {
  return median(results.find((result) => result.name === name)?.milliseconds ?? []);
}
