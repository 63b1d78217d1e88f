import type { Relation } from '../../../model/model.js';
import { addEveryColumn } from '../../../projector/needs.js';
import type { Needs } from '../../../projector/needs.js';
import { columnName } from '../../../loader/base/rows.js';
import type { ModelInfo, ModelInfos } from '../describe.js';
import { buildProjection } from '../projection.js';

/**
 * The options for `find`, `findOne` or `findById`, on any model. TypeScript types every path as
 * present, but unselected paths are `undefined` at run time.
 *
 * @example
 * ```ts
 * const options: MongooseProjection = project.User(info);
 * ```
 */
export interface MongooseProjection {
  projection: Record<string, 1>;
  populate: Populate[];
}

interface Populate {
  path: string;
  select: Record<string, 1>;
  populate: Populate[];
  /** Set for a path that only a discriminator has. */
  strictPopulate?: false;
  options?: { lean: false };
}

export function buildOptions(infos: ModelInfos, needs: Needs): MongooseProjection {
  const { columns, populate } = flatten(infos, needs, '');
  return {
    projection: buildProjection(infos.get(needs.model.name) as ModelInfo, columns),
    populate,
  };
}

/** A subdocument's columns and relations become dotted paths of the document that holds it. */
function flatten(
  infos: ModelInfos,
  needs: Needs,
  prefix: string,
): { columns: string[]; populate: Populate[] } {
  for (const { relation, needs: beneath } of [...needs.relations]) {
    const options = infos.get(needs.model.name)?.listOptions.get(relation.name);
    // Mongoose calls it with the parent, and then tests each document against its result.
    if (typeof options?.match === 'function')
      [needs, beneath].forEach((one) => addEveryColumn(one));
  }
  const columns = Object.keys(needs.columns).map((column) => prefix + column);
  const populate: Populate[] = [];
  for (const { relation, needs: beneath } of needs.relations) {
    const path = prefix + relation.name;
    const leniency = !needs.model.relations.has(relation.name) && {
      strictPopulate: false as const,
    };
    if (relation.isEmbedded) {
      const inner = flatten(infos, beneath, `${path}.`);
      columns.push(...inner.columns);
      populate.push(...inner.populate.map((one) => ({ ...one, ...leniency })));
    } else {
      const inner = buildOptions(infos, beneath);
      const nested = hydrateForeignFields(relation, inner.populate);
      populate.push({ path, select: inner.projection, populate: nested, ...leniency });
    }
  }
  return { columns, populate };
}

/**
 * Mongoose matches a virtual's rows to their parents by the foreign field. If that field is populated
 * too, Mongoose finds the id only in a document, and with a lean row every list would be empty.
 */
function hydrateForeignFields(relation: Relation, populate: readonly Populate[]): Populate[] {
  const foreignFields = relation.to.map(columnName);
  return populate.map((one) =>
    foreignFields.includes(one.path) ? { ...one, options: { lean: false } } : one,
  );
}
