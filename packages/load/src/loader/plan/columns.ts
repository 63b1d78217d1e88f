import { resolveColumns } from '../../model/model.js';
import type { ColumnPath, Model, Relation } from '../../model/model.js';
import { columnName } from '../base/rows.js';

/** Whether the column is in the model's own row, maybe inside an embedded object. */
export function isOwnColumn({ through }: ColumnPath): boolean {
  return through.every(({ isEmbedded }) => isEmbedded);
}

/** Checks the names of columns that must be in the model's own row. */
export function resolveOwnColumns(model: Model, names: readonly string[], owner: string): string[] {
  return resolveColumns(model, names, owner).map((path) => {
    if (isOwnColumn(path)) return columnName(path);
    throw new Error(
      `${owner}: "${columnName(path)}" goes through a relation. Name a column of ${model.name} itself.`,
    );
  });
}

/** The columns that the ORM loads by default, with those of embedded objects and eager relations. */
export function defaultColumns(model: Model, followed: readonly Relation[] = []): ColumnPath[] {
  const isEmbedded = followed.at(-1)?.isEmbedded ?? false;
  const relations = [...model.relations.values()]
    .filter((relation) => relation.isEmbedded || (relation.isEager && !isEmbedded))
    // Eager relations may form a cycle.
    .filter((relation) => !followed.includes(relation));
  return [
    ...[...model.columns].map((column) => ({ through: followed, column })),
    ...relations.flatMap((relation) => defaultColumns(relation.target, [...followed, relation])),
  ];
}

export function ownDefaultColumns(model: Model): string[] {
  return defaultColumns(model).filter(isOwnColumn).map(columnName);
}
