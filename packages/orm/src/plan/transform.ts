import type { Table } from '../adapter.js';
import { unawaited } from '../errors.js';
import type { Args, Transform } from '../mapping/model.js';
import { ERROR_BYTES, PROMISE_BYTES } from '../request/result-size.js';
import type { Reader } from './readers.js';

interface Transformed {
  readonly owner: string;
  readonly table: Table;
  readonly transform: Transform;
  readonly read: Reader;
  readonly columns: ReadonlyMap<string, Reader>;
  readonly context: unknown;
  readonly args: Args;
  /** Counts toward the result's size what the executor keeps for a promise or an error. */
  readonly addBytes: (bytes: number) => void;
}

/** Runs a field's transform on each row. One that fails is an error of that field and row alone. */
export function transformed(field: Transformed): Reader {
  const { transform, read, columns, context, args, addBytes } = field;
  const undeclared = undeclaredColumns(field);
  return (values) => {
    const row = Object.create(undeclared) as Record<string, unknown>;
    for (const [key, readColumn] of columns) row[key] = readColumn(values);
    try {
      const result = transform(read(values), row, context, args);
      if (typeof (result as Partial<PromiseLike<unknown>> | null)?.then !== 'function') {
        return result;
      }
      // The executor may never ask, if a sibling's error has already nulled the parent.
      const promise = unawaited(Promise.resolve(result));
      addBytes(PROMISE_BYTES);
      return promise;
    } catch (error) {
      addBytes(ERROR_BYTES);
      // The executor reports an Error that it finds as a field's value.
      return error instanceof Error ? error : new Error(String(error));
    }
  };
}

/** The prototype of `row`. A column that read as `undefined` could pass an access check. */
function undeclaredColumns({ owner, table, columns }: Transformed): object {
  const prototype = {};
  for (const key of table.columns.keys()) {
    if (columns.has(key)) continue;
    Object.defineProperty(prototype, key, {
      get() {
        throw new Error(`The transform of ${owner} reads row.${key}: add it to its columns.`);
      },
    });
  }
  return prototype;
}
