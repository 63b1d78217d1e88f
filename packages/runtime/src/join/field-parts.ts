import type { Occurrence, SourceField } from '../collect/collect-fields.js';
import { variantsOf } from '../schema/field-variants.js';
import type { FieldVariant, TypeFacts } from '../schema/facts.js';
import { NO_TYPES } from '../schema/type-set.js';
import type { TypeSet } from '../schema/type-set.js';

/** One of the nodes that are merged into a field. It is also a source of the field's subfields. */
export interface FieldPart extends SourceField {
  readonly variant: FieldVariant;
  /** The possible types of the parent that resolve the node. */
  readonly parentTypes: TypeSet;
}

/** Chooses the type on which each field of an interface or union is looked up. */
export type Listing = (all: readonly Occurrence[]) => (occurrence: Occurrence) => TypeFacts;

/**
 * Looks each occurrence up in the schema, and returns a part for each variant that applies. Without
 * a listing it looks on `type`, which omits the fields that only some possible types have.
 */
export function listParts(
  occurrences: readonly Occurrence[],
  type: TypeFacts,
  listing: Listing | undefined,
): FieldPart[] {
  const listedOn = listing?.(occurrences);
  const parts: FieldPart[] = [];
  for (const occurrence of occurrences) {
    const { node, scope } = occurrence;
    const listedType = listedOn?.(occurrence);
    for (const variant of variantsOf(listedType ?? type, node.name.value)) {
      const parentTypes = scope.parentTypes & variant.parentTypes;
      if (parentTypes === NO_TYPES) continue;
      parts.push({
        node,
        variant,
        parentTypes,
        type: typeUnder(listedType ?? scope.narrowestType, variant),
        resultTypes: resultTypesOf(variant, parentTypes),
        isDeferred: scope.isDeferred,
      });
    }
  }
  return parts;
}

/** The field's type as a type condition declares it, which may be narrower than an interface's. */
function typeUnder(conditionType: TypeFacts, variant: FieldVariant): TypeFacts {
  if (conditionType === variant.parentType) return variant.type;
  return (variantsOf(conditionType, variant.name)[0] ?? variant).type;
}

function resultTypesOf(variant: FieldVariant, parentTypes: TypeSet): TypeSet {
  let resultTypes = NO_TYPES;
  if (!variant.type.isComposite) return resultTypes;
  for (const [result, parents] of variant.parentTypesByResult) {
    if (parents & parentTypes) resultTypes |= result.possibleTypes;
  }
  return resultTypes;
}
