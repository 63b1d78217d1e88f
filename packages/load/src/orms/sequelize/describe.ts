import type { ModelDescription } from '../../model/model.js';
import { checkModelShape, scopeOf } from './internals.js';
import type { Association, Model, Sequelize } from './orm.js';

export function describe({ models }: Sequelize): ModelDescription[] {
  return Object.values(models).map((model) => {
    checkModelShape(model);
    // A getter that lists no fields may read any, like a field that the model knows nothing of.
    const attributes = Object.entries(model.rawAttributes)
      .filter(([, { type }]) => type.key !== 'VIRTUAL' || type.fields?.length)
      .map(([name]) => name);
    return {
      name: model.name,
      columns: attributes.filter((name) => !isHidden(model, name)),
      hidden: attributes.filter((name) => isHidden(model, name)),
      key: model.primaryKeyAttributes,
      // Sequelize tells joined rows apart by their primary keys.
      required: model.primaryKeyAttributes,
      relations: Object.values(model.associations).map((association) => {
        const { from, to } = joinColumnsOf(association);
        const { as: name, target } = association;
        const isList = association.isMultiAssociation ?? false;
        return {
          name,
          target: target.name,
          from: [from],
          to: [to],
          needsJoinColumns: true,
          isList,
        };
      }),
    };
  });
}

/** The attributes that an association joins by, on its source and on its target. */
export function joinColumnsOf(association: Association): { from: string; to: string } {
  const { associationType, sourceKey, foreignKey, targetKey } = association;
  if (associationType === 'BelongsTo') return { from: foreignKey, to: targetKey };
  return { from: sourceKey, to: associationType === 'BelongsToMany' ? targetKey : foreignKey };
}

/** Whether the default scope leaves out the attribute, or a field that its getter reads. */
function isHidden(model: Model, name: string): boolean {
  const { key, fields = [] } = model.rawAttributes[name]?.type ?? {};
  if (key === 'VIRTUAL') return fields.some((field) => field !== name && isHidden(model, field));
  const attributes = scopeOf(model).attributes ?? {};
  return 'length' in attributes ? !attributes.includes(name) : !!attributes.exclude?.includes(name);
}
