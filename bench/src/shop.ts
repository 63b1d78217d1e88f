// What look-ahead gains: one nested query in the example's shop, resolved in three ways. It runs on
// PGlite, or on the Postgres server at DATABASE_URL, where it adds the shop's schema if that is missing.
import { sql } from 'drizzle-orm';
import { connect } from '../../examples/apollo/src/db/connect.js';
import { setUp } from '../../examples/apollo/src/db/set-up.js';
import { startContenders } from './shop/contenders.js';
import { median, quantile, roundsToTime } from './statistics.js';

const ORDERS = 100;
const QUERY = `{
  orders(first: ${ORDERS}) {
    nodes {
      total
      customer { name }
      payment { amount ... on CardPayment { last4 } }
      items(limit: 5) {
        quantity
        product {
          name
          inventory { inStock }
          reviews(first: 3) { rating author { name } }
        }
      }
    }
  }
}`;
const ROUNDS = roundsToTime(15);
const WARM_UP_ROUNDS = 3;
/** A turn repeats the request for this long, so that a contender pays for its own garbage. */
const TURN_MS = 300;

const { DATABASE_URL } = process.env;
let statements = 0;
const { db, close } = await connect(DATABASE_URL, { logQuery: () => void statements++ });
await setUp(db);
const contenders = await startContenders(db);

const expected = await contenders[0].ask(QUERY);
const { length } = (JSON.parse(expected) as { orders: { nodes: unknown[] } }).orders.nodes;
if (length !== ORDERS) throw new Error(`The shop has ${length} orders, and needs ${ORDERS}.`);

const results = contenders.map((contender) => ({
  ...contender,
  times: [] as number[],
  counts: new Set<number>(),
}));
for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
  // Swapping two of the three lets each follow each of the others equally often.
  const order = round % 2 ? results : [...results.slice(0, 1), ...results.slice(1).reverse()];
  for (const { name, ask, times, counts } of order) {
    const turnEnds = performance.now() + TURN_MS;
    do {
      statements = 0;
      const start = performance.now();
      const response = await ask(QUERY);
      const elapsed = performance.now() - start;
      if (response !== expected) throw new Error(`${name} gave a different response.`);
      if (round < WARM_UP_ROUNDS) continue;
      times.push(elapsed);
      counts.add(statements);
    } while (performance.now() < turnEnds);
  }
}

const [setting] = await db
  .select({ version: sql<string>`current_setting('server_version')` })
  .from(sql`(select) one`);
await Promise.all(contenders.map(({ stop }) => stop()));
await close();

const ours = median(results[0]?.times ?? []);
console.log(`### One nested query at ${ORDERS} orders\n`);
console.log(
  `Postgres ${setting?.version} (${DATABASE_URL ? 'a server' : 'PGlite, in process'}), ${ROUNDS} rounds. ` +
    `Every response was the same ${Math.round(expected.length / 1000)} KB of JSON.\n`,
);
console.log(
  '| resolvers | statements | median | 90th percentile | median against ours | requests |',
);
console.log('| --- | ---: | ---: | ---: | ---: | ---: |');
for (const { name, times, counts } of results) {
  const [fewest, most] = [Math.min(...counts), Math.max(...counts)];
  const cells = [
    name,
    fewest === most ? most : `${fewest} to ${most}`,
    `${median(times).toFixed(1)} ms`,
    `${quantile(times, 0.9).toFixed(1)} ms`,
    `${(median(times) / ours).toFixed(2)}×`,
    times.length,
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
