import type { FieldNode } from 'graphql';
import { viewWithListing } from '../cache/levels.js';
import type { Level } from '../cache/structure.js';
import type { Listing } from '../join/field-parts.js';
import type { TypeFacts } from '../schema/facts.js';

/** The same selection sets, with the fields that only some possible types have. */
export function withEveryField(level: Level, listing: Listing = asWritten): Level {
  return level.type.isObject ? level : viewWithListing(level, listing);
}

/** Looks each field up on its narrowest type condition. */
const asWritten: Listing = () => (occurrence) => occurrence.scope.narrowestType;

/** Like `asWritten`, but a node that several types reach through one fragment is listed once. */
export const oncePerNode: Listing = (occurrences) => {
  const typeByNode = new Map<FieldNode, TypeFacts>();
  for (const { node, scope } of occurrences) {
    const earlier = typeByNode.get(node);
    const isShared = earlier !== undefined && earlier !== scope.narrowestType;
    typeByNode.set(node, isShared ? scope.writtenOn : scope.narrowestType);
  }
  return ({ node }) => typeByNode.get(node) as TypeFacts;
};
