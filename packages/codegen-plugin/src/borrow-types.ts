// Where the `typescript` plugin's types serve as they are, and what takes their place elsewhere.
import { posix } from 'node:path';
import type { MappedModel } from './map-directives.js';
import { mapEnum, type MappedType } from './map-leaves.js';
import {
  namedType,
  type EnumModel,
  type InputModel,
  type ValueModel,
  type ValueType,
} from './model.js';
import { isImportedEnum } from './official-names.js';
import { borrowedName, isRelative, type BorrowedTypes } from './read-setup.js';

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

/**
 * Versions 4 and 5 of that plugin export an enum from `enumValues` under its GraphQL name, and
 * later ones under the converted name. Where those differ, the enum comes from the user's own module.
 */
export function borrowEnum(
  type: EnumModel,
  convertedName: string,
  borrowed: BorrowedTypes,
): MappedType {
  const theirs = { text: borrowedName(borrowed, convertedName) };
  if (convertedName === type.name || !isImportedEnum(type.name, borrowed.config)) return theirs;

  const { text, imported } = mapEnum(type, borrowed.config);
  const module = imported && seenFromOurFile(imported.module, borrowed.module);
  return imported && module ? { text, imported: { ...imported, module } } : theirs;
}

/** A module as the types file imports it, for our file; `undefined` if the way is not known. */
function seenFromOurFile(module: string, typesModule: string | undefined): string | undefined {
  if (typesModule === undefined || !isRelative(module)) return module;
  if (!isRelative(typesModule)) return undefined;
  const path = posix.join(posix.dirname(typesModule), module);
  return isRelative(path) ? path : `./${path}`;
}

function holdsNull(type: ValueType): boolean {
  return type.nullable || ('item' in type && holdsNull(type.item));
}
