import type { Accessor as $Accessor, Entries as $Entries } from '@graphql-selected/runtime';
import { accessor as $accessor } from '@graphql-selected/runtime';

export interface SelectedAddress {
  readonly __typename?: $Entries;
  readonly city?: $Entries;
  readonly street?: $Entries;
}

export interface SelectedAttachment {
  readonly __typename?: $Entries;
  /** Declared on the interface, with a column of a relation. */
  readonly caption?: $Entries;
  readonly id?: $Entries;
  readonly post?: $Entries<SelectedPost>;
  readonly url?: $Entries;
  /** The exact selection for a result of each possible type. */
  readonly $on: { readonly Image: SelectedImage; readonly Video: SelectedVideo };
}

export interface SelectedComment {
  readonly __typename?: $Entries;
  /** A to-one relation with arguments. */
  readonly author?: $Entries<SelectedUser, { readonly anonymous: boolean | null }>;
  readonly id?: $Entries;
  readonly post?: $Entries<SelectedPost>;
  readonly text?: $Entries;
}

export interface SelectedCommentConnection {
  readonly __typename?: $Entries;
  readonly edges?: $Entries<SelectedCommentEdge>;
  readonly nodes?: $Entries<SelectedComment>;
  readonly totalCount?: $Entries;
}

export interface SelectedCommentEdge {
  readonly __typename?: $Entries;
  readonly cursor?: $Entries;
  readonly node?: $Entries<SelectedComment>;
}

export interface SelectedFeaturedPayload {
  readonly __typename?: $Entries;
  readonly post?: $Entries<SelectedPost>;
}

export interface SelectedImage {
  readonly __typename?: $Entries;
  readonly caption?: $Entries;
  readonly id?: $Entries;
  readonly photographer?: $Entries<SelectedUser>;
  readonly post?: $Entries<SelectedPost>;
  readonly url?: $Entries;
  readonly width?: $Entries;
}

export interface SelectedNote {
  readonly __typename?: $Entries;
  readonly remark?: $Entries;
  readonly translation?: $Entries<SelectedTranslation>;
}

export interface SelectedPost {
  readonly __typename?: $Entries;
  readonly attachments?: $Entries<SelectedAttachment>;
  readonly author?: $Entries<SelectedUser>;
  readonly body?: $Entries;
  /** Declared with a column of a relation. */
  readonly byline?: $Entries;
  /** A connection around a relation. */
  readonly commentPage?: $Entries<SelectedCommentConnection>;
  readonly comments?: $Entries<SelectedComment>;
  readonly id?: $Entries;
  /** Declared with no column. */
  readonly kind?: $Entries;
  readonly likedBy?: $Entries<SelectedUser>;
  readonly tags?: $Entries<SelectedTag>;
  readonly title?: $Entries;
  readonly translations?: $Entries<SelectedTranslation>;
  /** Declared with a relation of another name. */
  readonly writer?: $Entries<SelectedUser>;
}

export interface SelectedQuery {
  readonly __typename?: $Entries;
  readonly attachments?: $Entries<SelectedAttachment, { readonly take: number | null }>;
  readonly featured?: $Entries<SelectedFeaturedPayload>;
  readonly posts?: $Entries<SelectedPost, { readonly take: number | null }>;
  readonly search?: $Entries<SelectedSearchResult, { readonly take: number | null }>;
  readonly translations?: $Entries<SelectedTranslation, { readonly take: number | null }>;
  readonly userPage?: $Entries<SelectedUserConnection, { readonly take: number | null }>;
  readonly users?: $Entries<SelectedUser, { readonly take: number | null }>;
}

export interface SelectedSearchResult {
  readonly __typename?: $Entries;
  /** The exact selection for a result of each possible type. */
  readonly $on: { readonly Post: SelectedPost; readonly User: SelectedUser };
}

/** Its primary key is its foreign key. */
export interface SelectedSettings {
  readonly __typename?: $Entries;
  readonly theme?: $Entries;
  readonly user?: $Entries<SelectedUser>;
}

export interface SelectedTag {
  readonly __typename?: $Entries;
  readonly id?: $Entries;
  readonly name?: $Entries;
  readonly posts?: $Entries<SelectedPost>;
}

/** Its primary key is its post and its locale. */
export interface SelectedTranslation {
  readonly __typename?: $Entries;
  readonly heading?: $Entries;
  readonly locale?: $Entries;
  readonly notes?: $Entries<SelectedNote>;
  readonly post?: $Entries<SelectedPost>;
}

export interface SelectedUser {
  readonly __typename?: $Entries;
  readonly address?: $Entries<SelectedAddress>;
  readonly bio?: $Entries;
  /** A to-many relation with arguments. */
  readonly comments?: $Entries<SelectedComment, { readonly limit: number | null }>;
  readonly firstName?: $Entries;
  /** Declared with two columns. */
  readonly fullName?: $Entries;
  /** Declared with a hidden column. */
  readonly hasPassword?: $Entries;
  readonly id?: $Entries;
  readonly lastName?: $Entries;
  readonly manager?: $Entries<SelectedUser>;
  readonly posts?: $Entries<SelectedPost>;
  readonly reports?: $Entries<SelectedUser>;
  readonly settings?: $Entries<SelectedSettings>;
  /** Not declared. */
  readonly signature?: $Entries;
}

export interface SelectedUserConnection {
  readonly __typename?: $Entries;
  readonly edges?: $Entries<SelectedUserEdge>;
  readonly nodes?: $Entries<SelectedUser>;
}

export interface SelectedUserEdge {
  readonly __typename?: $Entries;
  readonly cursor?: $Entries;
  readonly node?: $Entries<SelectedUser>;
}

export interface SelectedVideo {
  readonly __typename?: $Entries;
  readonly caption?: $Entries;
  readonly id?: $Entries;
  readonly post?: $Entries<SelectedPost>;
  readonly seconds?: $Entries;
  readonly url?: $Entries;
}

/** The selection of each type, by its GraphQL name. */
export interface SelectedTypes {
  readonly Address: SelectedAddress;
  readonly Attachment: SelectedAttachment;
  readonly Comment: SelectedComment;
  readonly CommentConnection: SelectedCommentConnection;
  readonly CommentEdge: SelectedCommentEdge;
  readonly FeaturedPayload: SelectedFeaturedPayload;
  readonly Image: SelectedImage;
  readonly Note: SelectedNote;
  readonly Post: SelectedPost;
  readonly Query: SelectedQuery;
  readonly SearchResult: SelectedSearchResult;
  readonly Settings: SelectedSettings;
  readonly Tag: SelectedTag;
  readonly Translation: SelectedTranslation;
  readonly User: SelectedUser;
  readonly UserConnection: SelectedUserConnection;
  readonly UserEdge: SelectedUserEdge;
  readonly Video: SelectedVideo;
}

/** The selection of the type with this GraphQL name. */
export type Selected<Name extends keyof SelectedTypes> = SelectedTypes[Name];

export const selectAddress: $Accessor<SelectedAddress> = /* @__PURE__ */ $accessor('Address');
export const selectAttachment: $Accessor<SelectedAttachment> = /* @__PURE__ */ $accessor('Attachment');
export const selectComment: $Accessor<SelectedComment> = /* @__PURE__ */ $accessor('Comment');
export const selectCommentConnection: $Accessor<SelectedCommentConnection> = /* @__PURE__ */ $accessor('CommentConnection');
export const selectCommentEdge: $Accessor<SelectedCommentEdge> = /* @__PURE__ */ $accessor('CommentEdge');
export const selectFeaturedPayload: $Accessor<SelectedFeaturedPayload> = /* @__PURE__ */ $accessor('FeaturedPayload');
export const selectImage: $Accessor<SelectedImage> = /* @__PURE__ */ $accessor('Image');
export const selectNote: $Accessor<SelectedNote> = /* @__PURE__ */ $accessor('Note');
export const selectPost: $Accessor<SelectedPost> = /* @__PURE__ */ $accessor('Post');
export const selectQuery: $Accessor<SelectedQuery> = /* @__PURE__ */ $accessor('Query');
export const selectSearchResult: $Accessor<SelectedSearchResult> = /* @__PURE__ */ $accessor('SearchResult');
export const selectSettings: $Accessor<SelectedSettings> = /* @__PURE__ */ $accessor('Settings');
export const selectTag: $Accessor<SelectedTag> = /* @__PURE__ */ $accessor('Tag');
export const selectTranslation: $Accessor<SelectedTranslation> = /* @__PURE__ */ $accessor('Translation');
export const selectUser: $Accessor<SelectedUser> = /* @__PURE__ */ $accessor('User');
export const selectUserConnection: $Accessor<SelectedUserConnection> = /* @__PURE__ */ $accessor('UserConnection');
export const selectUserEdge: $Accessor<SelectedUserEdge> = /* @__PURE__ */ $accessor('UserEdge');
export const selectVideo: $Accessor<SelectedVideo> = /* @__PURE__ */ $accessor('Video');

/** Reads what the client selected beneath a field: one accessor per GraphQL type. */
export const select: {
  readonly Address: $Accessor<SelectedAddress>;
  readonly Attachment: $Accessor<SelectedAttachment>;
  readonly Comment: $Accessor<SelectedComment>;
  readonly CommentConnection: $Accessor<SelectedCommentConnection>;
  readonly CommentEdge: $Accessor<SelectedCommentEdge>;
  readonly FeaturedPayload: $Accessor<SelectedFeaturedPayload>;
  readonly Image: $Accessor<SelectedImage>;
  readonly Note: $Accessor<SelectedNote>;
  readonly Post: $Accessor<SelectedPost>;
  readonly Query: $Accessor<SelectedQuery>;
  readonly SearchResult: $Accessor<SelectedSearchResult>;
  /** Its primary key is its foreign key. */
  readonly Settings: $Accessor<SelectedSettings>;
  readonly Tag: $Accessor<SelectedTag>;
  /** Its primary key is its post and its locale. */
  readonly Translation: $Accessor<SelectedTranslation>;
  readonly User: $Accessor<SelectedUser>;
  readonly UserConnection: $Accessor<SelectedUserConnection>;
  readonly UserEdge: $Accessor<SelectedUserEdge>;
  readonly Video: $Accessor<SelectedVideo>;
} = {
  Address: selectAddress,
  Attachment: selectAttachment,
  Comment: selectComment,
  CommentConnection: selectCommentConnection,
  CommentEdge: selectCommentEdge,
  FeaturedPayload: selectFeaturedPayload,
  Image: selectImage,
  Note: selectNote,
  Post: selectPost,
  Query: selectQuery,
  SearchResult: selectSearchResult,
  Settings: selectSettings,
  Tag: selectTag,
  Translation: selectTranslation,
  User: selectUser,
  UserConnection: selectUserConnection,
  UserEdge: selectUserEdge,
  Video: selectVideo,
};
