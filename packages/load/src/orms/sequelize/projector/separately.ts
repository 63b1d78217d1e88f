import { joinColumnsOf } from '../describe.js';
import type { Association, Instance } from '../orm.js';

/** The options of the user's call that hold for every statement of it. */
const CASCADING = ['transaction', 'logging', 'benchmark', 'searchPath', 'useMaster', 'hooks'];

/**
 * The include options that load a to-one or many-to-many association with a statement of its own.
 * For a separate include, Sequelize calls the association's `get` with the parents, and assigns each
 * the result under its `sourceKey`. `include` returns the options for the association's rows.
 */
export function separately(association: Association, include: () => object): object {
  const { as, source, target, through, isMultiAssociation } = association;
  const { from, to } = joinColumnsOf(association);

  async function get(
    parents: readonly Instance[],
    options: Readonly<Record<string, unknown>>,
  ): Promise<Record<string, unknown>> {
    const cascading = {
      ...Object.fromEntries(Object.entries(options).filter(([name]) => CASCADING.includes(name))),
      rejectOnEmpty: false,
    };
    if (!isMultiAssociation) {
      // A `limit` in the target's scope would count the rows of all parents together.
      return association.get(parents, { ...cascading, ...include(), limit: null });
    }

    // A `BelongsToMany` loads for one parent only, so the parents are read again with it joined.
    const keyOf = (row: Instance): string => row.get(from, { raw: true }) as string;
    const rows = await (parents[0]?.constructor ?? source).unscoped().findAll({
      ...cascading,
      attributes: [from],
      where: { [from]: [...new Set(parents.map(keyOf))] },
      paranoid: false,
      include: [{ ...include(), association, required: false }],
    });
    return Object.fromEntries(rows.map((row) => [keyOf(row), row.get(as)]));
  }

  const loader = { as, source, target, through, sourceKey: from, foreignKey: to, get };
  return {
    association: { ...loader, isMultiAssociation, isSingleAssociation: !isMultiAssociation },
    // Sequelize refuses `true` unless the association is a `HasMany`, and obeys any truthy value.
    separate: 'always',
    duplicating: false,
  };
}
