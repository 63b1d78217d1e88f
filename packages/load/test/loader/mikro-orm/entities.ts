// The suite's tables as MikroORM entities. Some relations are `Ref`s, and `Asset` has subclasses.
import { Collection } from '@mikro-orm/core';
import type { Untyped } from '../../support/data.js';
import {
  Entity,
  Filter,
  ManyToMany,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryKey,
  Property,
} from '../../support/mikro-orm-decorators.js';

// Functions, since a decorator writes to its options.
const int = () => ({ type: 'integer' });
const text = () => ({ type: 'string' });
const flag = () => ({ type: 'boolean' });

@Entity({ tableName: 'users' })
export class User {
  @PrimaryKey(int()) id!: number;
  @Property(text()) firstName!: string;
  @Property(text()) lastName!: string;
  @Property({ ...text(), lazy: true }) email!: string;
  @Property(flag()) active!: boolean;
  @ManyToOne(() => User, { nullable: true, ref: true }) manager!: Untyped;
  @OneToMany(() => User, 'manager') reports = new Collection<User>(this);
  // Unless it is lazy, every user is read with a join, and one test breaks the table of profiles.
  @OneToOne(() => Profile, 'user', { nullable: true, lazy: true }) profile!: Profile | null;
  @OneToMany(() => Post, 'author') posts = new Collection<Post>(this);
  @OneToMany(() => Comment, 'author') comments = new Collection<Comment>(this);
}

@Entity({ tableName: 'profiles' })
export class Profile {
  @OneToOne(() => User, { primary: true, owner: true }) user!: User;
  @Property(text()) bio!: string;
}

@Entity({ tableName: 'posts' })
export class Post {
  @PrimaryKey(int()) id!: number;
  @ManyToOne(() => User) author!: User;
  @Property(text()) title!: string;
  @Property(text()) body!: string;
  @Property(text()) status!: string;
  @Property(flag()) draft!: boolean;
  @Property({ ...int(), nullable: true }) score!: number | null;
  @Property({ type: 'Date', columnType: 'timestamp(6)' }) createdAt!: Date;
  @OneToMany(() => Comment, 'post') comments = new Collection<Comment>(this);
  @OneToMany(() => Translation, 'post') translations = new Collection<Translation>(this);
  @OneToMany(() => Asset, 'post') assets = new Collection<Asset>(this);
  @ManyToMany({ entity: () => Tag, pivotEntity: () => PostTag }) tags = new Collection<Tag>(this);
  @OneToMany(() => PostTag, 'post') postTags = new Collection<PostTag>(this);
}

@Entity({ tableName: 'comments' })
@Filter({ name: 'notDeleted', cond: { deletedAt: null }, default: true })
export class Comment {
  @PrimaryKey(int()) id!: number;
  @ManyToOne(() => Post, { ref: true }) post!: Untyped;
  @ManyToOne(() => User, { nullable: true }) author!: User | null;
  @Property(text()) text!: string;
  @Property({ type: 'Date', nullable: true }) deletedAt!: Date | null;
  @Property({ type: 'text', nullable: true }) details!: string | null;
  @Property({ type: 'json', nullable: true }) meta!: unknown;
}

@Entity({ tableName: 'tags' })
export class Tag {
  @PrimaryKey(int()) id!: number;
  @Property(text()) name!: string;
  @Property(flag()) listed!: boolean;
  @ManyToMany(() => Post, 'tags') posts = new Collection<Post>(this);
  @OneToMany(() => PostTag, 'tag') postTags = new Collection<PostTag>(this);
}

@Entity({ tableName: 'post_tags' })
export class PostTag {
  @ManyToOne(() => Post, { primary: true }) post!: Post;
  @ManyToOne(() => Tag, { primary: true }) tag!: Tag;
  @Property({ ...int(), nullable: true }) weight!: number | null;
  @Property({ ...flag(), default: true }) approved!: boolean;
}

@Entity({ tableName: 'translations' })
export class Translation {
  @ManyToOne(() => Post, { primary: true }) post!: Post;
  @PrimaryKey(text()) locale!: string;
  @Property(text()) title!: string;
  @OneToMany(() => Note, 'translation') notes = new Collection<Note>(this);
}

@Entity({ tableName: 'notes' })
export class Note {
  @PrimaryKey(int()) id!: number;
  @ManyToOne(() => Translation, { joinColumns: ['post_id', 'locale'] }) translation!: Translation;
  @Property(text()) remark!: string;
}

@Entity({ tableName: 'assets', discriminatorColumn: 'kind', abstract: true })
export class Asset {
  @PrimaryKey(int()) id!: number;
  @ManyToOne(() => Post) post!: Post;
  @ManyToOne(() => User) owner!: User;
  @Property(text()) kind!: string;
  @Property(text()) url!: string;
  @Property(flag()) shared!: boolean;
}

@Entity({ discriminatorValue: 'image' })
export class ImageAsset extends Asset {
  @Property(int()) width!: number;
}

@Entity({ discriminatorValue: 'video' })
export class VideoAsset extends Asset {
  @Property(int()) seconds!: number;
}

@Entity({ tableName: 'devices' })
export class Device {
  @PrimaryKey({ type: 'blob' }) id!: Buffer;
  @Property(text()) name!: string;
  @OneToMany(() => Event, 'device') events = new Collection<Event>(this);
}

@Entity({ tableName: 'days' })
export class Day {
  @PrimaryKey({ type: 'Date', columnType: 'timestamp(3)' }) start!: Date;
  @Property(text()) label!: string;
  @OneToMany(() => Event, 'day') events = new Collection<Event>(this);
}

@Entity({ tableName: 'events' })
export class Event {
  @PrimaryKey({ type: 'bigint' }) id!: bigint;
  @ManyToOne(() => Device) device!: Device;
  @ManyToOne(() => Day) day!: Day;
  @Property(text()) name!: string;
  @OneToMany(() => Reading, 'event') readings = new Collection<Reading>(this);
}

@Entity({ tableName: 'readings' })
export class Reading {
  @PrimaryKey(int()) id!: number;
  @ManyToOne(() => Event) event!: Event;
  @Property(int()) level!: number;
  @Property({ type: 'decimal', precision: 24, scale: 4, nullable: true }) amount!: string | null;
}
