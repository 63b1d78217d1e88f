export type Picker = <T>(items: readonly T[]) => T;

/** The same picks on every run (a Lehmer generator). */
export function seededPicker(): Picker {
  let state = 1;
  return <T>(items: readonly T[]) => {
    state = (state * 48_271) % 2_147_483_647;
    return items[state % items.length] as T;
  };
}
