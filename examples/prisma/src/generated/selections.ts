import type { StrictAccessor as $Accessor, Entries as $Entries, StrictSelection as $Strict } from '@graphql-selected/runtime';
import { accessor as $accessor } from '@graphql-selected/runtime';

export interface SelectedComment extends $Strict<'Comment'> {
  readonly __typename?: $Entries;
  readonly author?: $Entries<SelectedUser>;
  readonly id?: $Entries;
  readonly post?: $Entries<SelectedPost>;
  readonly text?: $Entries;
}

export interface SelectedCommentConnection extends $Strict<'CommentConnection'> {
  readonly __typename?: $Entries;
  readonly edges?: $Entries<SelectedCommentEdge>;
  readonly pageInfo?: $Entries<SelectedPageInfo>;
  readonly totalCount?: $Entries;
}

export interface SelectedCommentEdge extends $Strict<'CommentEdge'> {
  readonly __typename?: $Entries;
  readonly cursor?: $Entries;
  readonly node?: $Entries<SelectedComment>;
}

export interface SelectedMutation extends $Strict<'Mutation'> {
  readonly __typename?: $Entries;
  readonly addComment?: $Entries<SelectedComment, { readonly postId: number; readonly text: string }>;
}

export interface SelectedNode extends $Strict<'Node'> {
  readonly __typename?: $Entries;
  /** Unique among all types, as in `Post:1`. */
  readonly nodeId?: $Entries;
  /** The exact selection for a result of each possible type. */
  readonly $on: { readonly Post: SelectedPost; readonly User: SelectedUser };
}

export interface SelectedPageInfo extends $Strict<'PageInfo'> {
  readonly __typename?: $Entries;
  readonly endCursor?: $Entries;
  readonly hasNextPage?: $Entries;
  readonly hasPreviousPage?: $Entries;
  readonly startCursor?: $Entries;
}

/** Only its author sees a draft. */
export interface SelectedPost extends $Strict<'Post'> {
  readonly __typename?: $Entries;
  readonly author?: $Entries<SelectedUser>;
  readonly body?: $Entries;
  readonly byline?: $Entries;
  /** The newest first. */
  readonly comments?: $Entries<SelectedCommentConnection, {
    readonly after?: string | null;
    readonly before?: string | null;
    readonly first?: number | null;
    readonly last?: number | null;
  }>;
  readonly draft?: $Entries;
  readonly id?: $Entries;
  readonly nodeId?: $Entries;
  /** Those who gave the most stars first. */
  readonly raters?: $Entries<SelectedRaterConnection, {
    readonly after?: string | null;
    readonly first?: number | null;
  }>;
  readonly tags?: $Entries<SelectedTag>;
  readonly title?: $Entries;
}

export interface SelectedPostList extends $Strict<'PostList'> {
  readonly __typename?: $Entries;
  readonly items?: $Entries<SelectedPost>;
  readonly total?: $Entries;
}

export interface SelectedQuery extends $Strict<'Query'> {
  readonly __typename?: $Entries;
  readonly node?: $Entries<SelectedNode, { readonly nodeId: string }>;
  readonly post?: $Entries<SelectedPost, { readonly id: number }>;
  /** By the author's last name, and then the newest first. */
  readonly posts?: $Entries<SelectedPostList, { readonly skip: number; readonly take: number }>;
  readonly users?: $Entries<SelectedUser, { readonly limit: number }>;
}

export interface SelectedRaterConnection extends $Strict<'RaterConnection'> {
  readonly __typename?: $Entries;
  readonly edges?: $Entries<SelectedRaterEdge>;
  readonly pageInfo?: $Entries<SelectedPageInfo>;
}

export interface SelectedRaterEdge extends $Strict<'RaterEdge'> {
  readonly __typename?: $Entries;
  readonly node?: $Entries<SelectedUser>;
  readonly stars?: $Entries;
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
  readonly nodeId?: $Entries;
  readonly postCount?: $Entries;
  /** The newest first. */
  readonly posts?: $Entries<SelectedPost, { readonly limit: number; readonly search: string }>;
  /** Of all their posts. */
  readonly views?: $Entries;
}

/** The selection of each type, by its GraphQL name. */
export interface SelectedTypes {
  readonly Comment: SelectedComment;
  readonly CommentConnection: SelectedCommentConnection;
  readonly CommentEdge: SelectedCommentEdge;
  readonly Mutation: SelectedMutation;
  readonly Node: SelectedNode;
  readonly PageInfo: SelectedPageInfo;
  readonly Post: SelectedPost;
  readonly PostList: SelectedPostList;
  readonly Query: SelectedQuery;
  readonly RaterConnection: SelectedRaterConnection;
  readonly RaterEdge: SelectedRaterEdge;
  readonly Tag: SelectedTag;
  readonly User: SelectedUser;
}

/** The selection of the type with this GraphQL name. */
export type Selected<Name extends keyof SelectedTypes> = SelectedTypes[Name];

export const selectComment: $Accessor<SelectedComment> = /* @__PURE__ */ $accessor('Comment');
export const selectCommentConnection: $Accessor<SelectedCommentConnection> = /* @__PURE__ */ $accessor('CommentConnection');
export const selectCommentEdge: $Accessor<SelectedCommentEdge> = /* @__PURE__ */ $accessor('CommentEdge');
export const selectMutation: $Accessor<SelectedMutation> = /* @__PURE__ */ $accessor('Mutation');
export const selectNode: $Accessor<SelectedNode> = /* @__PURE__ */ $accessor('Node');
export const selectPageInfo: $Accessor<SelectedPageInfo> = /* @__PURE__ */ $accessor('PageInfo');
export const selectPost: $Accessor<SelectedPost> = /* @__PURE__ */ $accessor('Post');
export const selectPostList: $Accessor<SelectedPostList> = /* @__PURE__ */ $accessor('PostList');
export const selectQuery: $Accessor<SelectedQuery> = /* @__PURE__ */ $accessor('Query');
export const selectRaterConnection: $Accessor<SelectedRaterConnection> = /* @__PURE__ */ $accessor('RaterConnection');
export const selectRaterEdge: $Accessor<SelectedRaterEdge> = /* @__PURE__ */ $accessor('RaterEdge');
export const selectTag: $Accessor<SelectedTag> = /* @__PURE__ */ $accessor('Tag');
export const selectUser: $Accessor<SelectedUser> = /* @__PURE__ */ $accessor('User');

/** Reads what the client selected beneath a field: one accessor per GraphQL type. */
export const select: {
  readonly Comment: $Accessor<SelectedComment>;
  readonly CommentConnection: $Accessor<SelectedCommentConnection>;
  readonly CommentEdge: $Accessor<SelectedCommentEdge>;
  readonly Mutation: $Accessor<SelectedMutation>;
  readonly Node: $Accessor<SelectedNode>;
  readonly PageInfo: $Accessor<SelectedPageInfo>;
  /** Only its author sees a draft. */
  readonly Post: $Accessor<SelectedPost>;
  readonly PostList: $Accessor<SelectedPostList>;
  readonly Query: $Accessor<SelectedQuery>;
  readonly RaterConnection: $Accessor<SelectedRaterConnection>;
  readonly RaterEdge: $Accessor<SelectedRaterEdge>;
  readonly Tag: $Accessor<SelectedTag>;
  readonly User: $Accessor<SelectedUser>;
} = {
  Comment: selectComment,
  CommentConnection: selectCommentConnection,
  CommentEdge: selectCommentEdge,
  Mutation: selectMutation,
  Node: selectNode,
  PageInfo: selectPageInfo,
  Post: selectPost,
  PostList: selectPostList,
  Query: selectQuery,
  RaterConnection: selectRaterConnection,
  RaterEdge: selectRaterEdge,
  Tag: selectTag,
  User: selectUser,
};
