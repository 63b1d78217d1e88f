import type { Relation } from '../../../model/model.js';
import { addEveryColumn } from '../../../projector/needs.js';
import type { Needs } from '../../../projector/needs.js';
import { columnName } from '../../../loader/base/rows.js';
import type { ModelInfo, ModelInfos } from '../describe.js';
import { needsEveryPath } from '../hooks.js';
import type { Hooks, HooksByModel } from '../hooks.js';
import { buildProjection, visiblePaths } from '../projection.js';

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

export interface Schemas {
  readonly infos: ModelInfos;
  readonly hooks: HooksByModel;
}

export function buildOptions(schemas: Schemas, needs: Needs): MongooseProjection {
  const info = schemas.infos.get(needs.model.name) as ModelInfo;
  const { columns, populate } = flatten(schemas, needs, '');
  const hooks = schemas.hooks.get(needs.model.name) as Hooks;
  if (needsEveryPath({ info, hooks, isLean: false }, columns)) columns.push(...visiblePaths(info));
  return { projection: buildProjection(info, columns), populate };
}

/** A subdocument's columns and relations become dotted paths of the document that holds it. */
function flatten(
  schemas: Schemas,
  needs: Needs,
  prefix: string,
): { columns: string[]; populate: Populate[] } {
  for (const { relation, needs: beneath } of [...needs.relations]) {
    const options = schemas.infos.get(needs.model.name)?.listOptions.get(relation.name);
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
      const inner = flatten(schemas, beneath, `${path}.`);
      columns.push(...inner.columns);
      populate.push(...inner.populate.map((one) => ({ ...one, ...leniency })));
    } else {
      const inner = buildOptions(schemas, beneath);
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
