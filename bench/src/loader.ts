// The loader on Prisma and Drizzle, beside Pothos's plugins and hand-written queries, on loopback and
// through a slow link.
import { parse } from 'graphql';
import { againstTarget } from './generation/rounds.js';
import { ALL, CASES, COMMENTS_EACH, operationOf, PAYLOAD } from './loader/blog.js';
import { POSTS_EACH, SET_UP, USERS } from './loader/blog.js';
import type { Case } from './loader/blog.js';
import { BY_HAND, ON_DRIZZLE, ON_PRISMA, ON_PRISMA_JOINS } from './loader/contenders.js';
import { GUARDED, POTHOS, POTHOS_DRIZZLE, POTHOS_JOINS } from './loader/contenders.js';
import type { Servers } from './loader/contenders.js';
import { CountingClient, countRowsRead, statementCount } from './loader/counting-client.js';
import { onDrizzle } from './loader/on-drizzle.js';
import { onPrisma } from './loader/on-prisma.js';
import { compareReports } from './loader/reports.js';
import { compareSharedRows, SET_UP_TEAMS } from './loader/shared-rows.js';
import { openSlowLink, timeRoundTrip } from './loader/slow-link.js';
import { openDatabase } from './orm/database.js';
import { formatMeasurement, measure, request } from './orm/measure.js';
import type { Measurement } from './orm/measure.js';
import { geometricMean, median, pairedRatio, roundsToTime } from './statistics.js';
import { printHeader, printRow } from './table.js';

const SIZES = [
  { users: 10, rounds: roundsToTime(61) },
  { users: 100, rounds: roundsToTime(21) },
];
const GROWTH = [
  { users: 100, rounds: roundsToTime(11) },
  { users: 1000, rounds: roundsToTime(3) },
  { users: USERS, rounds: 1 },
];
/** Each has the most that the geometric mean and any one row may be, as a multiple of the rival's time. */
const RIVALS = [
  { ours: ON_PRISMA, theirs: POTHOS, mean: 0.6, row: 1.15 },
  { ours: ON_PRISMA_JOINS, theirs: POTHOS_JOINS, mean: 0.8, row: 1.15 },
  { ours: ON_DRIZZLE, theirs: BY_HAND, mean: 1.15, row: 1.35 },
  { ours: ON_DRIZZLE, theirs: POTHOS_DRIZZLE, mean: 1, row: 1 },
  { ours: GUARDED, theirs: ON_DRIZZLE, mean: 1.1, row: 1.1 },
];
const CONTENDERS = [...new Set(RIVALS.flatMap(({ ours, theirs }) => [ours, theirs]))];

interface Result extends Measurement {
  readonly rows: number;
}

const database = await openDatabase(process.env['BENCH_DATABASE_URL'], SET_UP + SET_UP_TEAMS);
const slowLink = await openSlowLink(database.url);
let servers: Servers[] = [];
try {
  console.log(
    `${USERS} users with ${POSTS_EACH} posts each and ${COMMENTS_EACH} comments on each post, on ${database.name}. ` +
      `Medians of ${SIZES.map(({ rounds }) => rounds).join(' and ')} shuffled rounds of whole executions. ` +
      'Each cell has the time, the statements, and the rows that reach Node.',
  );
  await compareThrough('Loopback', database.url, showGrowth);
  await compareThrough('A slow link', slowLink.url);
} finally {
  await slowLink.close().finally(database.close);
}

async function compareThrough(
  title: string,
  url: string,
  more?: () => Promise<void>,
): Promise<void> {
  console.log(`\n## ${title}: a round trip takes ${(await timeRoundTrip(url)).toFixed(2)} ms`);
  const config = { connectionString: url, Client: CountingClient };
  servers = [onDrizzle(config)];
  try {
    servers.push(...(await onPrisma(config)));
    await compareCases();
    await compareReports(config, SIZES);
    await compareSharedRows(config);
    await more?.();
  } finally {
    await Promise.all(servers.map(({ close }) => close()));
  }
}

async function compareCases(): Promise<void> {
  const cases = new Map<string, Record<string, Result>>();
  for (const name of CASES) {
    for (const { users, rounds } of name === PAYLOAD ? SIZES.slice(0, 1) : SIZES) {
      const title = name === PAYLOAD ? name : `${name}, ${users} users`;
      cases.set(title, await race(name, CONTENDERS, users, rounds));
    }
  }
  for (const { ours, theirs, mean, row } of RIVALS) {
    console.log(`\n### ${ours}, against ${theirs}\n`);
    printHeader('case', [ours, theirs, `ratio (at most ${row}×)`]);
    const ratios = [...cases].map(([title, { [ours]: our, [theirs]: their }]) => {
      const ratio = pairedRatio(our.milliseconds, their.milliseconds);
      printRow([title, formatResult(our), formatResult(their), againstTarget(ratio, row)]);
      return ratio;
    });
    printRow([
      `geometric mean (at most ${mean}×)`,
      '',
      '',
      againstTarget(geometricMean(ratios), mean),
    ]);
  }
}

async function showGrowth(): Promise<void> {
  const names = [ON_PRISMA, ON_PRISMA_JOINS, ON_DRIZZLE, BY_HAND];
  console.log(`\n### Growth: ${ALL}\n`);
  printHeader('users', names);
  for (const { users, rounds } of GROWTH) {
    const results = Object.values(await race(ALL, names, users, rounds));
    const perUser = ({ milliseconds }: Result) => (median(milliseconds) / users).toFixed(2);
    printRow([users, ...results.map((one) => `${formatResult(one)} (${perUser(one)} ms a user)`)]);
  }
}

async function race(
  name: Case,
  contenders: readonly string[],
  users: number,
  rounds: number,
): Promise<Record<string, Result>> {
  const document = parse(operationOf(name));
  const serve = Object.fromEntries(servers.flatMap(({ byName }) => Object.entries(byName)));
  const byName = Object.fromEntries(
    contenders.map((one) => [one, { schema: serve[one](name), document }]),
  );
  const variables = { limit: users };
  const results: Record<string, Result> = {};
  const entrants = { byName, statements: statementCount };
  for (const measured of await measure(entrants, rounds, () => variables, hideCursors)) {
    const rows = await countRowsRead(() => request(byName[measured.name], variables));
    results[measured.name] = { ...measured, rows };
  }
  return results;
}

/** Each contender has its own format of cursors, so only their presence is compared. */
function hideCursors(key: string, value: unknown): unknown {
  return key === 'cursor' || key === 'endCursor' ? Boolean(value) : value;
}

function formatResult(result: Result): string {
  return `${formatMeasurement(result)}, ${result.rows}`;
}
