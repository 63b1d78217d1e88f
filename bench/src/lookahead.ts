import { parse } from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import {
  FIELDS,
  FIELDS_LIST,
  INSPECTOR,
  OURS,
  PARSE_RESOLVE_INFO,
  countFields,
  oneQuestion,
  whole,
} from './lookahead/contenders.js';
import type { Contenders } from './lookahead/contenders.js';
import { medium, queries } from './lookahead/queries.js';
import type { BenchQuery } from './lookahead/queries.js';
import { race } from './lookahead/race.js';
import { inRows, nextInfo, nextInfos, parseValid } from './lookahead/requests.js';

interface Situation {
  readonly name: string;
  readonly work: (query: BenchQuery) => Contenders;
  /** Gives a function that makes one batch to time. */
  readonly batches: (query: BenchQuery) => () => GraphQLResolveInfo[];
  readonly roundMs?: number;
  /** How many times faster than a peer we mean to be, on the medium query. */
  readonly targets: Readonly<Record<string, number>>;
}

const newVariables: Situation['batches'] = (query) => {
  const cached = parseValid(query);
  // Few at a time: a resolver gets its `info` fresh, and hundreds kept waiting make V8 tenure them.
  return () => Array.from({ length: 20 }, () => nextInfo(query, cached));
};

const situations: readonly Situation[] = [
  {
    name: 'Cached document, new variables: whole',
    work: whole,
    batches: newVariables,
    targets: { [PARSE_RESOLVE_INFO]: 5, [FIELDS]: 1 },
  },
  {
    name: 'Cached document, new variables: one question',
    work: oneQuestion,
    batches: newVariables,
    targets: { [PARSE_RESOLVE_INFO]: 25 },
  },
  {
    name: 'Same request, next row: one question',
    work: oneQuestion,
    batches: (query) => {
      const cached = parseValid(inRows(query));
      const ask = oneQuestion(query)[OURS];
      return () => {
        const [first, ...others] = nextInfos(query, cached, 41);
        ask(first);
        return others;
      };
    },
    targets: { [INSPECTOR]: 2 },
  },
  {
    name: 'Document seen for the first time: whole',
    work: whole,
    batches: (query) => () =>
      Array.from({ length: 10 }, () => nextInfo(query, parse(query.source))),
    // A collection of new documents takes some 20 ms, so a short round is mostly luck.
    roundMs: 600,
    targets: { [PARSE_RESOLVE_INFO]: 0.6 },
  },
];

const columns = [OURS, PARSE_RESOLVE_INFO, FIELDS, FIELDS_LIST, INSPECTOR];
const verdicts: string[] = [];

for (const { name, work, batches, roundMs, targets } of situations) {
  const present = columns.filter((column) => column in work(medium));
  console.log(`\n### ${name}\n\n| query | ${present.join(' | ')} |`);
  console.log(`| --- |${' ---: |'.repeat(present.length)}`);
  for (const query of queries) {
    const cached = parseValid(query);
    const contenders = work(query);
    for (const [contender, answer] of Object.entries(contenders)) {
      if (!answer(nextInfo(query, cached))) throw new Error(`${contender} misses ${query.path}.`);
    }
    const times = race(contenders, batches(query), roundMs);
    const fields = countFields(query, cached);
    const cells = present.map((column) => microseconds(times[column]));
    console.log(`| ${query.name} (${fields}) | ${cells.join(' | ')} |`);
    if (query !== medium) continue;
    for (const [peer, target] of Object.entries(targets)) {
      const ratio = (times[peer] ?? NaN) / (times[OURS] ?? NaN);
      const verdict = ratio >= target ? 'met' : 'MISSED';
      verdicts.push(
        `| ${name} | ${peer} | ${target}× | ${Number(ratio.toPrecision(2))}× | ${verdict} |`,
      );
    }
  }
}

console.log('\n### Targets on the medium query\n');
console.log('| situation | peer | target | measured | |\n| --- | --- | ---: | ---: | --- |');
console.log(verdicts.join('\n'));

function microseconds(nanoseconds = NaN): string {
  return `${Number((nanoseconds / 1000).toPrecision(3))} µs`;
}
