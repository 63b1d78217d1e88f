/** The shared suite treats six ORMs alike. The type tests check each one's types. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;

export type Row = Record<string, Untyped>;

const rows = (count: number, make: (id: number) => Row) =>
  Array.from({ length: count }, (_, index) => make(index + 1));

/** By table, with the names that the models give the columns. The database's are in snake case. */
export const tables = {
  users: rows(5, (id) => ({
    id,
    firstName: `First${id}`,
    lastName: `Last${6 - id}`,
    bio: `Bio ${id}`,
    passwordHash: id % 2 ? `hash${id}` : '',
    addressStreet: `Street ${id}`,
    addressCity: id === 2 ? null : `City ${id}`,
    managerId: id === 1 ? null : Math.floor(id / 2),
  })),
  settings: rows(3, (id) => ({ userId: id + 1, theme: `theme${id}` })),
  posts: rows(5, (id) => ({
    id,
    authorId: (id % 3) + 1,
    title: `Title ${id}`,
    body: `Body ${id}`,
  })),
  comments: rows(9, (id) => ({
    id,
    postId: id <= 4 ? 1 : (id % 3) + 2,
    authorId: (id % 3) + 2,
    text: `Text ${id}`,
  })),
  tags: rows(4, (id) => ({ id, name: `tag${id}` })),
  postTags: rows(6, (id) => ({ postId: id <= 3 ? 1 : id - 2, tagId: (id % 3) + 1 })),
  likes: rows(6, (id) => ({ postId: id <= 4 ? 1 : 3, userId: (id % 4) + 1 })),
  translations: rows(6, (id) => ({
    postId: Math.ceil(id / 3),
    locale: ['fr', 'de', 'es'][id % 3],
    heading: `Heading ${id}`,
    code: `${Math.ceil(id / 3)}/${['fr', 'de', 'es'][id % 3]}`,
  })),
  notes: rows(5, (id) => ({
    id,
    postId: (id % 2) + 1,
    locale: id < 4 ? 'de' : 'fr',
    remark: `Remark ${id}`,
    translationCode: `${(id % 2) + 1}/${id < 4 ? 'de' : 'fr'}`,
  })),
  attachments: rows(5, (id) => ({
    id,
    postId: Math.ceil(id / 3),
    kind: id % 2 ? 'image' : 'video',
    url: `/files/${id}`,
    width: id % 2 ? id * 100 : null,
    photographerId: id === 1 || id === 5 ? id : null,
    seconds: id % 2 ? null : id * 10,
  })),
};

export const snakeCase = (name: string) =>
  name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

const literal = (value: unknown) => (typeof value === 'string' ? `'${value}'` : String(value));

/** Runs on Postgres and on SQLite. */
export const SET_UP_SQL = `
  create table users (
    id integer primary key, first_name text not null, last_name text not null, bio text not null,
    password_hash text not null, address_street text not null, address_city text, manager_id integer
  );
  create table settings (user_id integer primary key, theme text not null);
  create table posts (
    id integer primary key, author_id integer not null, title text not null, body text not null
  );
  create table comments (
    id integer primary key, post_id integer not null, author_id integer not null, text text not null
  );
  create table tags (id integer primary key, name text not null);
  create table post_tags (post_id integer, tag_id integer, primary key (post_id, tag_id));
  create table likes (post_id integer, user_id integer, primary key (post_id, user_id));
  create table translations (
    post_id integer, locale text, heading text not null, code text not null,
    primary key (post_id, locale)
  );
  create table notes (
    id integer primary key, post_id integer not null, locale text not null, remark text not null,
    translation_code text not null
  );
  create table attachments (
    id integer primary key, post_id integer not null, kind text not null, url text not null,
    width integer, photographer_id integer, seconds integer
  );
  ${Object.entries(tables)
    .map(([table, rows]) => {
      const columns = Object.keys(rows[0]!).map(snakeCase);
      const values = rows.map((row) => `(${Object.values(row).map(literal)})`);
      return `insert into ${snakeCase(table)} (${columns}) values ${values};`;
    })
    .join('\n')}
`;

/** Every row with every column and every relation, linked by hand: what no projection may differ from. */
export function wholeRows() {
  const all = structuredClone(tables);
  const { users, settings, posts, comments, tags, translations, notes, attachments } = all;
  const withId = (rows: Row[], id: unknown) => rows.find((row) => row.id === id) ?? null;
  const where = (rows: Row[], column: string, id: unknown) =>
    rows.filter((row) => row[column] === id);

  for (const user of users) {
    user.manager = withId(users, user.managerId);
    user.reports = where(users, 'managerId', user.id);
    user.settings = where(settings, 'userId', user.id)[0] ?? null;
    user.posts = where(posts, 'authorId', user.id);
  }
  for (const row of settings) row.user = withId(users, row.userId);
  for (const post of posts) {
    post.author = withId(users, post.authorId);
    post.comments = where(comments, 'postId', post.id);
    post.tags = where(all.postTags, 'postId', post.id).map(({ tagId }) => withId(tags, tagId));
    post.likedBy = where(all.likes, 'postId', post.id).map(({ userId }) => withId(users, userId));
    post.translations = where(translations, 'postId', post.id);
    post.attachments = where(attachments, 'postId', post.id);
  }
  for (const tag of tags) tag.posts = posts.filter((post) => post.tags.includes(tag));
  for (const row of [...comments, ...translations, ...attachments]) {
    row.post = withId(posts, row.postId);
  }
  for (const translation of translations) {
    translation.notes = where(
      where(notes, 'postId', translation.postId),
      'locale',
      translation.locale,
    );
    for (const note of translation.notes) note.translation = translation;
  }
  for (const row of attachments) row.photographer = withId(users, row.photographerId);
  return all;
}
