import { unknownName } from './model.js';

export function toList(names: string | readonly string[]): readonly string[] {
  return typeof names === 'string' ? [names] : names;
}

/** A misspelt setting would otherwise load too little, silently. */
export function refuseOtherKeys(settings: object, known: readonly string[], where: string): void {
  const other = Object.keys(settings).find((name) => !known.includes(name));
  if (other !== undefined) throw unknownName(where, `there is no setting "${other}"`, known);
}
