import * as graphql from 'graphql';
import { argumentsReader } from '../arguments/read-arguments.js';
import type { Variables } from '../arguments/variables.js';
import { byIdentity, formatValue } from '../base/format-value.js';
import type { FieldPart } from './field-parts.js';

/**
 * Returns a string that two parts share if their arguments are equal. Throws if they are invalid.
 */
export type ArgumentsId = (part: FieldPart, variables: Variables) => string;

/** Starts a comparison. Ids from different comparisons cannot be compared. */
export function compareArguments(): ArgumentsId {
  const identify = byIdentity();
  const idsByText = new Map<string, string>();
  return ({ variant, node }, variables) => {
    // Identical literals are equal, even if a custom scalar parses each to a different object.
    const text = formatValue(
      [variant.parentTypesByResult, node.arguments?.map(graphql.print).sort()],
      identify,
    );
    let id = idsByText.get(text);
    if (id === undefined) {
      id = formatValue(argumentsReader(variant.args, node)(variables), identify);
      idsByText.set(text, id);
    }
    return id;
  };
}
