// All that is private to Mongoose: how a document keeps its values, which hooks a schema has, and
// the step of a query between its `pre` and `post` hooks. `checkInternals` tests them at start-up.
import type { Row } from '../../loader/base/adapter.js';
import { copyWith } from '../../loader/base/rows.js';
import type {
  Collection,
  Condition,
  FindOptions,
  FindQuery,
  MongooseModel,
  Schema,
  SchemaType,
} from './orm.js';

export interface Document extends Row {
  readonly $__: { activePaths: object };
  readonly _doc: Row;
  /** Set on the object that stands for a nested path, which shares the state of its document. */
  readonly $__isNested?: true;
  get(path: string): unknown;
  toJSON(): Row | undefined;
  toObject(options: object): Row;
  isSelected(path: string): boolean;
  populated(path: string): unknown;
}

interface PrivateQuery extends FindQuery {
  _find: () => Promise<Row[]>;
  _transforms: readonly unknown[];
  mongooseCollection: Collection;
}

type PrivateCursor = ReturnType<FindQuery['cursor']> & {
  readonly _error?: Error;
  readonly skipped?: boolean;
  readonly cursor?: object | null;
};

interface PrivateType extends SchemaType {
  readonly getters?: readonly unknown[];
}

type HookLists = ReadonlyMap<string, readonly { readonly fn: { readonly name: string } }[]>;

interface PrivateSchema extends Schema {
  readonly s?: { readonly hooks?: { readonly _pres?: HookLists; readonly _posts?: HookLists } };
}

/** Mongoose adds these to a schema itself. */
const BUILT_IN_HOOKS = ['virtualPreInit', 'shardingPluginPostInit'];

export function checkInternals(model: MongooseModel): void {
  const query = new model.Query({}, {}, model, model.collection) as Partial<PrivateQuery>;
  const { hooks } = (model.schema as PrivateSchema).s ?? {};
  // Another schema's document, since making one of the user's would call their defaults.
  const schema = new model.base.Schema({});
  const { $__, _doc } = new model.base.Document({}, schema) as Partial<Document>;
  const parts = {
    'Query#_find': typeof query._find === 'function',
    'Query#_transforms': Array.isArray(query._transforms),
    'Query#mongooseCollection': query.mongooseCollection,
    'Schema#s.hooks': hooks?._pres instanceof Map && hooks._posts instanceof Map,
    'SchemaType#getters': Array.isArray((schema.paths['_id'] as PrivateType).getters),
    'Document#$__': $__?.activePaths,
    'Document#_doc': _doc,
  };
  const missing = Object.entries(parts).find(([, part]) => !part)?.[0];
  if (missing === undefined) return;
  throw new Error(
    `Mongoose ${model.base.version} has no ${missing}, which @graphql-selected/load relies on. Use Mongoose 8 or 9, or update @graphql-selected/load.`,
  );
}

/** Whether the user, or a plugin, has given the schema such a hook. */
export function hasHook(schema: Schema, when: 'pre' | 'post', name: string): boolean {
  const hooks = (schema as PrivateSchema).s?.hooks?.[`_${when}s`]?.get(name) ?? [];
  return hooks.some(({ fn }) => !BUILT_IN_HOOKS.includes(fn.name));
}

/** Mongoose 8 gives each UUID a getter of its own. */
export function hasGetter(type: SchemaType): boolean {
  if (type.instance === 'UUID') return type.options.get !== undefined;
  return (type as PrivateType).getters?.length !== 0;
}

/** Whether a hook has called `query.transform`, which may do all that a `post` hook may. */
export function hasTransform(query: FindQuery): boolean {
  return (query as PrivateQuery)._transforms.length > 0;
}

export interface FindSteps {
  /** Called when every `pre` hook has run. It may still change the query. */
  afterPreHooks(): void;
  /** Gets what Mongoose would send to the driver, and returns the stored documents. */
  send(collection: Collection, filter: Condition, options: FindOptions): Promise<Row[]>;
}

/**
 * Runs a query of the loader's own with two steps added. Mongoose does the rest: it runs each hook
 * once, casts, hydrates and populates. If a hook skips the query, neither step is called.
 *
 * No public API comes after the last `pre` hook, short of adding a hook to the user's schema.
 */
export function execFind(query: FindQuery, steps: FindSteps): Promise<Row[]> {
  const own = query as PrivateQuery;
  const find = own._find.bind(own);
  own._find = () => {
    steps.afterPreHooks();
    const collection = own.mongooseCollection;
    own.mongooseCollection = Object.create(collection, {
      find: {
        value: (filter: Condition, options: FindOptions) => ({
          toArray: () => steps.send(collection, filter, options),
        }),
      },
    }) as Collection;
    return find().finally(() => (own.mongooseCollection = collection));
  };
  return query.exec();
}

/** Runs the query's `pre` hooks, and sends nothing. Returns false if one of them skips the query. */
export async function openUnreadCursor(query: FindQuery): Promise<boolean> {
  const cursor = query.cursor() as PrivateCursor;
  // A cast error, and in Mongoose 8 a hook that is not async, ends it before anyone can listen.
  if (cursor._error) throw cursor._error;
  if (cursor.skipped) return false;
  const opened =
    cursor.cursor ??
    (await new Promise<unknown>((resolve, reject) => {
      cursor.once('cursor', resolve);
      cursor.once('error', reject);
    }));
  if (opened) await cursor.close();
  return Boolean(opened);
}

export function isDocument(row: Row): row is Document {
  return row['$__'] !== undefined;
}

/** Whether it has its own `populated`, which the object for a nested path has not. */
export function isPopulatable(row: Row): row is Document {
  return isDocument(row) && !row.$__isNested;
}

/** The stored values, untouched by getters. An `ObjectId` stands for a row with only its key. */
export function valuesOf(row: Row): Row {
  if (!isDocument(row)) return row['_bsontype'] ? { _id: row } : row;
  return row.$__isNested ? (row.toJSON() ?? {}) : row._doc;
}

/**
 * A copy with more stored values, or more properties. Its methods, getters and virtuals work.
 *
 * Neither public way will do. `hydrate` runs the `init` hooks again, and `$clone` calls the user's
 * defaults, leaves nested paths stale and cuts a subdocument off from its parent.
 */
export function copyRow(row: Row, stored: Row, properties: Row): Row {
  if (!isDocument(row)) return copyWith(valuesOf(row), { ...stored, ...properties });
  if (row.$__isNested) return copyWith(row, properties);

  // The state's symbol keys and its `getters` point back at the original.
  const state = { ...Object.fromEntries(Object.entries(row.$__)), getters: undefined };
  const { activePaths } = row.$__;
  const ownPaths = sameClass(activePaths, structuredClone({ ...activePaths }));
  return copyWith(row, {
    ...properties,
    $__: sameClass(row.$__, { ...state, activePaths: ownPaths }),
    _doc: { ...row._doc, ...stored },
  });
}

function sameClass(original: object, values: object): object {
  return Object.assign(Object.create(Object.getPrototypeOf(original) as object) as object, values);
}
