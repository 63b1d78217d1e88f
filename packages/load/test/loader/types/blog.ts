// Entities and generated types for the tests of what every ORM's types share.
import type { Entries } from '@graphql-selected/runtime';
import type { GraphQLResolveInfo } from 'graphql';
import type { DataSource } from 'typeorm';
import { createLoader } from '../../../src/orms/typeorm.js';

export declare class User {
  id: number;
  name: string;
  url: string;
  posts: Post[];
  memberships: Membership[];
}
export declare class Post {
  id: number;
  title: string;
  views: number;
  total: number;
  author: User;
}
export declare class Team {
  id: number;
  label: string;
}
export declare class Membership {
  userId: number;
  teamId: number;
  joinedAt: Date;
  team: Team;
}

interface SelectedUser {
  readonly id?: Entries;
  readonly slug?: Entries;
  readonly views?: Entries<undefined, { readonly title: string }>;
  readonly posts?: Entries<SelectedPost, { readonly all?: boolean }>;
  readonly list?: Entries<SelectedList, { readonly take?: number; readonly skip?: number }>;
  readonly feed?: Entries<SelectedConnection, { readonly paging?: { readonly first: number } }>;
  readonly teams?: Entries<{ readonly label?: Entries }>;
}
interface SelectedPost {
  readonly id?: Entries;
  readonly author?: Entries<SelectedUser>;
  readonly likes?: Entries;
}
interface SelectedList {
  readonly items?: Entries<SelectedPost>;
  readonly total?: Entries;
}
interface SelectedConnection {
  readonly edges?: Entries<{ readonly node?: Entries<SelectedPost> }>;
}
interface Types {
  User: SelectedUser;
  Post: SelectedPost;
  Summary: SelectedPost;
  Membership: { readonly joinedAt?: Entries };
}

export interface Entities {
  User: User;
  Post: Post;
  Team: Team;
  Membership: Membership;
}
export interface Context {
  userId: number;
  signal: AbortSignal;
}

export declare const db: DataSource;
export declare const info: GraphQLResolveInfo;
export declare const context: Context;
export const create = createLoader<Types, Entities, Context>;
