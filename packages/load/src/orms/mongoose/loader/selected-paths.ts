// Joins the paths that the loader needs with those that a `pre('find')` hook selects or leaves out.
import type { ModelInfo } from '../describe.js';
import type { Projection } from '../orm.js';
import { buildProjection } from '../projection.js';
import { isPlainObject } from '../values.js';

/**
 * `hooked` is what the hooks selected on a query that had no projection. The result shows nothing
 * that they hide, apart from `_id`.
 */
export function choosePaths(
  info: ModelInfo,
  columns: readonly string[],
  hooked: Projection,
  needsEveryPath: boolean,
): Projection {
  const own = Object.entries(hooked).filter(([key, value]) => !isExclusionOf('_id', key, value));
  const excluded = excludedPaths(Object.fromEntries(own));
  const wanted = Object.keys(buildProjection(info, ['_id', ...columns])).filter(
    (path) => !excluded.some((outer) => isWithin(path, outer)),
  );
  const canNarrow =
    !needsEveryPath &&
    own.every(([key, value]) => !value || key.startsWith('+')) &&
    // One projection cannot both load a path and leave out a part of it.
    !excluded.some((inner) => wanted.some((path) => isWithin(inner, path)));
  if (!canNarrow) return { ...Object.fromEntries(own), ...revealHidden(info, wanted) };
  const revealed = Object.keys(hooked).filter((key) => key.startsWith('+'));
  return Object.fromEntries([...wanted, ...revealed].map((path) => [path, 1]));
}

/** Mongoose's way to add `select: false` paths to whatever else is loaded. */
export function revealHidden(info: ModelInfo, columns: readonly string[]): Projection {
  const hidden = columns
    .flatMap((column) => info.paths.get(column) ?? [])
    .filter(({ isHidden }) => isHidden);
  return Object.fromEntries(hidden.map(({ stored }) => [`+${stored}`, 1]));
}

/** Whether a document that is read with the projection lacks the path's stored value. */
export function hidesPath(projection: Projection = {}, path: string): boolean {
  if (path === '_id') return false;
  if (excludedPaths(projection).some((outer) => isWithin(path, outer))) return true;
  const included = Object.entries(projection).filter(
    ([key, value]) => value && !key.startsWith('+') && !keepsOtherPaths(value),
  );
  if (!included.length) return false;
  return !included.some(([outer, value]) => isFlag(value) && isWithin(path, outer));
}

/** Other values, such as `$elemMatch`, mean something else in a pipeline than in `find`. */
export function isFlag(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'boolean';
}

function excludedPaths(projection: Projection): string[] {
  return Object.keys(projection)
    .filter((key) => !projection[key])
    .map((key) => key.replace(/^-/, ''));
}

function isExclusionOf(path: string, key: string, value: unknown): boolean {
  return excludedPaths({ [key]: value }).includes(path);
}

function keepsOtherPaths(value: unknown): boolean {
  return isPlainObject(value) && ('$slice' in value || '$meta' in value);
}

function isWithin(path: string, outer: string): boolean {
  return path === outer || path.startsWith(`${outer}.`);
}
