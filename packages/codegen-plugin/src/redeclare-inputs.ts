import type { MappedModel } from './map-directives.js';
import { holdsNull, namedType, type InputModel, type ValueModel, type ValueType } from './model.js';
import type { BorrowedTypes } from './read-setup.js';

/** These options change how the `typescript` plugin types a value that may be null or absent. */
const NULLABILITY_OPTIONS = ['avoidOptionals', 'maybeValue', 'inputMaybeValue'];

/**
 * The input objects for which the `typescript` plugin's type may be wrong in a resolver, and those
 * that contain one. That plugin types what a client sends, so a field with a default is optional.
 */
export function inputsToRedeclare(model: MappedModel, borrowed: BorrowedTypes): InputModel[] {
  // With `typesModule`, the options that generated that file are unknown.
  const trustsNulls =
    borrowed.module === undefined && !NULLABILITY_OPTIONS.some((option) => borrowed.config[option]);
  // The `typescript` plugin drops `null` from a field that a directive maps.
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
