// The likely mistakes that show only when all types have been planned.
import { isObjectType } from 'graphql';
import { areRelated } from '../../model/model.js';
import { isEdgeType } from './page-types.js';
import type { RowType } from './plan.js';
import { warnUnlessQuiet } from './planner.js';
import type { Planner } from './planner.js';

export function warnOfTypes(planner: Planner): void {
  const { schema, types, models, mapping } = planner;
  if (!types.size && !Object.keys(mapping).length) {
    const examples = [...models.keys()].slice(0, 5).join(', ');
    planner.warn({
      code: 'NOTHING_MAPPED',
      message: `No type of the schema has the name of a model, such as ${examples}, so the loader answers nothing. Name each type's \`model\` in the mapping. If a bundler has renamed your classes, turn on its \`keepNames\`, or give \`model\` the class itself.`,
    });
  }
  const rowTypes = [...types.values()].filter(({ name }) => {
    const type = schema.getType(name);
    return isObjectType(type) && !isEdgeType(planner, type);
  });
  const guarded = rowTypes.filter(hasOwnWhere);
  for (const { name, quiet } of guarded.filter(({ isEmbedded }) => isEmbedded)) {
    warnUnlessQuiet(
      planner,
      quiet,
      'EMBEDDED_WHERE',
      `${name} is an embedded object, so its \`where\` hides nothing. Move it to the type of the row that holds the object.`,
    );
  }
  for (const type of rowTypes.filter((one) => !hasOwnWhere(one))) {
    const other = guarded.find((one) => mayShareRows(type, one));
    if (!other) continue;
    warnUnlessQuiet(
      planner,
      type.quiet,
      'TYPE_WITHOUT_WHERE',
      `${type.name} shows the rows of ${type.model.name} that the \`where\` of ${other.name} hides. Give it a \`where\` too, or move the rule to the option \`models\`.`,
    );
  }
}

function hasOwnWhere({ rules }: RowType): boolean {
  return rules.some(({ isOfModel }) => !isOfModel);
}

function mayShareRows(one: RowType, other: RowType): boolean {
  return areRelated(one.model, other.model) && !(one.when && other.when);
}
