import type { ProjectorOptions } from '../../src/index.js';
import type { Row, Untyped } from './data.js';

export type RootType = 'User' | 'Post' | 'Comment' | 'Translation' | 'Attachment';

export interface Statement {
  sql: string;
  rows: number;
  calls?: number;
}

export interface Find {
  /** Only the rows with one of these ids. */
  ids?: number[];
  /** Only the rows whose author has one of these ids. */
  authorIds?: number[];
  take?: number;
}

export type Mapping = Record<string, Row>;
export type Projector = Record<string, (source: Untyped, also?: { columns: string[] }) => Untyped>;

/** One ORM, as the shared suite uses it. */
export interface Store {
  /** What this ORM's models need beyond the declarations that all share. */
  mapping: Mapping;
  createProjector(mapping: Untyped, options?: ProjectorOptions): Untyped;
  /** Made once per request, and passed to `find`. */
  createSession?(): unknown;
  /** Spreads the projection into the ORM's own call, in order of the primary key. */
  find(type: RootType, projection: Untyped, find: Find, session: Untyped): Promise<Row[]>;
  /** The statements since the last call. Absent where there is no SQL. */
  takeStatements?(): Promise<Statement[]>;
  /** The ORM names a join by its whole path, and fails where Postgres cuts that to 63 bytes. */
  hasLongAliases?: boolean;
  /** The ORM loads lists by joins, so the rows of sibling lists multiply. */
  joinsLists?: boolean;
  close(): Promise<void>;
}

const SHARED: Mapping = {
  User: {
    fields: {
      __typename: { columns: ['firstName'] },
      fullName: { columns: ['firstName', 'lastName'] },
      hasPassword: { columns: ['passwordHash'] },
    },
  },
  Post: {
    fields: {
      byline: { columns: ['author.lastName'] },
      kind: { columns: [] },
      writer: { relation: 'author' },
      commentPage: { relation: 'comments' },
    },
  },
  Attachment: {
    fields: { __typename: { columns: ['kind'] }, caption: { columns: ['url', 'post.title'] } },
  },
};

/** For ORMs without embedded objects. */
export const FLAT_ADDRESS: Mapping = {
  User: { fields: { address: { columns: ['addressStreet', 'addressCity'] } } },
};

/** For ORMs that reach a many-to-many relation through its join table. */
export const JOIN_TABLES: Mapping = {
  Post: { fields: { tags: { relation: 'postTags.tag' }, likedBy: { relation: 'likes.user' } } },
  Tag: { fields: { posts: { relation: 'postTags.post' } } },
};

export function combine(...mappings: Mapping[]): Mapping {
  const combined: Mapping = {};
  for (const [name, type] of mappings.flatMap(Object.entries)) {
    const fields = { ...combined[name]?.fields, ...type.fields };
    combined[name] = { ...combined[name], ...type, fields };
  }
  return combined;
}

export function projectorFor(
  store: Pick<Store, 'mapping' | 'createProjector'>,
  more: Mapping = {},
  options?: ProjectorOptions,
): Projector {
  return store.createProjector(combine(SHARED, store.mapping, more), options);
}
