import * as graphql from 'graphql';
import { argumentsReader } from '../arguments/read-arguments.js';
import type { Variables } from '../arguments/variables.js';
import { byIdentity, formatValue } from '../base/format-value.js';
import type { FieldPart } from './field-parts.js';

/** Gives a string that two parts share if their arguments agree. Throws if they are rejected. */
export type ArgumentsId = (part: FieldPart, variables: Variables) => string;

/** Starts a comparison. Its ids mean nothing to another. */
export function compareArguments(): ArgumentsId {
  const identify = byIdentity();
  const idsByText = new Map<string, string>();
  return ({ variant, node }, variables) => {
    // Arguments written alike agree, even if a scalar parses each to an object of its own.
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
