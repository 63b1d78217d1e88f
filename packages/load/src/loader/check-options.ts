import { refuseOtherKeys } from '../model/settings.js';
import { checkCounts, checkOwnRows, isCount, PAGE_SIZES } from './plan/mapping.js';
import { isPart, PAGE_PARTS } from './plan/page-types.js';
import type { UntypedLoaderOptions } from './request/scope.js';

const OWNER = 'createLoader()';
const FUNCTIONS = ['db', 'signal', 'onDatabaseError', 'onStatement', 'onWarning'] as const;
const LIMITS = ['maxRows', 'maxStatements'] as const;
const SWITCHES = ['guardColumns', 'inline'] as const;
const TABLES = ['models', 'pageFields'] as const;

export function checkOptions(options: UntypedLoaderOptions): void {
  refuseOtherKeys(
    options,
    [...FUNCTIONS, ...LIMITS, ...PAGE_SIZES, ...SWITCHES, ...TABLES, 'strict', 'ownRows'],
    OWNER,
  );
  checkCounts(options, OWNER);
  checkOwnRows(options, OWNER);
  checkKinds(options, FUNCTIONS, 'function', 'a function');
  checkKinds(options, SWITCHES, 'boolean', 'true or false');
  checkKinds(options, TABLES, 'object', 'an object');
  for (const name of LIMITS) {
    const limit = options[name] ?? Infinity;
    if (limit === Infinity || (isCount(limit) && limit > 0)) continue;
    throw new RangeError(`${OWNER}: ${name} must be a whole number from 1 up, or Infinity.`);
  }
  for (const [name, part] of Object.entries(options.pageFields ?? {})) {
    if (isPart('page', part)) continue;
    throw new TypeError(
      `${OWNER}: pageFields.${name} must name a part of a page. Choose from: ${PAGE_PARTS.page.join(', ')}.`,
    );
  }
}

function checkKinds(
  options: UntypedLoaderOptions,
  names: readonly (keyof UntypedLoaderOptions)[],
  kind: string,
  expected: string,
): void {
  const wrong = names.find((name) => options[name] !== undefined && typeof options[name] !== kind);
  if (wrong) throw new TypeError(`${OWNER}: the option ${wrong} must be ${expected}.`);
}
