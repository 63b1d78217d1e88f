import {
  BY_HAND,
  BY_HAND_IN_SQL,
  COMMENTS_EACH,
  OURS,
  PEER,
  POSTS_EACH,
  USERS,
} from './orm/blog.js';
import { openDatabase } from './orm/database.js';
import { measure, ROUNDS } from './orm/measure.js';
import { onDrizzle } from './orm/on-drizzle.js';
import { onOrchid } from './orm/on-orchid.js';
import { median, quantile } from './statistics.js';

/** The most time that we mean to take, as a multiple of each other contender's. */
const TARGETS: Readonly<Record<string, number>> = {
  [PEER]: 1,
  [BY_HAND]: 1.1,
  [BY_HAND_IN_SQL]: 1.1,
};

const database = await openDatabase(process.env['BENCH_DATABASE_URL']);
console.log(
  `\n### ${USERS} users, ${POSTS_EACH} posts each, ${COMMENTS_EACH} comments on each post\n\n` +
    `Whole requests on ${database.name}, through node-postgres; ${ROUNDS} rounds.\n\n` +
    '| ORM | resolvers | statements | median | middle half | our time, as a multiple | target |\n' +
    '| --- | --- | ---: | ---: | ---: | ---: | --- |',
);
try {
  for (const [orm, connect] of Object.entries({ Orchid: onOrchid, Drizzle: onDrizzle })) {
    const contenders = connect(database.url);
    const results = await measure(contenders).finally(contenders.close);
    const ours = median(results.find(({ name }) => name === OURS)?.milliseconds ?? []);
    for (const result of results) {
      const ratio = ours / median(result.milliseconds);
      const target = TARGETS[result.name];
      const [low, middle, high] = [0.25, 0.5, 0.75].map((at) =>
        quantile(result.milliseconds, at).toFixed(0),
      );
      const cells = [
        orm,
        result.name,
        result.statements,
        `${middle} ms`,
        `${low}–${high} ms`,
        `${ratio.toFixed(2)}×`,
        target ? `at most ${target}×: ${ratio <= target ? 'met' : 'MISSED'}` : '',
      ];
      console.log(`| ${cells.join(' | ')} |`);
    }
  }
} finally {
  await database.close();
}
