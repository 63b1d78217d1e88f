import type { GraphQLResolveInfo } from 'graphql';
import { Bench } from 'tinybench';
import { median, roundsToTime } from '../statistics.js';
import type { Contender, Contenders } from './contenders.js';

const ROUNDS = roundsToTime(15);

export let lastResult: unknown;

/**
 * Nanoseconds per call for each contender: the median over alternating rounds of each round's mean,
 * so that garbage collection counts. An `info` is new only once, so each sample times a batch of
 * them, which `prepare` makes outside the timing.
 */
export function race(
  contenders: Contenders,
  prepare: () => readonly GraphQLResolveInfo[],
  roundMs = 100,
): Record<string, number> {
  const names = Object.keys(contenders);
  const means = new Map<string, number[]>(names.map((name) => [name, []]));
  // The first round only warms up.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const name of round % 2 ? names : names.toReversed()) {
      const mean = timeRound(contenders[name] as Contender, prepare, roundMs);
      if (round) means.get(name)?.push(mean);
    }
  }
  return Object.fromEntries([...means].map(([name, times]) => [name, median(times)]));
}

function timeRound(
  contender: Contender,
  prepare: () => readonly GraphQLResolveInfo[],
  roundMs: number,
): number {
  let batch = prepare();
  const bench = new Bench({
    time: 0,
    iterations: samplesFor(prepare),
    warmup: false,
    throws: true,
  });
  bench.add(
    'batch',
    () => {
      for (const info of batch) lastResult = contender(info);
    },
    { async: false, beforeEach: () => void (batch = prepare()) },
  );
  const [task] = bench.runSync();
  if (task?.result.state !== 'completed') throw new Error('The round did not complete.');
  return (task.result.latency.mean * 1e6) / batch.length;

  /** Preparing can take far longer than the call, so a round is sized by both together. */
  function samplesFor(make: typeof prepare): number {
    const start = performance.now();
    for (const info of make()) lastResult = contender(info);
    return Math.min(1000, Math.max(5, Math.ceil(roundMs / (performance.now() - start))));
  }
}
