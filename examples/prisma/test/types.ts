import type { SelectionInfo } from '@graphql-selected/runtime';
import type { SelectedPost } from '../src/generated/selections.js';
import { project } from '../src/project.js';

declare const postInfo: SelectionInfo<SelectedPost>;
declare const post: SelectedPost;

// With `strictSelections`, a projector takes only its own type's selection.
project.Post(postInfo);
project.User(post.author);
// @ts-expect-error: the info of another type
project.User(postInfo);
// @ts-expect-error: the selection of another type
project.User(post);
// @ts-expect-error: the entries of another type
project.User(post.comments);
