import type { Needs } from '../../core/needs.js';
import type { Association, Sequelize } from './orm.js';
import { separately } from './separately.js';

/** Postgres cuts a longer alias short, and Sequelize then loses the column without a word. */
const MAX_ALIAS_LENGTH = 63;

/** One SQL statement, as joins are added to it. */
interface Statement {
  readonly sequelize: Sequelize;
  /** A second joined to-many relation would multiply the rows of the first. */
  hasJoinedList: boolean;
}

interface Options {
  attributes: string[];
  include: object[];
  through?: { attributes: [] };
}

export function spell(sequelize: Sequelize, needs: Needs): Options {
  return optionsFor(needs, { sequelize, hasJoinedList: false }, '');
}

/** `prefix` is what Sequelize puts before the aliases of these rows' columns. */
function optionsFor(needs: Needs, statement: Statement, prefix: string): Options {
  const associations = statement.sequelize.models[needs.model.name]?.associations ?? {};
  const include = needs.relations.map(({ relation, needs }) =>
    includeFor(associations[relation.name] as Association, needs, statement, prefix),
  );
  return { attributes: Object.keys(needs.columns), include };
}

/** Never `required`, which a `where` in the target's default scope would otherwise imply. */
function includeFor(
  association: Association,
  needs: Needs,
  statement: Statement,
  prefix: string,
): object {
  const { sequelize } = statement;
  const { as, associationType, through } = association;
  if (associationType === 'HasMany') {
    return { association: as, as, required: false, separate: true, ...spell(sequelize, needs) };
  }

  const joinedPrefix = `${prefix}${as}->`;
  const fits = longestAlias(association, needs) + joinedPrefix.length <= MAX_ALIAS_LENGTH;
  if (fits && !(through && statement.hasJoinedList)) {
    if (through) statement.hasJoinedList = true;
    return {
      association: as,
      as,
      required: false,
      ...joined(association, needs, statement, joinedPrefix),
    };
  }

  const include = (): Options =>
    through
      ? joined(association, needs, { sequelize, hasJoinedList: true }, `${as}->`)
      : spell(sequelize, needs);
  // Sequelize builds each parent's copy of the rows by these options.
  return { association: separately(association, include), as, separate: true, ...include() };
}

function joined(
  association: Association,
  needs: Needs,
  statement: Statement,
  prefix: string,
): Options {
  const options = optionsFor(needs, statement, prefix);
  // A resolver that may read anything may read the join table's row too.
  if (association.through && !needs.isWhole) options.through = { attributes: [] };
  return options;
}

function longestAlias({ through }: Association, { columns }: Needs): number {
  const names = Object.keys(columns);
  if (through) {
    const { name, rawAttributes } = through.model;
    names.push(...Object.keys(rawAttributes).map((column) => `${name}.${column}`));
  }
  return Math.max(...names.map(({ length }) => length));
}
