export interface Context {
  viewerId: number;
}

export interface UserRow {
  id: number;
  isWriter: boolean;
}

export interface PostRow {
  id: number;
  title: string;
}
