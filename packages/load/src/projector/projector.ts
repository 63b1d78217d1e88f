import { sizeGuard } from '@graphql-selected/runtime';
import { unmappedType } from './errors.js';
import { refuseOtherKeys } from '../model/settings.js';
import { resolveMapping } from './mapping.js';
import type { FindType, UntypedMapping } from './mapping.js';
import type { ModelDescription } from '../model/model.js';
import { NeedsCache } from './needs-cache.js';
import type { Needs } from './needs.js';
import { project } from './project.js';
import type { ProjectorInput } from './input.js';
import { withTypeNames } from '../model/type-names.js';
import type { ProjectorOptions } from './types.js';

const DEFAULT_MAX_DEPTH = 10;

export const PROJECTOR_OPTIONS: readonly string[] = ['strict', 'maxDepth', 'maxFields'];

// A registered symbol, so that the ESM and CommonJS builds can read each other's projectors.
export const SETUP: unique symbol = /* @__PURE__ */ Symbol.for('graphql-selected/projector');

/** What `checkProjector` reads of a projector. */
export interface Setup {
  readonly mapping: UntypedMapping;
  readonly strict: boolean;
  readonly resolve: () => FindType;
}

/** What each ORM implements for its projector. */
export interface Adapter {
  /** `false` while the ORM has yet to read its models. */
  readonly isReady?: boolean;
  readonly describe: () => readonly ModelDescription[];
  /** Builds the ORM's own options from the needs. */
  readonly buildOptions: (needs: Needs) => unknown;
  /** The names that a type's own model may have, best first. The default is the type's name. */
  readonly modelNamesFor?: (typeName: string) => readonly string[];
}

type Project = (input: ProjectorInput, also?: { readonly columns: readonly string[] }) => unknown;

/** `Projector` is the subpath's generated view of the result. */
export function buildProjector<Projector>(
  adapter: Adapter,
  mapping: object = {},
  options: ProjectorOptions = {},
): Projector {
  refuseOtherKeys(options, PROJECTOR_OPTIONS, 'createProjector()');
  const { strict = false, maxDepth = DEFAULT_MAX_DEPTH, maxFields } = options;
  const limits = { maxDepth, maxFields };
  const setup: Setup = {
    mapping: mapping as UntypedMapping,
    strict,
    resolve: () => resolveMapping(adapter.describe(), setup.mapping, adapter.modelNamesFor),
  };

  // Mistakes show at start-up. The models are read again on first use, since an application may
  // add some after it has made its projector.
  sizeGuard(limits);
  if (adapter.isReady !== false) setup.resolve();
  let findType: FindType | undefined;
  const cache = new NeedsCache();

  const projectType =
    (typeName: string): Project =>
    (input, also) => {
      findType ??= setup.resolve();
      const type = findType(typeName);
      if (!type) throw unmappedType(typeName);
      const projection = { findType, strict, count: sizeGuard(limits) };
      return adapter.buildOptions(project(projection, cache, type, input, also?.columns));
    };

  const projector = withTypeNames(Object.keys(mapping), projectType);
  return Object.defineProperty(projector, SETUP, { value: setup }) as Projector;
}
