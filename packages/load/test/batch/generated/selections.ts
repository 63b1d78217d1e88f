import type { Accessor as $Accessor, Entries as $Entries } from '@graphql-selected/runtime';
import { accessor as $accessor } from '@graphql-selected/runtime';
import type * as $types from './resolvers.js';

type Scalar$Int = $types.Scalars['Int']['input'];

export interface SelectedPost {
  readonly __typename?: $Entries;
  readonly id?: $Entries;
  readonly title?: $Entries;
}

export interface SelectedQuery {
  readonly __typename?: $Entries;
  readonly users?: $Entries<SelectedUser>;
}

export interface SelectedUser {
  readonly __typename?: $Entries;
  readonly id?: $Entries;
  readonly pinned?: $Entries<SelectedPost>;
  readonly posts?: $Entries<SelectedPost, { readonly limit: Scalar$Int }>;
  readonly role?: $Entries;
}

/** The selection of each type, by its GraphQL name. */
export interface SelectedTypes {
  readonly Post: SelectedPost;
  readonly Query: SelectedQuery;
  readonly User: SelectedUser;
}

/** The selection of the type with this GraphQL name. */
export type Selected<Name extends keyof SelectedTypes> = SelectedTypes[Name];

export const selectPost: $Accessor<SelectedPost> = /* @__PURE__ */ $accessor('Post');
export const selectQuery: $Accessor<SelectedQuery> = /* @__PURE__ */ $accessor('Query');
export const selectUser: $Accessor<SelectedUser> = /* @__PURE__ */ $accessor('User');

/** Reads what the client selected beneath a field: one accessor per GraphQL type. */
export const select: {
  readonly Post: $Accessor<SelectedPost>;
  readonly Query: $Accessor<SelectedQuery>;
  readonly User: $Accessor<SelectedUser>;
} = {
  Post: selectPost,
  Query: selectQuery,
  User: selectUser,
};
