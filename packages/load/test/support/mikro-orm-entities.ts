import { Collection } from '@mikro-orm/core';
import {
  Embeddable,
  Embedded,
  Entity,
  ManyToMany,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryKey,
  Property,
} from './mikro-orm-decorators.js';

// Functions, since a decorator writes to its options.
const int = () => ({ type: 'integer' });
const text = () => ({ type: 'text' });

@Embeddable()
export class Address {
  @Property(text()) street!: string;
  @Property({ ...text(), nullable: true }) city!: string | null;
}

@Entity({ tableName: 'users' })
export class User {
  @PrimaryKey(int()) id!: number;
  @Property(text()) firstName!: string;
  @Property(text()) lastName!: string;
  @Property(text()) bio!: string;
  @Property({ ...text(), lazy: true }) passwordHash!: string;
  @Embedded(() => Address) address!: Address;
  @ManyToOne(() => User, { nullable: true }) manager!: User | null;
  @OneToMany(() => User, 'manager') reports = new Collection<User>(this);
  @OneToOne(() => Settings, 'user', { nullable: true }) settings!: Settings | null;
  @OneToMany(() => Post, 'author') posts = new Collection<Post>(this);
  @OneToMany(() => Comment, 'author') comments = new Collection<Comment>(this);
}

@Entity({ tableName: 'settings' })
export class Settings {
  @OneToOne(() => User, { primary: true, owner: true }) user!: User;
  @Property(text()) theme!: string;
}

@Entity({ tableName: 'posts' })
export class Post {
  @PrimaryKey(int()) id!: number;
  @Property(text()) title!: string;
  @Property(text()) body!: string;
  @ManyToOne(() => User) author!: User;
  @OneToMany(() => Comment, 'post') comments = new Collection<Comment>(this);
  @OneToMany(() => Translation, 'post') translations = new Collection<Translation>(this);
  @OneToMany(() => Attachment, 'post') attachments = new Collection<Attachment>(this);
  @ManyToMany({ entity: () => Tag, pivotTable: 'post_tags' }) tags = new Collection<Tag>(this);
  @ManyToMany({ entity: () => User, pivotTable: 'likes' }) likedBy = new Collection<User>(this);
}

@Entity({ tableName: 'comments' })
export class Comment {
  @PrimaryKey(int()) id!: number;
  @Property(text()) text!: string;
  @ManyToOne(() => Post) post!: Post;
  @ManyToOne(() => User) author!: User;
}

@Entity({ tableName: 'tags' })
export class Tag {
  @PrimaryKey(int()) id!: number;
  @Property(text()) name!: string;
  @ManyToMany(() => Post, 'tags') posts = new Collection<Post>(this);
}

@Entity({ tableName: 'translations' })
export class Translation {
  @ManyToOne(() => Post, { primary: true }) post!: Post;
  @PrimaryKey(text()) locale!: string;
  @Property(text()) heading!: string;
  @OneToMany(() => Note, 'translation') notes = new Collection<Note>(this);
}

@Entity({ tableName: 'notes' })
export class Note {
  @PrimaryKey(int()) id!: number;
  @Property(text()) remark!: string;
  @ManyToOne(() => Translation, { joinColumns: ['post_id', 'locale'] }) translation!: Translation;
}

@Entity({ tableName: 'attachments', discriminatorColumn: 'kind', abstract: true })
export class Attachment {
  @PrimaryKey(int()) id!: number;
  @Property(text()) kind!: string;
  @Property(text()) url!: string;
  @ManyToOne(() => Post) post!: Post;
}

@Entity({ discriminatorValue: 'image' })
export class Image extends Attachment {
  @Property(int()) width!: number;
  @ManyToOne(() => User, { nullable: true }) photographer!: User | null;
}

@Entity({ discriminatorValue: 'video' })
export class Video extends Attachment {
  @Property(int()) seconds!: number;
}
