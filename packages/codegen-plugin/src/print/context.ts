import type { Names } from '../choose-names.js';
import type { ArgumentsPlan } from '../plan-arguments.js';

/** The results of the earlier passes, which the printers read. */
export interface PrintContext {
  readonly names: Names;
  readonly args: ArgumentsPlan;
  readonly runtimeModule: string;
  readonly strictSelections: boolean;
  readonly descriptions: boolean;
}
