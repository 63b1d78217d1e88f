import { execute, parse } from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { orders } from '../../../examples/apollo/src/db/tables.js';
import type { Projector } from './projector.js';
import type { PaymentRow } from '../../../examples/apollo/src/rows.js';
import { median } from '../statistics.js';
import { HAND_WRITTEN, optionsWith, PROJECTOR } from './contenders.js';
import type { OrderOptions } from './contenders.js';
import type { MeteredShop } from './database.js';
import { NESTED, schema } from './operations.js';

const TARGET = 1.05;
const WARM_UP_ROUNDS = 6;

const document = parse(NESTED);

export interface Scenario {
  readonly title: string;
  /** How many orders a request asks for. */
  readonly count: number;
  readonly rounds: number;
}

/** Prints the time and bytes of whole requests, with one of each contender in every round. */
export async function timeRequests(
  shop: MeteredShop,
  project: Projector,
  { title, count, rounds }: Scenario,
): Promise<void> {
  const entrants = Object.entries(optionsWith(project)).map(([name, optionsFor]) => ({
    name,
    optionsFor,
    times: [] as number[],
    bytes: 0,
  }));
  let expected: string | undefined;
  for (let round = 0; round < WARM_UP_ROUNDS + rounds; round++) {
    // Swapping two of the three lets each follow each of the others equally often.
    const [first, ...others] = entrants;
    for (const entrant of round % 2 ? entrants : [first, ...others.reverse()]) {
      const bytesBefore = shop.bytesRead();
      const start = performance.now();
      const data = await request(shop, count, entrant.optionsFor);
      if (round >= WARM_UP_ROUNDS) entrant.times.push(performance.now() - start);
      entrant.bytes = shop.bytesRead() - bytesBefore;
      const response = JSON.stringify(data);
      expected ??= response;
      if (response !== expected) throw new Error(`${entrant.name} gave a different response.`);
    }
  }

  const baseline = entrants.find(({ name }) => name === HAND_WRITTEN)?.times ?? [];
  console.log(`\n### ${title}, over ${rounds} rounds\n`);
  console.log(`| options | median | against hand-written | bytes read | at most ${TARGET}× |`);
  console.log('| --- | ---: | ---: | ---: | --- |');
  for (const { name, times, bytes } of entrants) {
    // Requests of one round are compared, so that the machine's drift cancels out.
    const ratio = median(times.map((time, round) => time / baseline[round]));
    const verdict = ratio <= TARGET ? 'met' : 'MISSED';
    const cells = [
      name,
      `${median(times).toFixed(2)} ms`,
      `${ratio.toFixed(3)}×`,
      bytes.toLocaleString('en'),
      name === PROJECTOR ? verdict : '',
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}

async function request(
  { db }: MeteredShop,
  count: number,
  optionsFor: (info: GraphQLResolveInfo) => OrderOptions,
): Promise<unknown> {
  const firstOrders = (_args: unknown, _context: unknown, info: GraphQLResolveInfo): unknown =>
    db.query.orders.findMany({ ...optionsFor(info), orderBy: orders.id, limit: count }).execute();
  const { data, errors } = await execute({
    schema,
    document,
    variableValues: { count },
    rootValue: { firstOrders },
    typeResolver: ({ method }: PaymentRow) => (method === 'card' ? 'CardPayment' : 'BankTransfer'),
  });
  if (errors?.[0]) throw errors[0];
  return data;
}
