import type { StrictAccessor as $Accessor, Entries as $Entries, StrictSelection as $Strict } from '@graphql-selected/runtime';
import { accessor as $accessor } from '@graphql-selected/runtime';

export interface SelectedComment extends $Strict<'Comment'> {
  readonly __typename?: $Entries;
  readonly author?: $Entries<SelectedUser>;
  readonly id?: $Entries;
  readonly post?: $Entries<SelectedPost>;
  readonly text?: $Entries;
}

export interface SelectedMutation extends $Strict<'Mutation'> {
  readonly __typename?: $Entries;
  readonly addComment?: $Entries<SelectedComment, {
    readonly authorId: number;
    readonly postId: number;
    readonly text: string;
  }>;
}

export interface SelectedPost extends $Strict<'Post'> {
  readonly __typename?: $Entries;
  readonly author?: $Entries<SelectedUser>;
  readonly body?: $Entries;
  readonly byline?: $Entries;
  readonly comments?: $Entries<SelectedComment>;
  readonly id?: $Entries;
  readonly tags?: $Entries<SelectedTag>;
  readonly title?: $Entries;
}

/** Every `limit` is from 0 to 100. */
export interface SelectedQuery extends $Strict<'Query'> {
  readonly __typename?: $Entries;
  readonly post?: $Entries<SelectedPost, { readonly id: number }>;
  readonly users?: $Entries<SelectedUser, { readonly limit: number }>;
}

export interface SelectedTag extends $Strict<'Tag'> {
  readonly __typename?: $Entries;
  readonly name?: $Entries;
}

export interface SelectedUser extends $Strict<'User'> {
  readonly __typename?: $Entries;
  readonly firstName?: $Entries;
  readonly fullName?: $Entries;
  readonly id?: $Entries;
  readonly lastName?: $Entries;
  /** The newest first. */
  readonly posts?: $Entries<SelectedPost, { readonly limit: number }>;
}

/** The selection of each type, by its GraphQL name. */
export interface SelectedTypes {
  readonly Comment: SelectedComment;
  readonly Mutation: SelectedMutation;
  readonly Post: SelectedPost;
  readonly Query: SelectedQuery;
  readonly Tag: SelectedTag;
  readonly User: SelectedUser;
}

/** The selection of the type with this GraphQL name. */
export type Selected<Name extends keyof SelectedTypes> = SelectedTypes[Name];

export const selectComment: $Accessor<SelectedComment> = /* @__PURE__ */ $accessor('Comment');
export const selectMutation: $Accessor<SelectedMutation> = /* @__PURE__ */ $accessor('Mutation');
export const selectPost: $Accessor<SelectedPost> = /* @__PURE__ */ $accessor('Post');
export const selectQuery: $Accessor<SelectedQuery> = /* @__PURE__ */ $accessor('Query');
export const selectTag: $Accessor<SelectedTag> = /* @__PURE__ */ $accessor('Tag');
export const selectUser: $Accessor<SelectedUser> = /* @__PURE__ */ $accessor('User');

/** Reads what the client selected beneath a field: one accessor per GraphQL type. */
export const select: {
  readonly Comment: $Accessor<SelectedComment>;
  readonly Mutation: $Accessor<SelectedMutation>;
  readonly Post: $Accessor<SelectedPost>;
  /** Every `limit` is from 0 to 100. */
  readonly Query: $Accessor<SelectedQuery>;
  readonly Tag: $Accessor<SelectedTag>;
  readonly User: $Accessor<SelectedUser>;
} = {
  Comment: selectComment,
  Mutation: selectMutation,
  Post: selectPost,
  Query: selectQuery,
  Tag: selectTag,
  User: selectUser,
};
