// The option `models`: rules for every row of a model, under any GraphQL type or none.
import { unknownName } from '../../model/model.js';
import type { Model } from '../../model/model.js';
import { refuseOtherKeys } from '../../model/settings.js';
import { checkWhere } from './mapping.js';
import type { Rule } from './plan.js';
import { attempt, isEmbedded } from './planner.js';
import type { Planner } from './planner.js';

export function checkModelRules(planner: Planner): void {
  const { options, models } = planner;
  for (const [name, declared] of Object.entries(options.models ?? {})) {
    attempt(planner, () => {
      const model = models.get(name);
      if (!model) throw unknownName('models', `there is no model "${name}"`, models.keys());
      if (isEmbedded(planner, model)) {
        throw new Error(
          `models: ${name} is an embedded object, so its \`where\` would hide nothing. Move it to the model that holds the object.`,
        );
      }
      if (typeof declared !== 'object' || declared === null) {
        throw new TypeError(`models.${name}: give an object, as in { where: ({ context }) => … }.`);
      }
      refuseOtherKeys(declared, ['where'], `models.${name}`);
      checkWhere(declared, `models.${name}`);
    });
  }
}

/** Those of the model, and of the models that it inherits from. */
export function modelRules({ options }: Planner, { name, bases }: Model): Rule[] {
  return [name, ...bases].flatMap((own) => {
    const where = options.models?.[own]?.where;
    return where ? [{ owner: `models.${own}`, where, isOfModel: true }] : [];
  });
}

/** A statement on the base model would return the rows that such a rule hides. */
export function refuseRulesOfSubmodels(
  { options, models, problems }: Planner,
  model: Model,
  owner: string,
): void {
  const submodel = Object.keys(options.models ?? {}).find((name) =>
    models.get(name)?.bases.includes(model.name),
  );
  if (submodel === undefined) return;
  problems.add(
    `${owner} reads rows of ${model.name}, and the \`where\` of models.${submodel} applies to only some of them. Move it to models.${model.name}.`,
  );
}
