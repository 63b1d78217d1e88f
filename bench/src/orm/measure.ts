import { execute } from 'graphql';
import { median, roundsToTime } from '../statistics.js';
import type { Contender, Contenders } from './blog.js';

/** How many users a request asks for, and how many rounds are timed at that size. */
export const SIZES = [
  { limit: 1, rounds: roundsToTime(1501) },
  { limit: 20, rounds: roundsToTime(301) },
  { limit: 500, rounds: roundsToTime(31) },
];

export const LOOKUP_ROUNDS = roundsToTime(5001);

/** Untimed rounds come first, this many for each timed one. */
const WARM_UP_SHARE = 0.25;

type Variables = Readonly<Record<string, number>>;

export interface Measurement {
  readonly name: string;
  readonly statements: number;
  /** Of each round. */
  readonly milliseconds: number[];
}

/** Times whole requests, one of each contender in every round. Their answers must be equal as JSON, after `replacer`. */
export async function measure(
  { byName, statements }: Omit<Contenders, 'close'>,
  rounds: number,
  variablesOf: (round: number) => Variables,
  replacer?: (key: string, value: unknown) => unknown,
): Promise<Measurement[]> {
  const entrants: (Measurement & Contender)[] = [];
  const answers = new Set<string>();
  for (const [name, contender] of Object.entries(byName)) {
    const before = statements();
    answers.add(JSON.stringify(await request(contender, variablesOf(0)), replacer));
    if (answers.size > 1) throw new Error(`${name} does not give the same answer as the others.`);
    entrants.push({ ...contender, name, statements: statements() - before, milliseconds: [] });
  }
  for (let round = -Math.ceil(rounds * WARM_UP_SHARE); round < rounds; round++) {
    for (const entrant of shuffled(entrants)) {
      const variables = variablesOf(Math.abs(round));
      const start = performance.now();
      await request(entrant, variables);
      if (round >= 0) entrant.milliseconds.push(performance.now() - start);
    }
  }
  return entrants;
}

export function formatMeasurement({ milliseconds, statements }: Measurement): string {
  return `${median(milliseconds).toFixed(1)} ms, ${statements}`;
}

export async function request(
  { schema, document }: Contender,
  variableValues: Variables,
): Promise<unknown> {
  const { data, errors } = await execute({
    schema,
    document,
    contextValue: {},
    variableValues,
  });
  if (errors?.[0]) throw errors[0];
  return data;
}

/** In a fixed order, one contender would always pay for collecting another's garbage. */
function shuffled<Item>(items: readonly Item[]): Item[] {
  const drawn = items.map((item) => ({ item, lot: Math.random() }));
  return drawn.sort((a, b) => a.lot - b.lot).map(({ item }) => item);
}
