// `LoaderModule` provides the loader, and `attach-loader.ts` attaches it to each schema: `endpoints.ts`
// gets the schema from Nest, and `describe-fields.ts` says what each of its fields needs.
import { Inject } from '@nestjs/common';
import type { DynamicModule, FactoryProvider, ModuleMetadata } from '@nestjs/common';
import { DiscoveryModule, DiscoveryService, ModuleRef } from '@nestjs/core';
import { attachLoader, LOADER } from './attach-loader.js';
import type { EndpointOptions, Loader } from './attach-loader.js';
import { featureModule, LOADER_MAPPINGS, mappingsProvider } from './features.js';
import type { LoaderFeatureAsyncOptions } from './features.js';
import { warnOfCycle } from './warn-of-cycle.js';

/**
 * The argument of `LoaderModule.forRoot`.
 *
 * @example
 * ```ts
 * const options: LoaderModuleOptions = { loader, paths: ['/graphql'] };
 * ```
 */
export interface LoaderModuleOptions extends EndpointOptions {
  /** What any ORM's `createLoader` returned. */
  readonly loader: Loader;
}

/**
 * The argument of `LoaderModule.forRootAsync`.
 *
 * @example
 * ```ts
 * const options: LoaderModuleAsyncOptions = { inject: [DataSource], useFactory: createAppLoader };
 * ```
 */
export interface LoaderModuleAsyncOptions extends EndpointOptions {
  /** The modules that export what `inject` names, unless they are global. */
  readonly imports?: ModuleMetadata['imports'];
  readonly inject?: FactoryProvider['inject'];
  /** Returns what any ORM's `createLoader` returns. */
  readonly useFactory: FactoryProvider<Loader>['useFactory'];
}

/**
 * Attaches a loader to the application's GraphQL schema, and lets every module inject it.
 *
 * @example
 * ```ts
 * const imports = [
 *   GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true }),
 *   LoaderModule.forRootAsync({ inject: [DataSource], useFactory: (db) => createLoader(db) }),
 * ];
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- a Nest module is a class
export class LoaderModule {
  /** For a loader that exists before the application does. */
  static forRoot({ loader, ...options }: LoaderModuleOptions): DynamicModule {
    return LoaderModule.forRootAsync({ ...options, useFactory: () => loader });
  }

  /** For a loader that is made from other providers, such as a `DataSource`. */
  static forRootAsync(options: LoaderModuleAsyncOptions): DynamicModule {
    const { imports = [], inject = [], useFactory } = options;
    if (typeof useFactory !== 'function') {
      throw new TypeError(
        'LoaderModule.forRootAsync() needs a useFactory that returns the loader.',
      );
    }
    warnOfCycle(inject);
    return {
      module: LoaderModule,
      global: true,
      imports: [DiscoveryModule, ...imports],
      providers: [
        { provide: LOADER, inject, useFactory },
        mappingsProvider(inject.includes(LOADER_MAPPINGS)),
        {
          provide: attachLoader,
          inject: [DiscoveryService, ModuleRef],
          useFactory: (discovery: DiscoveryService, moduleRef: ModuleRef) =>
            attachLoader(discovery, moduleRef, options),
        },
      ],
      exports: [LOADER, LOADER_MAPPINGS],
    };
  }

  /** Adds a feature module's part of the mapping to `LOADER_MAPPINGS`. */
  static forFeature(mapping: object): DynamicModule {
    return featureModule({ useFactory: () => mapping });
  }

  /** For a part of the mapping that is made from other providers. */
  static forFeatureAsync(options: LoaderFeatureAsyncOptions): DynamicModule {
    warnOfCycle(options.inject);
    return featureModule(options);
  }
}

/**
 * Injects the loader of `LoaderModule`.
 *
 * @example
 * ```ts
 * constructor(@InjectLoader() private readonly loader: AppLoader) {}
 * ```
 */
export function InjectLoader(): PropertyDecorator & ParameterDecorator {
  return Inject(LOADER);
}
