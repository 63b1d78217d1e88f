// All that is read of a Prisma client's private fields. Prisma has no public API for any of it.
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
      computed: Object.keys(_extensions?.getAllComputedFields?.(name) ?? {}),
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

/** Whether an extension or a middleware may change what the model's `findMany` returns. */
export function mayInterceptFindMany(prisma: object, model: string): boolean {
  const { _extensions: extensions, _middlewares: middlewares } = prisma as Client;
  if (!extensions?.getAllQueryCallbacks || !extensions.getAllModelExtensions) return true;
  return (
    extensions.getAllQueryCallbacks(delegateOf(model), 'findMany').length > 0 ||
    'findMany' in (extensions.getAllModelExtensions(model) ?? {}) ||
    (middlewares !== undefined && middlewares.length?.() !== 0)
  );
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
