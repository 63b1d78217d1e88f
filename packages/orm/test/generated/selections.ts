import type { Accessor as $Accessor, Entries as $Entries } from '@graphql-selected/runtime';
import { accessor as $accessor } from '@graphql-selected/runtime';

export type PostFilter = {
  authorId__in?: string[] | null;
  score?: number | null;
  score__gte?: number | null;
  title__contains?: string | null;
};

export interface SelectedAddPostPayload {
  readonly __typename?: $Entries;
  readonly ok?: $Entries;
  readonly post?: $Entries<SelectedPost>;
  readonly posts?: $Entries<SelectedPost, { readonly filter?: unknown }>;
}

export interface SelectedAddPostResult {
  readonly __typename?: $Entries;
  /** The exact selection for a result of each possible type. */
  readonly $on: {
    readonly AddPostPayload: SelectedAddPostPayload;
    readonly Refusal: SelectedRefusal;
  };
}

export interface SelectedAsset {
  readonly __typename?: $Entries;
  readonly id?: $Entries;
  readonly name?: $Entries;
  readonly post?: $Entries<SelectedPost>;
  /** The exact selection for a result of each possible type. */
  readonly $on: { readonly Image: SelectedImage; readonly Video: SelectedVideo };
}

export interface SelectedAssetPage {
  readonly __typename?: $Entries;
  readonly cursor?: $Entries;
  readonly nodes?: $Entries<SelectedAsset>;
  readonly totalCount?: $Entries;
}

export interface SelectedComment {
  readonly __typename?: $Entries;
  readonly body?: $Entries;
  readonly id?: $Entries;
  readonly post?: $Entries<SelectedPost>;
}

export interface SelectedCover {
  readonly __typename?: $Entries;
  /** The exact selection for a result of each possible type. */
  readonly $on: { readonly Image: SelectedImage; readonly Video: SelectedVideo };
}

export interface SelectedImage {
  readonly __typename?: $Entries;
  readonly id?: $Entries;
  readonly name?: $Entries;
  readonly post?: $Entries<SelectedPost>;
  readonly width?: $Entries;
}

export interface SelectedMutation {
  readonly __typename?: $Entries;
  readonly addPost?: $Entries<SelectedAddPostPayload, { readonly title: string }>;
  readonly tryAddPost?: $Entries<SelectedAddPostResult, { readonly title: string }>;
}

export interface SelectedNamed {
  readonly __typename?: $Entries;
  readonly name?: $Entries;
  /** The exact selection for a result of each possible type. */
  readonly $on: { readonly Tag: SelectedTag; readonly User: SelectedUser };
}

export interface SelectedPageInfo {
  readonly __typename?: $Entries;
  readonly endCursor?: $Entries;
  readonly hasNextPage?: $Entries;
  readonly hasPreviousPage?: $Entries;
  readonly note?: $Entries;
  readonly startCursor?: $Entries;
}

export interface SelectedPost {
  readonly __typename?: $Entries;
  readonly assets?: $Entries<SelectedAsset, {
    readonly filter?: unknown;
    readonly limit?: number | null;
    readonly order?: string[] | null;
  }>;
  readonly author?: $Entries<SelectedUser>;
  readonly authorId?: $Entries;
  readonly commentCount?: $Entries;
  readonly comments?: $Entries<SelectedComment, {
    readonly filter?: unknown;
    readonly limit?: number | null;
    readonly order?: string[] | null;
  }>;
  readonly cover?: $Entries<SelectedCover>;
  readonly createdAt?: $Entries;
  readonly excerpt?: $Entries<undefined, { readonly length: number }>;
  readonly headline?: $Entries;
  readonly id?: $Entries;
  readonly published?: $Entries;
  readonly score?: $Entries;
  readonly tagConnection?: $Entries<SelectedTagConnection, {
    readonly after?: string | null;
    readonly before?: string | null;
    readonly filter?: unknown;
    readonly first?: number | null;
    readonly last?: number | null;
    readonly order?: string[] | null;
  }>;
  readonly tagCount?: $Entries;
  readonly tags?: $Entries<SelectedTag, {
    readonly filter?: unknown;
    readonly limit?: number | null;
    readonly order?: string[] | null;
  }>;
  readonly title?: $Entries;
  readonly writer?: $Entries<SelectedUser>;
}

export interface SelectedPostConnection {
  readonly __typename?: $Entries;
  readonly edges?: $Entries<SelectedPostEdge>;
  readonly nodes?: $Entries<SelectedPost>;
  readonly note?: $Entries;
  readonly pageInfo?: $Entries<SelectedPageInfo>;
  readonly totalCount?: $Entries;
}

export interface SelectedPostEdge {
  readonly __typename?: $Entries;
  readonly cursor?: $Entries;
  readonly node?: $Entries<SelectedPost>;
  readonly note?: $Entries;
}

export interface SelectedPostPage {
  readonly __typename?: $Entries;
  readonly cursor?: $Entries;
  readonly nodes?: $Entries<SelectedPost>;
  readonly totalCount?: $Entries;
}

export interface SelectedPostTag {
  readonly __typename?: $Entries;
  readonly postId?: $Entries;
  readonly tagId?: $Entries;
}

export interface SelectedPostTagPage {
  readonly __typename?: $Entries;
  readonly cursor?: $Entries;
  readonly nodes?: $Entries<SelectedPostTag>;
}

export interface SelectedQuery {
  readonly __typename?: $Entries;
  readonly assetPage?: $Entries<SelectedAssetPage, {
    readonly cursor?: string | null;
    readonly order?: string[] | null;
    readonly take?: number | null;
  }>;
  readonly assets?: $Entries<SelectedAsset, {
    readonly filter?: unknown;
    readonly limit?: number | null;
    readonly order?: string[] | null;
  }>;
  readonly images?: $Entries<SelectedImage>;
  readonly named?: $Entries<SelectedNamed>;
  readonly postConnection?: $Entries<SelectedPostConnection, {
    readonly after?: string | null;
    readonly before?: string | null;
    readonly filter?: unknown;
    readonly first?: number | null;
    readonly last?: number | null;
    readonly order?: string[] | null;
  }>;
  readonly postPage?: $Entries<SelectedPostPage, {
    readonly cursor?: string | null;
    readonly filter?: unknown;
    readonly order?: string[] | null;
    readonly take?: number | null;
  }>;
  readonly postTagPage?: $Entries<SelectedPostTagPage, {
    readonly cursor?: string | null;
    readonly take?: number | null;
  }>;
  readonly posts?: $Entries<SelectedPost, {
    readonly filter?: unknown;
    readonly limit?: number | null;
    readonly order?: string[] | null;
  }>;
  readonly samplePage?: $Entries<SelectedSamplePage, {
    readonly cursor?: string | null;
    readonly order?: string[] | null;
    readonly take?: number | null;
  }>;
  readonly samples?: $Entries<SelectedSample, { readonly filter?: unknown }>;
  readonly titlePage?: $Entries<SelectedTitlePage, {
    readonly cursor?: string | null;
    readonly filter?: unknown;
    readonly order?: string[] | null;
    readonly take?: number | null;
  }>;
  readonly typedPosts?: $Entries<SelectedPost, { readonly filter?: PostFilter | null }>;
  readonly user?: $Entries<SelectedUser, { readonly id?: string | null }>;
  readonly users?: $Entries<SelectedUser, {
    readonly filter?: unknown;
    readonly limit?: number | null;
    readonly order?: string[] | null;
  }>;
}

export interface SelectedRefusal {
  readonly __typename?: $Entries;
  readonly reason?: $Entries;
}

export interface SelectedSample {
  readonly __typename?: $Entries;
  readonly address?: $Entries;
  readonly at?: $Entries;
  readonly big?: $Entries;
  readonly bigs?: $Entries;
  readonly bytes?: $Entries;
  readonly data?: $Entries;
  readonly day?: $Entries;
  readonly flag?: $Entries;
  readonly id?: $Entries;
  readonly localAt?: $Entries;
  readonly mood?: $Entries;
  readonly price?: $Entries;
  readonly ratio?: $Entries;
  readonly span?: $Entries;
  readonly token?: $Entries;
  readonly words?: $Entries;
}

export interface SelectedSamplePage {
  readonly __typename?: $Entries;
  readonly cursor?: $Entries;
  readonly nodes?: $Entries<SelectedSample>;
}

export interface SelectedSubscription {
  readonly __typename?: $Entries;
  readonly posts?: $Entries<SelectedPost, { readonly limit?: number | null }>;
}

export interface SelectedTag {
  readonly __typename?: $Entries;
  readonly id?: $Entries;
  readonly name?: $Entries;
  readonly posts?: $Entries<SelectedPost, {
    readonly filter?: unknown;
    readonly limit?: number | null;
    readonly order?: string[] | null;
  }>;
}

export interface SelectedTagConnection {
  readonly __typename?: $Entries;
  readonly edges?: $Entries<SelectedTagEdge>;
  readonly nodes?: $Entries<SelectedTag>;
  readonly pageInfo?: $Entries<SelectedPageInfo>;
  readonly totalCount?: $Entries;
}

export interface SelectedTagEdge {
  readonly __typename?: $Entries;
  readonly cursor?: $Entries;
  readonly label?: $Entries<undefined, { readonly prefix: string }>;
  readonly node?: $Entries<SelectedTag>;
  readonly post?: $Entries<SelectedPost>;
  readonly weight?: $Entries;
}

/** A row of a view. */
export interface SelectedTitle {
  readonly __typename?: $Entries;
  readonly title?: $Entries;
  readonly uses?: $Entries;
}

export interface SelectedTitlePage {
  readonly __typename?: $Entries;
  readonly cursor?: $Entries;
  readonly nodes?: $Entries<SelectedTitle>;
  readonly totalCount?: $Entries;
}

export interface SelectedUser {
  readonly __typename?: $Entries;
  readonly bestScore?: $Entries;
  readonly boss?: $Entries<SelectedNamed>;
  readonly email?: $Entries;
  readonly figure?: $Entries;
  readonly firstTitle?: $Entries;
  readonly greeting?: $Entries<undefined, { readonly word: string }>;
  readonly id?: $Entries;
  readonly latestPost?: $Entries<SelectedPost>;
  readonly manager?: $Entries<SelectedUser>;
  readonly meanScore?: $Entries;
  readonly name?: $Entries;
  readonly password?: $Entries;
  readonly postConnection?: $Entries<SelectedPostConnection, {
    readonly after?: string | null;
    readonly before?: string | null;
    readonly filter?: unknown;
    readonly first?: number | null;
    readonly last?: number | null;
    readonly order?: string[] | null;
  }>;
  readonly postCount?: $Entries;
  readonly postPage?: $Entries<SelectedPostPage, {
    readonly cursor?: string | null;
    readonly filter?: unknown;
    readonly order?: string[] | null;
    readonly take?: number | null;
  }>;
  readonly posts?: $Entries<SelectedPost, {
    readonly filter?: unknown;
    readonly limit?: number | null;
    readonly minScore?: number | null;
    readonly offset?: number | null;
    readonly order?: string[] | null;
  }>;
  readonly samples?: $Entries<SelectedSample>;
  readonly shout?: $Entries;
  readonly totalScore?: $Entries;
}

export interface SelectedVideo {
  readonly __typename?: $Entries;
  readonly id?: $Entries;
  readonly name?: $Entries;
  readonly post?: $Entries<SelectedPost>;
  readonly seconds?: $Entries;
}

/** The selection of each type, by its GraphQL name. */
export interface SelectedTypes {
  readonly AddPostPayload: SelectedAddPostPayload;
  readonly AddPostResult: SelectedAddPostResult;
  readonly Asset: SelectedAsset;
  readonly AssetPage: SelectedAssetPage;
  readonly Comment: SelectedComment;
  readonly Cover: SelectedCover;
  readonly Image: SelectedImage;
  readonly Mutation: SelectedMutation;
  readonly Named: SelectedNamed;
  readonly PageInfo: SelectedPageInfo;
  readonly Post: SelectedPost;
  readonly PostConnection: SelectedPostConnection;
  readonly PostEdge: SelectedPostEdge;
  readonly PostPage: SelectedPostPage;
  readonly PostTag: SelectedPostTag;
  readonly PostTagPage: SelectedPostTagPage;
  readonly Query: SelectedQuery;
  readonly Refusal: SelectedRefusal;
  readonly Sample: SelectedSample;
  readonly SamplePage: SelectedSamplePage;
  readonly Subscription: SelectedSubscription;
  readonly Tag: SelectedTag;
  readonly TagConnection: SelectedTagConnection;
  readonly TagEdge: SelectedTagEdge;
  readonly Title: SelectedTitle;
  readonly TitlePage: SelectedTitlePage;
  readonly User: SelectedUser;
  readonly Video: SelectedVideo;
}

/** The selection of the type with this GraphQL name. */
export type Selected<Name extends keyof SelectedTypes> = SelectedTypes[Name];

export const selectAddPostPayload: $Accessor<SelectedAddPostPayload> = /* @__PURE__ */ $accessor('AddPostPayload');
export const selectAddPostResult: $Accessor<SelectedAddPostResult> = /* @__PURE__ */ $accessor('AddPostResult');
export const selectAsset: $Accessor<SelectedAsset> = /* @__PURE__ */ $accessor('Asset');
export const selectAssetPage: $Accessor<SelectedAssetPage> = /* @__PURE__ */ $accessor('AssetPage');
export const selectComment: $Accessor<SelectedComment> = /* @__PURE__ */ $accessor('Comment');
export const selectCover: $Accessor<SelectedCover> = /* @__PURE__ */ $accessor('Cover');
export const selectImage: $Accessor<SelectedImage> = /* @__PURE__ */ $accessor('Image');
export const selectMutation: $Accessor<SelectedMutation> = /* @__PURE__ */ $accessor('Mutation');
export const selectNamed: $Accessor<SelectedNamed> = /* @__PURE__ */ $accessor('Named');
export const selectPageInfo: $Accessor<SelectedPageInfo> = /* @__PURE__ */ $accessor('PageInfo');
export const selectPost: $Accessor<SelectedPost> = /* @__PURE__ */ $accessor('Post');
export const selectPostConnection: $Accessor<SelectedPostConnection> = /* @__PURE__ */ $accessor('PostConnection');
export const selectPostEdge: $Accessor<SelectedPostEdge> = /* @__PURE__ */ $accessor('PostEdge');
export const selectPostPage: $Accessor<SelectedPostPage> = /* @__PURE__ */ $accessor('PostPage');
export const selectPostTag: $Accessor<SelectedPostTag> = /* @__PURE__ */ $accessor('PostTag');
export const selectPostTagPage: $Accessor<SelectedPostTagPage> = /* @__PURE__ */ $accessor('PostTagPage');
export const selectQuery: $Accessor<SelectedQuery> = /* @__PURE__ */ $accessor('Query');
export const selectRefusal: $Accessor<SelectedRefusal> = /* @__PURE__ */ $accessor('Refusal');
export const selectSample: $Accessor<SelectedSample> = /* @__PURE__ */ $accessor('Sample');
export const selectSamplePage: $Accessor<SelectedSamplePage> = /* @__PURE__ */ $accessor('SamplePage');
export const selectSubscription: $Accessor<SelectedSubscription> = /* @__PURE__ */ $accessor('Subscription');
export const selectTag: $Accessor<SelectedTag> = /* @__PURE__ */ $accessor('Tag');
export const selectTagConnection: $Accessor<SelectedTagConnection> = /* @__PURE__ */ $accessor('TagConnection');
export const selectTagEdge: $Accessor<SelectedTagEdge> = /* @__PURE__ */ $accessor('TagEdge');
export const selectTitle: $Accessor<SelectedTitle> = /* @__PURE__ */ $accessor('Title');
export const selectTitlePage: $Accessor<SelectedTitlePage> = /* @__PURE__ */ $accessor('TitlePage');
export const selectUser: $Accessor<SelectedUser> = /* @__PURE__ */ $accessor('User');
export const selectVideo: $Accessor<SelectedVideo> = /* @__PURE__ */ $accessor('Video');

/** Reads what the client selected beneath a field: one accessor per GraphQL type. */
export const select: {
  readonly AddPostPayload: $Accessor<SelectedAddPostPayload>;
  readonly AddPostResult: $Accessor<SelectedAddPostResult>;
  readonly Asset: $Accessor<SelectedAsset>;
  readonly AssetPage: $Accessor<SelectedAssetPage>;
  readonly Comment: $Accessor<SelectedComment>;
  readonly Cover: $Accessor<SelectedCover>;
  readonly Image: $Accessor<SelectedImage>;
  readonly Mutation: $Accessor<SelectedMutation>;
  readonly Named: $Accessor<SelectedNamed>;
  readonly PageInfo: $Accessor<SelectedPageInfo>;
  readonly Post: $Accessor<SelectedPost>;
  readonly PostConnection: $Accessor<SelectedPostConnection>;
  readonly PostEdge: $Accessor<SelectedPostEdge>;
  readonly PostPage: $Accessor<SelectedPostPage>;
  readonly PostTag: $Accessor<SelectedPostTag>;
  readonly PostTagPage: $Accessor<SelectedPostTagPage>;
  readonly Query: $Accessor<SelectedQuery>;
  readonly Refusal: $Accessor<SelectedRefusal>;
  readonly Sample: $Accessor<SelectedSample>;
  readonly SamplePage: $Accessor<SelectedSamplePage>;
  readonly Subscription: $Accessor<SelectedSubscription>;
  readonly Tag: $Accessor<SelectedTag>;
  readonly TagConnection: $Accessor<SelectedTagConnection>;
  readonly TagEdge: $Accessor<SelectedTagEdge>;
  /** A row of a view. */
  readonly Title: $Accessor<SelectedTitle>;
  readonly TitlePage: $Accessor<SelectedTitlePage>;
  readonly User: $Accessor<SelectedUser>;
  readonly Video: $Accessor<SelectedVideo>;
} = {
  AddPostPayload: selectAddPostPayload,
  AddPostResult: selectAddPostResult,
  Asset: selectAsset,
  AssetPage: selectAssetPage,
  Comment: selectComment,
  Cover: selectCover,
  Image: selectImage,
  Mutation: selectMutation,
  Named: selectNamed,
  PageInfo: selectPageInfo,
  Post: selectPost,
  PostConnection: selectPostConnection,
  PostEdge: selectPostEdge,
  PostPage: selectPostPage,
  PostTag: selectPostTag,
  PostTagPage: selectPostTagPage,
  Query: selectQuery,
  Refusal: selectRefusal,
  Sample: selectSample,
  SamplePage: selectSamplePage,
  Subscription: selectSubscription,
  Tag: selectTag,
  TagConnection: selectTagConnection,
  TagEdge: selectTagEdge,
  Title: selectTitle,
  TitlePage: selectTitlePage,
  User: selectUser,
  Video: selectVideo,
};
