import { buildSchema } from 'graphql';

export const blog = buildSchema(/* GraphQL */ `
  type Image {
    url: String
    tags: [String]
  }
  type Like {
    actor: User
  }
  type Comment {
    id: ID
    text: String
    author: User
    likes(first: Int = 10, kind: String): [Like]
  }
  interface Authored {
    author: User
  }
  type Post implements Authored {
    id: ID
    title: String
    image: Image
    author: User
    comments: [Comment]
  }
  type Thing {
    name: String
  }
  type User {
    id: ID
    name: String
    posts: [Post]
    things(limit: Int, type: String): [Thing!]!
  }
  type PostEdge {
    node: Post
  }
  type PostConnection {
    nodes: [Post]
    edges: [PostEdge]
  }
  type PublishPayload {
    post: Post
    problem: String
  }
  type Query {
    post(id: ID): Post
    feed: PostConnection
    latest: [Authored]
    user: User
    users: [User!]!
  }
  type Mutation {
    publish(title: String!): PublishPayload
  }
`);
