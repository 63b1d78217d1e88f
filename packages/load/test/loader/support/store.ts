// What the loader's shared suite needs of an ORM. Its models are the tables of data.ts.
import type { Untyped } from '../../support/data.js';
import type { TestDatabase } from './database.js';

export type ModelName =
  | 'User'
  | 'Profile'
  | 'Post'
  | 'Comment'
  | 'Tag'
  | 'PostTag'
  | 'Translation'
  | 'Note'
  | 'Asset'
  | 'Device'
  | 'Event'
  | 'Day'
  | 'Reading';

/** Rows that equal any one of these objects. */
export type Condition = Record<string, unknown>[];

/**
 * What an ORM may refuse. The suite leaves out the fields that need it, and checks that `attach`
 * refuses each with a message that names the field and the term or option.
 */
export type RefusableFeature =
  /** `sum`, `avg`, `min` and `max` of a one-to-many relation. */
  | 'aggregates'
  /** The same through `manyToMany`. */
  | 'aggregates through a join table'
  /** `['-commentCount']`, where every row counts. */
  | 'order by a count'
  /** The same, where a `where` or soft delete hides some of the counted rows. */
  | 'order by a filtered count'
  /** `['tagCount']`, which counts through `manyToMany`. */
  | 'order by a count through a join table'
  /** `['-bestScore']`, which is a `max`, and the like, with and without hidden rows. */
  | 'order by an aggregate'
  /** `['edge.weight']`. */
  | 'order by an edge'
  /** `['author.lastName']` and `['author.manager.firstName']`, where no user is hidden. */
  | 'order by a relation'
  /** The same, where a `where` hides some users. */
  | 'order by a filtered relation'
  /** `{ by: 'author.manager.firstName', nulls: 'first' }`, where only the relation is nullable. */
  | 'order by a relation with nulls'
  /** `{ by: 'score', nulls: 'first' }`, and the other three ways. */
  | 'order with nulls'
  /** The ORM hides a `Comment` whose `deletedAt` is set, and `withDeleted` shows it. */
  | 'soft delete';

/** What an ORM or a database may not have. The suite leaves out the fields and tests that need it. */
export type Feature =
  | RefusableFeature
  /** The database compares `locale` without regard to case. */
  | 'caseless keys'
  /** `Translation`, whose primary key is its post and its locale. */
  | 'composite keys'
  /** `Translation.notes` and `Note.translation`. */
  | 'composite foreign keys'
  /** `Translation` has no other primary key than those two columns, so `byKey` takes them. */
  | 'composite primary keys'
  /** `Reading.amount` is an exact decimal of 24 digits, 4 of them after the point. */
  | 'decimals'
  /** `User.email` is loaded only if it is named. */
  | 'hidden columns'
  /** The model `PostTag`, with `weight` and `approved`, and its four relations. */
  | 'join models'
  /** One statement reads a few rows from each of many lists. Without it, lists are cut in Node. */
  | 'limit for each parent'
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
 * PostTag: post, tag. Post and Tag: postTags, whichever way `manyToMany` takes.
 *
 * Declare `Comment.details` as text of any length, `Comment.meta` as JSON, and `Comment.deletedAt`
 * as the ORM's soft-delete column, if it has such a thing. All three are nullable, as are
 * `PostTag.weight` and `Reading.amount`.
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
  /** The rows that the ORM's ordinary `find` gives for a condition in its own form. Each has `id`. */
  findWhere(model: ModelName, condition: unknown): Promise<Untyped[]>;
  /** The `key` of `byKey` for a `Translation`, if it is not `{ postId, locale }`. */
  translationKey?(postId: number, locale: string): object;
  /** Whether a query in which every list has a limit is one statement, at any depth. */
  inlines?: boolean;
  /** Users by id, with all their posts and each post's author loaded by the ORM. */
  findUsersWithPosts(ids: number[]): Promise<Untyped[]>;
  /** Runs `use` in a transaction that has changed user 1's first name to `name`, and rolls back. */
  withRenamedUser?(name: string, use: (db: Untyped) => Promise<void>): Promise<void>;
  close(): Promise<void>;
}
