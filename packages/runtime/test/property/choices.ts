import fc from 'fast-check';

/** A case is a tape of numbers. Zero is always the simplest choice, so fast-check can shrink it. */
export const tapes = fc.array(fc.noBias(fc.nat(999)), { maxLength: 2500, size: 'max' });

export function choicesFrom(tape: readonly number[]) {
  let position = 0;
  const below = (limit: number) => (tape[position++] ?? 0) % limit;
  const chance = (percent: number) => below(100) >= 100 - percent;
  return {
    below,
    chance,
    pick: <T>(items: readonly T[]) => items[below(items.length)]!,
    some: <T>(items: readonly T[], percent: number) => items.filter(() => chance(percent)),
    times: <T>(least: number, most: number, make: (index: number) => T) =>
      Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index)),
  };
}

export type Choices = ReturnType<typeof choicesFrom>;
