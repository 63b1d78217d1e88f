import { median } from '../statistics.js';

type Figures<Figure extends string> = Readonly<Record<Figure, number>>;

/** The median cost of each contender. They take turns, so that a slow spell hits them all. */
export function inRounds<Name extends string, Figure extends string>(
  rounds: number,
  contenders: Record<Name, () => Figures<Figure>>,
): Record<Name, Figures<Figure>> {
  const runs = Object.entries<() => Figures<string>>(contenders).map(([name, run]) => ({
    name,
    run,
    costs: [] as Figures<string>[],
  }));
  for (let round = 0; round < rounds; round++) for (const { run, costs } of runs) costs.push(run());
  const medians = runs.map(({ name, costs }) => [
    name,
    Object.fromEntries(
      Object.keys(costs[0] ?? {}).map((figure) => [
        figure,
        median(costs.map((cost) => cost[figure] ?? NaN)),
      ]),
    ),
  ]);
  return Object.fromEntries(medians) as Record<Name, Figures<Figure>>;
}

/** A measured ratio beside the most that it may be. */
export function againstTarget(ratio: number, limit = 1): string {
  return `${ratio.toFixed(2)}× (${ratio <= limit ? 'met' : 'MISSED'})`;
}
