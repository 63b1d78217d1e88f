// schema.graphql again, code first.
import { Field, ID, InterfaceType, ObjectType } from '@nestjs/graphql';

@InterfaceType()
export abstract class Item {
  @Field(() => ID) id: string;
  @Field(() => User) author: object;
}

@ObjectType({ implements: () => [Item] })
export class Post {
  @Field() title: string;
}

@ObjectType({ implements: () => [Item] })
export class Photo {
  @Field() url: string;
}

@ObjectType()
export class Profile {
  @Field() bio: string;
  @Field(() => User) user: object;
}

@ObjectType()
export class User {
  @Field(() => ID) id: string;
  @Field() username: string;
  @Field() profile: Profile;
  @Field(() => [Item]) feed: Item[];
}
