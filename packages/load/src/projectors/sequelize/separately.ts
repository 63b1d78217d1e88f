import { linksOf } from './describe.js';
import type { Association, Instance } from './orm.js';

/** The options of the user's call that hold for every statement of it. */
const CASCADING = ['transaction', 'logging', 'benchmark', 'searchPath', 'useMaster', 'hooks'];

/**
 * Sequelize allows `separate: true` only on a `HasMany`. It calls that association's `get` with the
 * parents, and gives each the result under its `sourceKey`. This is a `HasMany` in that much, which
 * loads an association of another kind. `include` gives the options for the association's rows.
 */
export function separately(association: Association, include: () => object): object {
  const { as, source, target, through, isMultiAssociation } = association;
  const { from, to } = linksOf(association);

  async function get(
    parents: readonly Instance[],
    options: Readonly<Record<string, unknown>>,
  ): Promise<Record<string, unknown>> {
    const cascading = Object.fromEntries(
      Object.entries(options).filter(([name]) => CASCADING.includes(name)),
    );
    if (!isMultiAssociation) return association.get(parents, { ...cascading, ...include() });

    // A `BelongsToMany` loads for one parent only, so the parents are read again with it joined.
    const linkOf = (row: Instance): string => row.get(from, { raw: true }) as string;
    const rows = await (parents[0]?.constructor ?? source).unscoped().findAll({
      ...cascading,
      attributes: [from],
      where: { [from]: [...new Set(parents.map(linkOf))] },
      paranoid: false,
      include: [{ ...include(), association, required: false }],
    });
    return Object.fromEntries(rows.map((row) => [linkOf(row), row.get(as)]));
  }

  return Object.assign(Object.create(source.sequelize.constructor.HasMany.prototype) as object, {
    ...{ as, source, target, through, sourceKey: from, foreignKey: to, get },
    ...{ isMultiAssociation, isSingleAssociation: !isMultiAssociation },
  });
}
