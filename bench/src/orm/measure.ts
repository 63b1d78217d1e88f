import { execute, parse } from 'graphql';
import type { GraphQLSchema } from 'graphql';
import { roundsToTime } from '../statistics.js';
import { QUERY } from './blog.js';
import type { Contenders } from './blog.js';

export const ROUNDS = roundsToTime(31);
const WARM_UP_ROUNDS = 3;

const document = parse(QUERY);

export interface Measurement {
  readonly name: string;
  readonly statements: number;
  /** Of each round. */
  readonly milliseconds: number[];
}

/** Times whole requests, one of each contender in every round. */
export async function measure({ schemas, statements }: Contenders): Promise<Measurement[]> {
  const entrants: (Measurement & { schema: GraphQLSchema })[] = [];
  const answers = new Set<string>();
  for (const [name, schema] of Object.entries(schemas)) {
    const before = statements();
    answers.add(JSON.stringify(await request(schema)));
    if (answers.size > 1) throw new Error(`${name} does not give the same answer as the others.`);
    entrants.push({ name, schema, statements: statements() - before, milliseconds: [] });
  }
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    for (const { schema, milliseconds } of shuffled(entrants)) {
      const start = performance.now();
      await request(schema);
      if (round >= WARM_UP_ROUNDS) milliseconds.push(performance.now() - start);
    }
  }
  return entrants;
}

async function request(schema: GraphQLSchema): Promise<unknown> {
  const { data, errors } = await execute({ schema, document, contextValue: {} });
  if (errors?.[0]) throw errors[0];
  return data;
}

/** In a fixed order, one contender would always pay for collecting another's garbage. */
function shuffled<Item>(items: readonly Item[]): Item[] {
  const drawn = items.map((item) => ({ item, lot: Math.random() }));
  return drawn.sort((a, b) => a.lot - b.lot).map(({ item }) => item);
}
