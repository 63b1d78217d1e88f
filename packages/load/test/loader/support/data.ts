// The rows of the loader's suite. A table and its columns have these names in snake_case.
const range = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

const users = range(6).map((id) => ({
  id,
  firstName: ['Ada', 'Bob', 'Cy', 'Di', 'Ed', 'Flo'][id - 1]!,
  lastName: ['Moss', 'Lee', 'Moss', 'Kim', 'Oak', 'Lee'][id - 1]!,
  email: `user${id}@example.com`,
  managerId: [null, 1, 1, 3, 3, null][id - 1] ?? null,
  active: id !== 3,
}));

/** Several posts share an instant, and several more a millisecond, in no order of their ids. */
const FRACTIONS = ['000900', '000100', '000500', '000100', '001000', '000100', '250000', '000999'];

const posts = range(18).map((id) => ({
  id,
  // The last user has no posts.
  authorId: [1, 2, 1, 3, 1, 4, 2, 1, 5][id % 9]!,
  title: `title ${'fbdace'[id % 6]}`,
  body: `body ${id}`,
  status: id % 3 ? 'live' : 'archived',
  draft: id % 4 === 0,
  score: id % 5 === 0 ? null : (id * 7) % 4,
  /** In UTC. */
  createdAt: `2024-05-0${1 + (id % 2)} 10:00:00.${FRACTIONS[(id >> 1) % FRACTIONS.length]}`,
}));

const translations = [1, 2, 4, 7].flatMap((postId) =>
  ['de', 'fr']
    .slice(0, 1 + (postId % 2))
    .map((locale) => ({ postId, locale, title: `${locale} ${postId}` })),
);

/** Two of them differ only past the integers that a double can hold. */
const EVENT_IDS = [9007199254740992n, 9007199254740993n, 5n];
const DEVICE_IDS = [
  Buffer.from([0, 255, 34, 92]),
  Buffer.from([0, 255, 34, 93]),
  Buffer.from([1, 2, 3, 4]),
];
const DAYS = [new Date('2024-01-01T00:00:00.000Z'), new Date('2024-01-01T00:00:00.001Z')];

export const DATA = {
  users,
  profiles: [1, 3, 4].map((userId) => ({ userId, bio: `bio ${userId}` })),
  posts,
  comments: range(24).map((id) => ({
    id,
    postId: 1 + ((id * id) % 13),
    authorId: id % 7 === 0 ? null : 1 + (id % 6),
    text: `comment ${id}`,
  })),
  tags: range(4).map((id) => ({
    id,
    name: ['sql', 'api', 'web', 'css'][id - 1]!,
    listed: id !== 2,
  })),
  postTags: range(12).flatMap((postId) =>
    range(4).flatMap((tagId) =>
      (postId * tagId + postId) % 3 === 1 || postId === 1
        ? {
            postId,
            tagId,
            weight: (postId + tagId) % 4 === 0 ? null : (postId * 5 + tagId * 2) % 3,
            approved: (postId + 2 * tagId) % 5 !== 2,
          }
        : [],
    ),
  ),
  translations,
  notes: range(5).map((id) => ({
    id,
    postId: translations[(id * 2) % 3]!.postId,
    locale: translations[(id * 2) % 3]!.locale,
    remark: `note ${id}`,
  })),
  assets: range(10).map((id) => ({
    id,
    postId: 1 + (id % 4),
    ownerId: 1 + (id % 3),
    kind: id % 3 ? 'image' : 'video',
    url: `/assets/${id}`,
    width: id % 3 ? 100 * id : null,
    seconds: id % 3 ? null : id,
    shared: id % 2 === 1,
  })),
  devices: DEVICE_IDS.map((id, index) => ({ id, name: `device ${index}` })),
  days: DAYS.map((start, index) => ({ start, label: `day ${index}` })),
  events: EVENT_IDS.map((id, index) => ({
    id,
    deviceId: DEVICE_IDS[index % 2]!,
    dayStart: DAYS[index % 2]!,
    name: `event ${index}`,
  })),
  readings: range(4).map((id) => ({
    id,
    eventId: EVENT_IDS[id % 3]!,
    level: id * 10,
    amount: ['12345678901234567.8901', null, '0.1001', '0.0002'][id - 1] ?? null,
  })),
};

/** The shared suite adds these where the ORM has soft delete, and the hooks suite for its own. */
export const DELETED_COMMENTS = range(4).map((index) => ({
  id: 50 + index,
  postId: [1, 2, 2, 18][index - 1]!,
  authorId: [1, 2, 1, 6][index - 1]!,
  text: `deleted ${index}`,
  deletedAt: new Date('2024-06-01T00:00:00.000Z'),
}));

export type TableName = keyof typeof DATA;

/** The types in capitals stand for each database's own. There are no foreign keys. */
export const COLUMNS: Record<TableName, string> = {
  users: `id integer primary key, first_name varchar(40) not null, last_name varchar(40) not null,
    email varchar(40) not null, manager_id integer, active boolean not null`,
  profiles: 'user_id integer primary key, bio varchar(40) not null',
  posts: `id integer primary key, author_id integer not null, title varchar(40) not null,
    body varchar(40) not null, status varchar(40) not null, draft boolean not null, score integer,
    created_at TIME6 not null`,
  comments: `id integer primary key, post_id integer not null, author_id integer,
    text varchar(40) not null, deleted_at TIME3, details LONG, meta JSON`,
  tags: 'id integer primary key, name varchar(40) not null, listed boolean not null',
  postTags: `post_id integer not null, tag_id integer not null, weight integer,
    approved boolean not null default true, primary key (post_id, tag_id)`,
  translations: `post_id integer not null, locale CASELESS not null, title varchar(40) not null,
    primary key (post_id, locale)`,
  notes:
    'id integer primary key, post_id integer not null, locale CASELESS not null, remark varchar(40) not null',
  assets: `id integer primary key, post_id integer not null, owner_id integer not null,
    kind varchar(8) not null, url varchar(40) not null, width integer, seconds integer, shared boolean not null`,
  devices: 'id BYTES primary key, name varchar(40) not null',
  days: 'start TIME3 primary key, label varchar(40) not null',
  events: `id bigint primary key, device_id BYTES not null, day_start TIME3 not null,
    name varchar(40) not null`,
  readings:
    'id integer primary key, event_id bigint not null, level integer not null, amount DECIMAL',
};
