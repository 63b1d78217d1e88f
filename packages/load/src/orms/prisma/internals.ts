// All that is private to Prisma: its client's fields, and the rows behind a result extension.
import { readSchema } from './read-schema.js';
import type { FieldText, ModelText } from './read-schema.js';

/** A model as the client knows it, which is without its `@ignore`d fields. */
export interface ClientModel extends Omit<ModelText, 'fields'> {
  readonly name: string;
  /** Its property of the client, as in `prisma.user`. */
  readonly delegate: string;
  /** Its name in the database. */
  readonly table: string;
  readonly fields: readonly ClientField[];
  /** The fields of result extensions. */
  readonly computed: readonly string[];
  /** The fields in the client's `omit`. */
  readonly omitted: readonly string[];
}

export type ClientField = RuntimeField & FieldText;

interface RuntimeField {
  readonly name: string;
  readonly kind: string;
  readonly type: string;
  readonly relationName?: string;
  readonly dbName?: string | null;
}

interface RuntimeModel {
  readonly fields: readonly RuntimeField[];
  readonly dbName?: string | null;
}

type Row = Record<PropertyKey, unknown>;

interface Client {
  readonly _clientVersion?: string;
  readonly _activeProvider?: string;
  readonly _previewFeatures?: readonly string[];
  readonly _runtimeDataModel: { readonly models: Readonly<Record<string, RuntimeModel>> };
  readonly _engineConfig?: {
    readonly inlineSchema?: unknown;
    readonly adapter?: { readonly options?: { readonly schema?: string } };
  };
  readonly _globalOmit?: Readonly<Record<string, Readonly<Record<string, boolean>> | undefined>>;
  readonly _extensions?: {
    getAllComputedFields?(model: string): object | undefined;
    getAllModelExtensions?(model: string): object | undefined;
    getAllQueryCallbacks?(delegate: string, operation: string): readonly unknown[];
  };
  /** Those of `$use`, which Prisma 6.14 removed. */
  readonly _middlewares?: { length?(): number };
}

/** The operations that the loader reads with. */
const READS = ['findMany', 'groupBy', 'count'];

/** Prisma puts this on each row that it wraps for a result extension. */
const INSPECT = Symbol.for('nodejs.util.inspect.custom');
const SELF = Symbol('self');

/** Refuses a client of another shape, since a guess could make omitted columns loadable. */
export function readClient(prisma: object): ClientModel[] {
  if (!(prisma as Partial<Client> | undefined)?._runtimeDataModel) {
    throw new TypeError(
      'createProjector() or createLoader() takes a Prisma client: new PrismaClient({ adapter }).',
    );
  }
  const client = prisma as Client;
  const { _runtimeDataModel, _engineConfig, _globalOmit, _extensions } = client;
  const refuse = (field: keyof Client): never => {
    throw new TypeError(
      `graphql-selected cannot read the ${field} of this Prisma client (version ${client._clientVersion}). Pass a real client of Prisma 6 or 7, or upgrade graphql-selected.`,
    );
  };

  if (!hasKnownModels(client)) refuse('_runtimeDataModel');
  if (!hasKnownOmit(client)) refuse('_globalOmit');
  if (typeof _extensions?.getAllComputedFields !== 'function') refuse('_extensions');
  const text = _engineConfig?.inlineSchema;
  const schema = readSchema(typeof text === 'string' ? text : refuse('_engineConfig'));

  return Object.entries(_runtimeDataModel.models).map(([name, { fields, dbName }]) => {
    const model = schema.get(name) ?? refuse('_engineConfig');
    const delegate = delegateOf(name);
    const omit = _globalOmit?.[delegate] ?? {};
    return {
      ...model,
      name,
      delegate,
      table: dbName ?? name,
      fields: fields.map((field) => ({
        ...field,
        ...(model.fields.get(field.name) ?? refuse('_engineConfig')),
      })),
      computed: computedFieldsOf(prisma, name),
      omitted: Object.keys(omit).filter((field) => omit[field]),
    };
  });
}

/** As in the schema's `datasource`: `postgresql`, `mysql` and so on. */
export function providerOf(prisma: object): string | undefined {
  return (prisma as Client)._activeProvider;
}

export function hasRelationJoins(prisma: object): boolean {
  return (prisma as Client)._previewFeatures?.includes('relationJoins') ?? false;
}

/** The driver adapter's option `schema`, which Prisma applies to its own SQL but not to raw SQL. */
export function defaultSchemaOf(prisma: object): string | undefined {
  return (prisma as Client)._engineConfig?.adapter?.options?.schema;
}

/** Under `relationMode = "prisma"`, the database lets a row outlive the row that it refers to. */
export function hasForeignKeys(prisma: object): boolean {
  const schema = String((prisma as Client)._engineConfig?.inlineSchema);
  return !/\brelationMode\s*=\s*"prisma"/.test(schema);
}

/** Prisma 6 rounds a `BigInt` in a joined relation. 7.10 is the first version that is tested not to. */
export function joinsBigIntegersExactly(prisma: object): boolean {
  const [major = 0, minor = 0] = String((prisma as Client)._clientVersion)
    .split('.')
    .map(Number);
  return major > 7 || (major === 7 && minor >= 10);
}

/** Whether an extension or a middleware may change what a read of the model returns. */
export function isIntercepted(
  prisma: object,
  { name, delegate }: Pick<ClientModel, 'name' | 'delegate'>,
): boolean {
  const { _extensions: extensions, _middlewares: middlewares } = prisma as Client;
  if (!extensions?.getAllQueryCallbacks || !extensions.getAllModelExtensions) return true;
  if (middlewares !== undefined && middlewares.length?.() !== 0) return true;
  const methods = extensions.getAllModelExtensions(name) ?? {};
  return READS.some(
    (read) => read in methods || extensions.getAllQueryCallbacks?.(delegate, read).length,
  );
}

/** The fields of result extensions. One may have a column's name. */
export function computedFieldsOf(prisma: object, model: string): string[] {
  return Object.keys((prisma as Client)._extensions?.getAllComputedFields?.(model) ?? {});
}

export function isExtendedRow(row: object): boolean {
  return INSPECT in row;
}

/**
 * The row as the database returned it. A result extension's row is a proxy, in which a computed field
 * hides the column of its name. The proxy calls a getter on its target, so a getter can return that.
 */
export function unwrapRow(row: Row): Row {
  const getter = {
    configurable: true,
    get(this: Row): Row {
      return this;
    },
  };
  if (!Reflect.defineProperty(row, SELF, getter)) return row;
  const target = row[SELF] as Row;
  Reflect.deleteProperty(row, SELF);
  return target;
}

function hasKnownModels({ _runtimeDataModel: { models } }: Client): boolean {
  const isField = ({ name, kind, type }: RuntimeField): boolean =>
    [name, kind, type].every((value) => typeof value === 'string');
  return (
    isRecord(models) &&
    Object.values(models).every(({ fields }) => Array.isArray(fields) && fields.every(isField))
  );
}

/** A client with no `omit` still has the property, so its absence means that it was renamed. */
function hasKnownOmit(client: Client): boolean {
  if (!('_globalOmit' in client)) return false;
  const { _globalOmit: omit = {}, _runtimeDataModel } = client;
  const delegates = Object.keys(_runtimeDataModel.models).map(delegateOf);
  return (
    isRecord(omit) &&
    Object.entries(omit).every(
      ([name, fields = {}]) => delegates.includes(name) && isRecord(fields),
    )
  );
}

function delegateOf(model: string): string {
  return model.charAt(0).toLowerCase() + model.slice(1);
}

/** Not an array or a map. */
function isRecord(value: unknown): boolean {
  return Object.prototype.toString.call(value) === '[object Object]';
}
