import type { Model } from '../orm.js';

const cache = new WeakMap<Model, Model>();

/**
 * A subclass that adds no scope to a call, since the loader's options already hold it. Its rows are
 * instances of the model itself, so their `reload()` obeys the scope.
 */
export function unscopedModel(model: Model): Model {
  const cached = cache.get(model);
  if (cached) return cached;
  const unscoped = model.unscoped();
  unscoped.build = (values, options) => model.build(values, options);
  unscoped.bulkBuild = (values, options) => {
    // An instance repeats its includes in `reload()`, and ours that select nothing are not its own.
    const include = options.include?.filter(({ attributes }) => attributes.length > 0);
    return model.bulkBuild(values, { ...options, include });
  };
  cache.set(model, unscoped);
  return unscoped;
}
