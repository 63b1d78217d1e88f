import { median } from '../statistics.js';
import type { Cost } from './scratch-project.js';

/** The median cost of each contender. They take turns, so that a slow spell hits them all. */
export function inRounds<Name extends string>(
  rounds: number,
  contenders: Record<Name, () => Cost>,
): Record<Name, Cost> {
  const runs = Object.entries<() => Cost>(contenders).map(([name, run]) => ({
    name,
    run,
    costs: [] as Cost[],
  }));
  for (let round = 0; round < rounds; round++) for (const { run, costs } of runs) costs.push(run());
  const medians = runs.map(({ name, costs }) => [
    name,
    {
      seconds: median(costs.map(({ seconds }) => seconds)),
      megabytes: median(costs.map(({ megabytes }) => megabytes)),
    },
  ]);
  return Object.fromEntries(medians) as Record<Name, Cost>;
}

/** A measured ratio beside the most that it may be. */
export function againstTarget(ratio: number, limit = 1): string {
  return `${ratio.toFixed(2)}× (${ratio <= limit ? 'met' : 'MISSED'})`;
}
