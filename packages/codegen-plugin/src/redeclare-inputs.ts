import type { MappedModel } from './map-directives.js';
import { holdsNull, namedType, type InputModel, type ValueModel, type ValueType } from './model.js';
import type { BorrowedTypes } from './read-setup.js';

/** These change how that plugin types a value that may be null or absent. */
const NULLABILITY_OPTIONS = ['avoidOptionals', 'maybeValue', 'inputMaybeValue'];

/**
 * The input objects that may arrive otherwise than that plugin types them, or that hold one which
 * may. It describes what a client sends, so a default makes a field optional.
 */
export function inputsToRedeclare(model: MappedModel, borrowed: BorrowedTypes): InputModel[] {
  // The options that made another file are not known here.
  const trustsNulls =
    borrowed.module === undefined && !NULLABILITY_OPTIONS.some((option) => borrowed.config[option]);
  // It drops the `null` from a field that a directive maps.
  const mayDiffer = (type: ValueType): boolean =>
    holdsNull(type) && (!trustsNulls || model.standIns.has(namedType(type)));
  const differs = (field: ValueModel): boolean => field.hasDefault || field.types.some(mayDiffer);

  const found = new Set<string>();
  const holders = new Map<string, Set<string>>();
  for (const { name, fields } of model.inputs) {
    if (fields.some(differs)) found.add(name);
    for (const held of fields.flatMap((field) => field.types.map(namedType))) {
      holders.set(held, (holders.get(held) ?? new Set<string>()).add(name));
    }
  }
  for (const name of found) for (const holder of holders.get(name) ?? []) found.add(holder);
  return model.inputs.filter(({ name }) => found.has(name));
}
