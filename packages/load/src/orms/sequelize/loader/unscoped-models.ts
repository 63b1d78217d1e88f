import type { Model } from '../orm.js';

/** Subclasses of a model that add no scope to a call, since the loader's options already hold it. */
interface UnscopedModels {
  /** Its rows are instances of the model itself, so their `reload()` obeys the scope. */
  readonly forRows: Model;
  /** It runs no `afterFind` hook, which expects the model's rows. */
  readonly forCounts: Model;
}

const cache = new WeakMap<Model, UnscopedModels>();

export function unscopedModels(model: Model): UnscopedModels {
  let models = cache.get(model);
  if (!models) cache.set(model, (models = createUnscopedModels(model)));
  return models;
}

function createUnscopedModels(model: Model): UnscopedModels {
  const forRows = model.unscoped();
  forRows.build = (values, options) => model.build(values, options);
  forRows.bulkBuild = (values, options) => {
    // An instance repeats its includes in `reload()`, and ours that select nothing are not its own.
    const include = options.include?.filter(({ attributes }) => attributes.length > 0);
    return model.bulkBuild(values, { ...options, include });
  };
  const forCounts = model.unscoped();
  forCounts.runHooks = async (name, ...inputs) => {
    if (name !== 'afterFind') await model.runHooks(name, ...inputs);
  };
  return { forRows, forCounts };
}
