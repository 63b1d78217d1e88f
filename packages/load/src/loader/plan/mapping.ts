// A loader's mapping as it arrives at run time. `types.ts` has the same with checked names.
import { refuseOtherKeys } from '../../model/settings.js';

export type UntypedLoaderMapping = Readonly<Record<string, TypeDeclaration | false | undefined>>;

export interface TypeDeclaration {
  readonly model?: string | undefined;
  readonly key?: string | readonly string[] | undefined;
  readonly fields?: Readonly<Record<string, FieldDeclaration | true | undefined>> | undefined;
  readonly where?: WhereFunction | undefined;
  readonly when?: Readonly<Record<string, unknown>> | undefined;
  readonly orderBy?: Computed | undefined;
}

export interface FieldDeclaration extends ListOptions {
  readonly columns?: readonly string[] | undefined;
  readonly relation?: string | undefined;
  readonly count?: string | undefined;
  readonly where?: WhereFunction | undefined;
}

/** What a field and a root call both take. */
export interface ListOptions extends PageSizes {
  readonly orderBy?: Computed | undefined;
  readonly limit?: Computed | undefined;
  readonly offset?: Computed | undefined;
}

export interface PageSizes {
  readonly pageSize?: number | undefined;
  readonly maxPageSize?: number | undefined;
}

export type WhereFunction = (...inputs: unknown[]) => unknown;

/** A value, or a function of the input that returns one. It is checked where it is used. */
export type Computed = readonly string[] | number | null | ((input: Input) => unknown);

export interface Input {
  readonly args: unknown;
  readonly context: unknown;
}

export const PAGE_SIZES = ['pageSize', 'maxPageSize'] as const;
export const LIST_OPTIONS = ['where', 'orderBy', 'limit', 'offset', ...PAGE_SIZES] as const;

export function checkTypeDeclaration(declared: TypeDeclaration, owner: string): void {
  refuseOtherKeys(declared, ['model', 'key', 'fields', 'where', 'when', 'orderBy'], owner);
  checkWhere(declared, owner);
}

export function checkFieldDeclaration(declared: FieldDeclaration, owner: string): void {
  if (typeof declared !== 'object' || declared === null) {
    throw new TypeError(`${owner}: declare a field as true, or as an object of options.`);
  }
  const { columns, relation, count } = declared;
  const known = count === undefined ? ['relation', ...LIST_OPTIONS] : ['where'];
  refuseOtherKeys(declared, ['columns', 'count', ...known], owner);
  if (columns !== undefined && !Array.isArray(columns)) {
    throw new TypeError(`${owner}: columns must be an array, as in { columns: ['id'] }.`);
  }
  if ([relation, count].some((name) => name !== undefined && typeof name !== 'string')) {
    throw new TypeError(`${owner}: name the relation with a string, as in { count: 'posts' }.`);
  }
  checkWhere(declared, owner);
  checkCounts(declared, owner);
}

/** A function's result is checked in each request. */
export function checkCounts(options: ListOptions, owner: string): void {
  for (const name of ['limit', 'offset', ...PAGE_SIZES] as const) {
    const value: unknown = options[name];
    const isComputed = typeof value === 'function' && (name === 'limit' || name === 'offset');
    if (value == null || isComputed || isCount(value)) continue;
    if (value === Infinity && (name === 'limit' || name === 'maxPageSize')) continue;
    throw new RangeError(`${owner}: ${name} must be a whole number from 0 up.`);
  }
}

export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

export function compute(option: Computed | undefined, input: Input): unknown {
  return typeof option === 'function' ? option(input) : option;
}

/** A `where` that is there but `undefined`, as after a wrong import, would hide nothing. */
function checkWhere(declared: { readonly where?: unknown }, owner: string): void {
  if (!('where' in declared) || typeof declared.where === 'function') return;
  throw new TypeError(
    `${owner}: where must be a function that returns a condition, but is ${typeof declared.where}.`,
  );
}
