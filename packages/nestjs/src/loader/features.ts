// Collects the mappings of feature modules for the factory that creates the loader.
import type {
  DynamicModule,
  FactoryProvider,
  ModuleMetadata,
  OptionalFactoryDependency,
} from '@nestjs/common';

/**
 * The token of the list of mappings that `LoaderModule.forFeature` and `forFeatureAsync` supply.
 *
 * @example
 * ```ts
 * LoaderModule.forRootAsync({
 *   inject: [DataSource, LOADER_MAPPINGS],
 *   useFactory: (db: DataSource, mappings: AppMapping[]) => createLoader(db, mappings),
 * });
 * ```
 */
export const LOADER_MAPPINGS = 'graphql-selected:mappings';

/**
 * The argument of `LoaderModule.forFeatureAsync`.
 *
 * @example
 * ```ts
 * const options: LoaderFeatureAsyncOptions = { inject: [PostRules], useFactory: postsMapping };
 * ```
 */
export interface LoaderFeatureAsyncOptions {
  /** The modules that export what `inject` names, unless they are global. */
  readonly imports?: ModuleMetadata['imports'];
  readonly inject?: FactoryProvider['inject'];
  /** Returns a part of the loader's mapping. */
  readonly useFactory: FactoryProvider<object>['useFactory'];
}

/**
 * A token for every feature in the process. Each is optional, so an application gets only those that
 * it imports. They are injected, and not discovered, so that Nest sees a circular dependency through
 * a feature, and reports it where it would otherwise wait for ever.
 */
const FEATURES: OptionalFactoryDependency[] = [];

// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- a Nest module is a class
class LoaderFeatureModule {}

export function featureModule(options: LoaderFeatureAsyncOptions): DynamicModule {
  const { imports = [], inject = [], useFactory } = options;
  if (typeof useFactory !== 'function') {
    throw new TypeError(
      'LoaderModule.forFeatureAsync() needs a useFactory that returns a mapping.',
    );
  }
  const token = `${LOADER_MAPPINGS}[${FEATURES.length}]`;
  FEATURES.push({ token, optional: true });
  return {
    module: LoaderFeatureModule,
    global: true,
    imports,
    providers: [
      { provide: token, inject, useFactory },
      {
        provide: checkFeature,
        inject: [token, { token: LOADER_MAPPINGS, optional: true }],
        useFactory: checkFeature,
      },
    ],
    exports: [token],
  };
}

/** `isInjected` says whether the loader's factory gets the mappings. */
export function mappingsProvider(isInjected: boolean): FactoryProvider<unknown[]> {
  return {
    provide: LOADER_MAPPINGS,
    // Not a copy: a feature's file may be evaluated after that of the root module.
    inject: FEATURES,
    useFactory(...features: unknown[]) {
      const mappings = features.filter((mapping) => mapping !== undefined);
      if (isInjected || !mappings.length) return mappings;
      throw new Error(
        'LoaderModule.forFeature() supplies a mapping that the loader does not get. In LoaderModule.forRootAsync(), inject LOADER_MAPPINGS and pass it to createLoader().',
      );
    },
  };
}

/** A mapping may hide rows, so it must never be left out. A feature's unit test has no `all`. */
function checkFeature(mapping: unknown, all: readonly unknown[] | undefined): void {
  if (typeof mapping !== 'object' || mapping === null) {
    throw new TypeError(`A feature of LoaderModule must be a mapping, but is ${String(mapping)}.`);
  }
  if (!all || all.includes(mapping)) return;
  throw new Error(
    'The loader was created before a mapping of LoaderModule.forFeature(). Either that module is loaded lazily, or there is a circular dependency: its factory injects something that injects the loader.',
  );
}
