import type { Needs } from '../../core/needs.js';
import type { Association, Sequelize } from './orm.js';
import { separately } from './separately.js';

/** Postgres cuts a longer alias short, and Sequelize then loses the column without a word. */
const MAX_ALIAS_LENGTH = 63;

interface Options {
  attributes: string[];
  include: object[];
  through?: { attributes: [] };
}

/** `prefix` is what Sequelize puts before the aliases of these rows' columns. */
export function buildOptions(sequelize: Sequelize, needs: Needs, prefix = ''): Options {
  const associations = sequelize.models[needs.model.name]?.associations ?? {};
  const include = needs.relations.map(({ relation, needs }) =>
    includeFor(sequelize, associations[relation.name] as Association, needs, prefix),
  );
  return { attributes: Object.keys(needs.columns), include };
}

/**
 * Only to-one relations are joined. Joined lists would multiply each other's rows, and under a
 * `limit` Sequelize could then order only by selected columns.
 */
function includeFor(
  sequelize: Sequelize,
  association: Association,
  needs: Needs,
  prefix: string,
): object {
  const { as, associationType, isMultiAssociation } = association;
  if (associationType === 'HasMany') {
    return {
      association: as,
      as,
      required: false,
      separate: true,
      ...buildOptions(sequelize, needs),
    };
  }

  const joinedPrefix = `${prefix}${as}->`;
  const room = MAX_ALIAS_LENGTH - joinedPrefix.length;
  if (!isMultiAssociation && Object.keys(needs.columns).every(({ length }) => length <= room)) {
    // A `where` in the target's default scope would make it `required`, and drop the parent.
    return {
      association: as,
      as,
      required: false,
      ...buildOptions(sequelize, needs, joinedPrefix),
    };
  }

  const include = (): Options => {
    if (!isMultiAssociation) return buildOptions(sequelize, needs);
    const options = buildOptions(sequelize, needs, `${as}->`);
    // A resolver that may read anything may read the join table's row too.
    return needs.isWhole ? options : { ...options, through: { attributes: [] } };
  };
  // Sequelize builds each parent's copy of the rows by these options.
  return { association: separately(association, include), as, separate: true, ...include() };
}
