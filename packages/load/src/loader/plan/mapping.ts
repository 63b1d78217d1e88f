// A loader's mapping as it arrives at run time. `types.ts` has the same with checked names.
import { refuseOtherKeys } from '../../model/settings.js';

export type UntypedLoaderMapping = Readonly<Record<string, TypeDeclaration | false | undefined>>;

export type OwnRows = 'complete' | 'keep';

export interface TypeDeclaration {
  readonly model?: string | object | undefined;
  readonly key?: string | readonly string[] | undefined;
  readonly columns?: readonly string[] | undefined;
  readonly fields?: Readonly<Record<string, FieldDeclaration | true | undefined>> | undefined;
  readonly where?: WhereFunction | undefined;
  readonly when?: Readonly<Record<string, unknown>> | undefined;
  readonly orderBy?: Computed | undefined;
  readonly transform?: Transform | undefined;
  readonly ownRows?: OwnRows | undefined;
  readonly quiet?: readonly string[] | undefined;
}

export interface FieldDeclaration
  extends ListOptions, Readonly<Partial<Record<(typeof TOTALS)[number], string | undefined>>> {
  readonly column?: string | undefined;
  readonly columns?: readonly string[] | undefined;
  readonly relation?: string | undefined;
  readonly where?: WhereFunction | undefined;
  readonly quiet?: readonly string[] | undefined;
}

/** What a field and a root call both take. */
export interface ListOptions extends PageSizes {
  readonly orderBy?: Computed | undefined;
  readonly limit?: Computed | undefined;
  readonly offset?: Computed | undefined;
  readonly args?: Computed | undefined;
  readonly withDeleted?: Computed | undefined;
}

export interface PageSizes {
  readonly pageSize?: number | undefined;
  readonly maxPageSize?: number | undefined;
}

export type WhereFunction = (...inputs: unknown[]) => unknown;

export type Transform = (row: object, input: { readonly context: unknown }) => unknown;

/** A value, or a function of the input that returns one. It is checked where it is used. */
export type Computed = object | number | boolean | null | ((input: Input) => unknown);

export interface Input {
  readonly args: unknown;
  readonly context: unknown;
}

export const PAGE_SIZES = ['pageSize', 'maxPageSize'] as const;
export const LIST_OPTIONS = [
  'where',
  'orderBy',
  'limit',
  'offset',
  'args',
  'withDeleted',
  ...PAGE_SIZES,
] as const;

/** The options that make a field one value for all the rows of a relation. */
export const TOTALS = ['count', 'exists', 'sum', 'avg', 'min', 'max'] as const;

const TYPE_OPTIONS = [
  'model',
  'key',
  'columns',
  'fields',
  'where',
  'when',
  'orderBy',
  'transform',
  'ownRows',
  'quiet',
];

export function checkTypeDeclaration(declared: TypeDeclaration, owner: string): void {
  refuseOtherKeys(declared, TYPE_OPTIONS, owner);
  checkWhere(declared, owner);
  checkLists(declared, owner);
  checkOwnRows(declared, owner);
  if ('transform' in declared && typeof declared.transform !== 'function') {
    throw new TypeError(
      `${owner}: transform must be a function that returns the row to show, but is ${typeof declared.transform}.`,
    );
  }
}

export function checkFieldDeclaration(declared: FieldDeclaration, owner: string): void {
  if (typeof declared !== 'object' || declared === null) {
    throw new TypeError(`${owner}: declare a field as true, or as an object of options.`);
  }
  refuseOtherKeys(declared, ['columns', 'quiet', ...optionsThatFit(declared)], owner);
  const misnamed = (['relation', 'column', ...TOTALS] as const).find(
    (name) => declared[name] !== undefined && typeof declared[name] !== 'string',
  );
  if (misnamed) {
    throw new TypeError(`${owner}: give ${misnamed} as a string, as in { count: 'posts' }.`);
  }
  if (declared.args !== undefined && typeof declared.args !== 'function') {
    throw new TypeError(`${owner}: args must be a function, as in ({ args }) => args.paging.`);
  }
  checkLists(declared, owner);
  checkWhere(declared, owner);
  checkCounts(declared, owner);
}

export function totalOf(
  declared: Omit<FieldDeclaration, 'where'>,
): (typeof TOTALS)[number] | undefined {
  return TOTALS.find((name) => declared[name] !== undefined);
}

export function checkOwnRows({ ownRows }: { readonly ownRows?: unknown }, owner: string): void {
  if (ownRows === undefined || ownRows === 'complete' || ownRows === 'keep') return;
  throw new TypeError(`${owner}: ownRows must be 'complete' or 'keep'.`);
}

function optionsThatFit(declared: FieldDeclaration): readonly string[] {
  const total = totalOf(declared);
  if (total) return [total, 'where', 'withDeleted'];
  return declared.column === undefined
    ? ['relation', 'column', ...TOTALS, ...LIST_OPTIONS]
    : ['column'];
}

function checkLists(declared: Pick<TypeDeclaration, 'columns' | 'quiet'>, owner: string): void {
  if (declared.columns !== undefined && !Array.isArray(declared.columns)) {
    throw new TypeError(`${owner}: columns must be an array, as in { columns: ['id'] }.`);
  }
  if (declared.quiet !== undefined && !Array.isArray(declared.quiet)) {
    throw new TypeError(`${owner}: quiet must be an array of the codes of warnings.`);
  }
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
  return typeof option === 'function' ? (option as (input: Input) => unknown)(input) : option;
}

/** A `where` that is there but `undefined`, as after a wrong import, would hide nothing. */
export function checkWhere(declared: { readonly where?: unknown }, owner: string): void {
  if (!('where' in declared) || typeof declared.where === 'function') return;
  throw new TypeError(
    `${owner}: where must be a function that returns a condition, but is ${typeof declared.where}.`,
  );
}
