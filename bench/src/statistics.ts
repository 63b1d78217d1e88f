/** The value that the given share of the values, from 0 to 1, stay below. */
export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)] ?? NaN;
}

export function median(values: readonly number[]): number {
  return quantile(values, 0.5);
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}

/** Compares the times of each round, so that the machine's drift cancels out. */
export function pairedRatio(ours: readonly number[], theirs: readonly number[]): number {
  return median(ours.map((time, round) => time / theirs[round]));
}

/** How many rounds a suite times: `BENCH_ROUNDS`, or else its usual number. */
export function roundsToTime(usual: number): number {
  const rounds = Number(process.env['BENCH_ROUNDS'] ?? usual);
  if (Number.isInteger(rounds) && rounds > 0) return rounds;
  throw new Error('BENCH_ROUNDS must be a whole number from 1 up.');
}
