import type { Accessor as $Accessor, Entries as $Entries } from '@graphql-selected/runtime';
import { accessor as $accessor } from '@graphql-selected/runtime';

export interface SelectedItem {
  readonly __typename?: $Entries;
  readonly author?: $Entries<SelectedUser>;
  readonly id?: $Entries;
  /** The exact selection for a result of each possible type. */
  readonly $on: { readonly Photo: SelectedPhoto; readonly Post: SelectedPost };
}

export interface SelectedMutation {
  readonly __typename?: $Entries;
  readonly rename?: $Entries<SelectedUser, { readonly username: string }>;
}

export interface SelectedPhoto {
  readonly __typename?: $Entries;
  readonly author?: $Entries<SelectedUser>;
  readonly id?: $Entries;
  readonly url?: $Entries;
}

export interface SelectedPost {
  readonly __typename?: $Entries;
  readonly author?: $Entries<SelectedUser>;
  readonly id?: $Entries;
  readonly title?: $Entries;
}

export interface SelectedProfile {
  readonly __typename?: $Entries;
  readonly bio?: $Entries;
  readonly user?: $Entries<SelectedUser>;
}

export interface SelectedQuery {
  readonly __typename?: $Entries;
  readonly feed?: $Entries<SelectedItem>;
  readonly user?: $Entries<SelectedUser>;
  readonly userCount?: $Entries;
  readonly users?: $Entries<SelectedUser>;
}

export interface SelectedUser {
  readonly __typename?: $Entries;
  readonly feed?: $Entries<SelectedItem>;
  readonly id?: $Entries;
  readonly posts?: $Entries<SelectedPost, { readonly limit: number }>;
  readonly profile?: $Entries<SelectedProfile>;
  readonly username?: $Entries;
}

/** The selection of each type, by its GraphQL name. */
export interface SelectedTypes {
  readonly Item: SelectedItem;
  readonly Mutation: SelectedMutation;
  readonly Photo: SelectedPhoto;
  readonly Post: SelectedPost;
  readonly Profile: SelectedProfile;
  readonly Query: SelectedQuery;
  readonly User: SelectedUser;
}

/** The selection of the type with this GraphQL name. */
export type Selected<Name extends keyof SelectedTypes> = SelectedTypes[Name];

export const selectItem: $Accessor<SelectedItem> = /* @__PURE__ */ $accessor('Item');
export const selectMutation: $Accessor<SelectedMutation> = /* @__PURE__ */ $accessor('Mutation');
export const selectPhoto: $Accessor<SelectedPhoto> = /* @__PURE__ */ $accessor('Photo');
export const selectPost: $Accessor<SelectedPost> = /* @__PURE__ */ $accessor('Post');
export const selectProfile: $Accessor<SelectedProfile> = /* @__PURE__ */ $accessor('Profile');
export const selectQuery: $Accessor<SelectedQuery> = /* @__PURE__ */ $accessor('Query');
export const selectUser: $Accessor<SelectedUser> = /* @__PURE__ */ $accessor('User');

/** Reads what the client selected beneath a field: one accessor per GraphQL type. */
export const select: {
  readonly Item: $Accessor<SelectedItem>;
  readonly Mutation: $Accessor<SelectedMutation>;
  readonly Photo: $Accessor<SelectedPhoto>;
  readonly Post: $Accessor<SelectedPost>;
  readonly Profile: $Accessor<SelectedProfile>;
  readonly Query: $Accessor<SelectedQuery>;
  readonly User: $Accessor<SelectedUser>;
} = {
  Item: selectItem,
  Mutation: selectMutation,
  Photo: selectPhoto,
  Post: selectPost,
  Profile: selectProfile,
  Query: selectQuery,
  User: selectUser,
};
