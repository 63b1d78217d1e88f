// What the loader's shared suite needs of an ORM. Its models are the tables of data.ts.
import type { Untyped } from '../../support/data.js';
import type { TestDatabase } from './database.js';

export type ModelName =
  | 'User'
  | 'Profile'
  | 'Post'
  | 'Comment'
  | 'Tag'
  | 'Translation'
  | 'Note'
  | 'Asset'
  | 'Device'
  | 'Event'
  | 'Day'
  | 'Reading';

/** Rows that equal any one of these objects. */
export type Condition = Record<string, unknown>[];

/** What an ORM or a database may not have. The suite leaves out the fields and tests that need it. */
export type Feature =
  /** The database compares `locale` without regard to case. */
  | 'caseless keys'
  /** `Translation`, whose primary key is its post and its locale. */
  | 'composite keys'
  /** `Translation.notes` and `Note.translation`. */
  | 'composite foreign keys'
  /** `User.email` is loaded only if it is named. */
  | 'hidden columns'
  /** `{ status: undefined }` is a condition that the ORM can express. */
  | 'object conditions'
  | 'microseconds'
  /** The rows of a root call have only the selected columns, as related rows do. */
  | 'narrow root rows'
  | 'null sorts last'
  /** The ORM can compare bytes with `<` and `>`. */
  | 'pages by bytes'
  | 'transactions'
  /** `Device`, `Event`, `Day` and `Reading`. */
  | 'unusual keys';

/**
 * The models have these relations:
 * User: manager, reports, profile, posts, comments. Profile: user.
 * Post: author, comments, translations, assets, and a way to its tags. Tag: a way to its posts.
 * Comment: post, author. Translation: post, notes. Note: translation. Asset: post, owner.
 * Device: events. Day: events. Event: device, day, readings. Reading: event.
 */
export interface LoaderStore {
  database: TestDatabase;
  createLoader(mapping: Untyped, options?: Untyped): Untyped;
  createProjector(mapping: Untyped): Untyped;
  /** The ORM's own name for the model. */
  modelName(model: ModelName): string;
  /** The paths from a post to its tags and back, as `postTags.tag` or `tags`. */
  manyToMany: { tags: string; posts: string };
  /** The ORM's own form of a condition. It keeps an `undefined` value. */
  condition(model: ModelName, condition: Condition): unknown;
  /** Rows by id, from the ORM's ordinary `find`, or with a projector's options. */
  find(model: ModelName, ids: number[], projection?: Untyped): Promise<Untyped[]>;
  /** Users by id, with all their posts and each post's author loaded by the ORM. */
  findUsersWithPosts(ids: number[]): Promise<Untyped[]>;
  /** Runs `use` in a transaction that has changed user 1's first name to `name`, and rolls back. */
  withRenamedUser?(name: string, use: (db: Untyped) => Promise<void>): Promise<void>;
  close(): Promise<void>;
}
