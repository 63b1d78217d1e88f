import { median } from '../statistics.js';

type Figures<Figure extends string> = Readonly<Record<Figure, number>>;

/** The typical cost of each contender. They take turns, so that a slow spell hits them all. */
export function inRounds<Name extends string, Figure extends string>(
  rounds: number,
  contenders: Record<Name, () => Figures<Figure>>,
  typical: (values: readonly number[]) => number = median,
): Record<Name, Figures<Figure>> {
  const runs = Object.entries<() => Figures<string>>(contenders).map(([name, run]) => ({
    name,
    run,
    costs: [] as Figures<string>[],
  }));
  for (let round = 0; round < rounds; round++) for (const { run, costs } of runs) costs.push(run());
  const summaries = runs.map(({ name, costs }) => [
    name,
    Object.fromEntries(
      Object.keys(costs[0] ?? {}).map((figure) => [
        figure,
        typical(costs.map((cost) => cost[figure] ?? NaN)),
      ]),
    ),
  ]);
  return Object.fromEntries(summaries) as Record<Name, Figures<Figure>>;
}

/** A measured ratio beside the most that it may be. */
export function againstTarget(ratio: number, limit = 1): string {
  return `${ratio.toFixed(2)}× (${ratio <= limit ? 'met' : 'MISSED'})`;
}
