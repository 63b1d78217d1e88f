import 'reflect-metadata';
import {
  ChildEntity,
  Column,
  Entity,
  JoinColumn,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryColumn,
  RelationId,
  TableInheritance,
} from 'typeorm';

export class Address {
  @Column('text', { name: 'address_street' }) street!: string;
  @Column('text', { name: 'address_city', nullable: true }) city!: string | null;
}

@Entity('users')
export class User {
  @PrimaryColumn('int') id!: number;
  @Column('text', { name: 'first_name' }) firstName!: string;
  @Column('text', { name: 'last_name' }) lastName!: string;
  @Column('text') bio!: string;
  @Column('text', { name: 'password_hash', select: false }) passwordHash!: string;
  @Column(() => Address, { prefix: false }) address!: Address;
  @ManyToOne(() => User, 'reports') @JoinColumn({ name: 'manager_id' }) manager!: User | null;
  @RelationId('manager') managerId!: number | null;
  @OneToMany(() => User, 'manager') reports!: User[];
  @OneToOne(() => Settings, 'user') settings!: Settings | null;
  @OneToMany(() => Post, 'author') posts!: Post[];
  @OneToMany(() => Comment, 'author') comments!: Comment[];
}

@Entity('settings')
export class Settings {
  @PrimaryColumn('int', { name: 'user_id' }) userId!: number;
  @Column('text') theme!: string;
  @OneToOne(() => User, 'settings') @JoinColumn({ name: 'user_id' }) user!: User;
}

@Entity('posts')
export class Post {
  @PrimaryColumn('int') id!: number;
  @Column('int', { name: 'author_id' }) authorId!: number;
  @Column('text') title!: string;
  @Column('text') body!: string;
  @ManyToOne(() => User, 'posts', { eager: true }) @JoinColumn({ name: 'author_id' }) author!: User;
  @OneToMany(() => Comment, 'post') comments!: Comment[];
  @OneToMany(() => Translation, 'post') translations!: Translation[];
  @OneToMany(() => Attachment, 'post') attachments!: Attachment[];

  @ManyToMany(() => Tag, 'posts')
  @JoinTable({
    name: 'post_tags',
    joinColumn: { name: 'post_id' },
    inverseJoinColumn: { name: 'tag_id' },
  })
  tags!: Tag[];

  @ManyToMany(() => User)
  @JoinTable({
    name: 'likes',
    joinColumn: { name: 'post_id' },
    inverseJoinColumn: { name: 'user_id' },
  })
  likedBy!: User[];
}

/** Its foreign keys have no properties of their own. */
@Entity('comments')
export class Comment {
  @PrimaryColumn('int') id!: number;
  @Column('text') text!: string;
  @ManyToOne(() => Post, 'comments') @JoinColumn({ name: 'post_id' }) post!: Post;
  @ManyToOne(() => User, 'comments') @JoinColumn({ name: 'author_id' }) author!: User;
}

@Entity('tags', { orderBy: { name: 'DESC' } })
export class Tag {
  @PrimaryColumn('int') id!: number;
  @Column('text') name!: string;
  @ManyToMany(() => Post, 'tags') posts!: Post[];
}

@Entity('translations')
export class Translation {
  @PrimaryColumn('int', { name: 'post_id' }) postId!: number;
  @PrimaryColumn('text') locale!: string;
  @Column('text') heading!: string;
  @ManyToOne(() => Post, 'translations') @JoinColumn({ name: 'post_id' }) post!: Post;
  @OneToMany(() => Note, 'translation') notes!: Note[];
}

@Entity('notes')
export class Note {
  @PrimaryColumn('int') id!: number;
  @Column('text') remark!: string;

  @ManyToOne(() => Translation, 'notes')
  @JoinColumn([
    { name: 'post_id', referencedColumnName: 'postId' },
    { name: 'locale', referencedColumnName: 'locale' },
  ])
  translation!: Translation;
}

@Entity('attachments')
@TableInheritance({ column: { type: 'text', name: 'kind' } })
export class Attachment {
  @PrimaryColumn('int') id!: number;
  @Column('text') kind!: string;
  @Column('text') url!: string;
  @ManyToOne(() => Post, 'attachments') @JoinColumn({ name: 'post_id' }) post!: Post;
}

@ChildEntity('image')
export class Image extends Attachment {
  @Column('int') width!: number;
  @ManyToOne(() => User) @JoinColumn({ name: 'photographer_id' }) photographer!: User | null;
}

@ChildEntity('video')
export class Video extends Attachment {
  @Column('int') seconds!: number;
}
