import type { Feature } from './store.js';

export const PAGE_ARGS = 'first: Int, after: String, last: Int, before: String';

export const connection = (node: string) => `
  type ${node}Connection { nodes: [${node}!]! edges: [${node}Edge!]! pageInfo: PageInfo! totalCount: Int! }
  type ${node}Edge { node: ${node}! cursor: String! }`;

const ASSET_FIELDS = 'id: Int! url: String! post: Post';

const CORE = `
  type Query {
    user(id: Int!): User
    users(limit: Int, offset: Int): [User!]!
    postPage(${PAGE_ARGS}, order: PostOrder): PostConnection!
    simplePage(take: Int, cursor: String): SimplePage!
    assets: [Asset!]!
    search: [Result!]!
    "Each row comes from the next of the sources."
    givenUsers(sources: [Source!]!): [User!]!
    givenPosts(sources: [Source!]!): [Post!]!
    givenAssets(sources: [Source!]!): [Asset!]!
  }
  enum Source { LOADER FIND PROJECTOR KEY FROZEN PRELOADED }
  enum PostOrder { NEWEST OLDEST SCORE TOP TITLE }
  union Result = User | Tag

  type User {
    id: Int!
    firstName: String!
    "Named after a column, but its resolver reads another too."
    lastName: String!
    email: String!
    "Uses reads()."
    fullName: String!
    "Has a resolver that declares nothing."
    initials: String!
    "Uses reads() with a path through a list."
    titles: [String!]!
    "Returns its own parent."
    self: User!
    manager: User
    reports: [User!]!
    profile: Profile
    posts(status: String, limit: Int, offset: Int, order: PostOrder): [Post!]!
    "Its resolver reworks the list, by a column that it does not declare."
    scoredPosts: [Post!]!
    latestPost: Post
    postCount(status: String): Int!
    feed(${PAGE_ARGS}, order: PostOrder): PostConnection!
    comments: [Comment!]!
    managerPosts(limit: Int): [Post!]!
  }
  type Profile { bio: String! user: User }
  type Post {
    id: Int!
    title: String!
    body: String!
    score: Int
    "Declared in the mapping, with a path through a to-one relation."
    byline: String!
    author: User
    comments: [Comment!]!
    commentCount: Int!
    tags(limit: Int): [Tag!]!
    tagCount: Int!
    tagPage(${PAGE_ARGS}): TagConnection!
    assets(limit: Int): [Asset!]!
    images: [Image!]!
    assetCount: Int!
  }
  type Comment { id: Int! text: String! post: Post author: User }
  type Tag { id: Int! name: String! posts(limit: Int): [Post!]! }
  interface Asset { ${ASSET_FIELDS} }
  type Image implements Asset { ${ASSET_FIELDS} width: Int owner: User }
  type Video implements Asset { ${ASSET_FIELDS} seconds: Int }
  type SimplePage { nodes: [Post!]! cursor: String }
  type PageInfo { hasNextPage: Boolean! hasPreviousPage: Boolean! startCursor: String endCursor: String }
  ${connection('Post')}
  ${connection('Tag')}`;

const OPTIONAL: Partial<Record<Feature, string>> = {
  'composite keys': `
    extend type Post { translations(limit: Int): [Translation!]! }
    type Translation { locale: String! title: String! post: Post }`,
  'composite foreign keys': `
    extend type Translation { notes(limit: Int): [Note!]! noteCount: Int! }
    type Note { id: Int! remark: String! translation: Translation }`,
};

/** The random operations leave these out, and tests of their own read them. */
export const UNUSUAL_KEYS = `
  extend type Query {
    devices(${PAGE_ARGS}): DeviceConnection!
    events(${PAGE_ARGS}): EventConnection!
    days(${PAGE_ARGS}): DayConnection!
  }
  type Device { name: String! events(limit: Int): [Event!]! eventCount: Int! }
  type Day { label: String! events(limit: Int): [Event!]! }
  type Event { name: String! device: Device! day: Day! readings: [Reading!]! }
  type Reading { level: Int! event: Event! }
  ${['Device', 'Event', 'Day'].map(connection).join('')}`;

export function typeDefsWithout(lacks: Feature[]) {
  const parts = Object.entries(OPTIONAL).filter(([name]) => !lacks.includes(name as Feature));
  return CORE + parts.map(([, text]) => text).join('');
}

export const ORDERS = {
  NEWEST: ['-createdAt'],
  OLDEST: ['createdAt', '-id'],
  SCORE: ['score'],
  TOP: ['-score', 'title'],
  TITLE: ['title', '-score'],
};
