// What the full API adds to the basic one: a field for each further option of the mapping.
import type { Feature } from '../store.js';
import { connection, PAGE_ARGS } from '../type-defs.js';
import { SORTS, sortsOf } from './sorts.js';
import type { Sorted } from './sorts.js';

const ALWAYS = `
  extend type Query {
    userByKey(id: Int!): User
    postsByKey(ids: [Int!]!): [Post]!
    postTotal(status: String): Int!
    postList(take: Int, skip: Int, sort: PostSort): PostList!
    sortedPosts(limit: Int, offset: Int, sort: PostSort): [Post!]!
    sortedPostPage(${PAGE_ARGS}, sort: PostSort): PostConnection!
    sortedUserPage(${PAGE_ARGS}, sort: UserSort): UserConnection!
    postPayload(id: Int!): PostPayload!
    outcome(id: Int!): Outcome!
  }
  "Each looks a user up, and makes a change that concerns the user."
  type Mutation {
    lookUpThenWrite(id: Int!, change: Int!): User
    writeThenLookUp(id: Int!, change: Int!): User
    withoutReadingAhead(id: Int!, change: Int!): User
    byKeyThenWrite(id: Int!, change: Int!): User
    inPayload(id: Int!, change: Int!): UserPayload!
    atPath(id: Int!, change: Int!): UserPayload!
  }
  extend type User {
    surname: String!
    reportCount: Int!
    hasPosts(status: String): Boolean!
    hasDraft: Boolean!
    postList(take: Int, skip: Int, sort: PostSort): PostList!
    pagedFeed(paging: Paging): PostConnection!
    sortedPosts(limit: Int, offset: Int, sort: PostSort): [Post!]!
    sortedFeed(${PAGE_ARGS}, sort: PostSort): PostConnection!
  }
  extend type Post { hasTags: Boolean! commentList(take: Int, skip: Int): CommentList! }
  extend type Tag { postList(take: Int, skip: Int, sort: PostSort): PostList! }
  input Paging { ${PAGE_ARGS} }
  type PostList { items: [Post!]! total: Int! hasMore: Boolean! }
  type CommentList { items: [Comment!]! total: Int! hasMore: Boolean! }
  type PostPayload { post: Post }
  type UserPayload { user: User }
  type Missing { reason: String! }
  union Outcome = PostPayload | Missing
  ${connection('User')}`;

const OPTIONAL: Partial<Record<Feature, string>> = {
  aggregates: `
    extend type User {
      scoreSum(status: String): Int
      scoreAverage: Float
      "Of the posts that are not drafts."
      bestScore: Int
      firstTitle: String
    }`,
  'aggregates through a join table': `
    extend type Post { tagIdSum: Int }
    extend type Tag { worstScore: Int scoreSum: Int }`,
  'join models': `
    extend type Post { links(${PAGE_ARGS}, sort: LinkSort): LinkConnection! }
    type LinkConnection { nodes: [Tag!]! edges: [LinkEdge!]! pageInfo: PageInfo! totalCount: Int! }
    type LinkEdge { node: Tag! cursor: String! weight: Int approved: Boolean! }`,
  'soft delete': `
    extend type Query { anyComments(deleted: Boolean): [Comment!]! }
    extend type User { anyComments(deleted: Boolean, limit: Int): [Comment!]! }
    extend type Post { anyCommentCount: Int! anyCommentList(take: Int, skip: Int): CommentList! }`,
};

export function furtherTypeDefs(lacks: Feature[], hidesRows: boolean) {
  const optional = Object.entries(OPTIONAL).filter(([name]) => !lacks.includes(name as Feature));
  const sorts = (Object.keys(SORTS) as Sorted[]).map(
    (type) => `enum ${type}Sort { ${sortsOf(type, lacks, hidesRows).join(' ')} }`,
  );
  return [ALWAYS, ...optional.map(([, text]) => text), ...sorts].join('\n');
}
