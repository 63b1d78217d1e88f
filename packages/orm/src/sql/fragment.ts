/** A bound parameter, or one of the ORM's own objects, which its adapter knows how to write. */
export type Leaf = Parameter | { readonly native: unknown };

export interface Parameter {
  readonly param: unknown;
  /** Whether it is text in Postgres's own input format, which no driver may convert. */
  readonly isLiteral?: boolean;
}

type Content = string | Leaf | readonly Content[];

/**
 * A piece of a statement. Only this file can create one, so neither a string nor an object from a
 * client can pass for SQL. Text gets in through a template's fixed parts, or through `raw`.
 */
class Sql {
  declare private readonly nominal: never;
  readonly content: Content;

  constructor(content: Content) {
    this.content = content;
  }
}

export type { Sql };

export const EMPTY = raw('');
export const NULL = raw('null');
export const TRUE = raw('true');
export const FALSE = raw('false');

/** Builds a fragment. An interpolated value is a bound parameter, unless it is itself a fragment. */
export function sql(
  texts: TemplateStringsArray,
  ...values: readonly (Sql | string | number)[]
): Sql {
  let whole: Content = texts[0] ?? '';
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    const content = value instanceof Sql ? value.content : { param: value };
    whole = concat(whole, content, texts[index + 1] ?? '');
  }
  return new Sql(whole);
}

/** SQL text, as it is. Never pass it anything that a client can choose. */
export function raw(text: string): Sql {
  return new Sql(text);
}

/** A number written into the statement's text, where the planner can see it. */
export function inlineNumber(value: number): Sql {
  return raw(String(Number(value)));
}

export function identifier(name: string): Sql {
  return raw(`"${name.replaceAll('"', '""')}"`);
}

export function param(value: unknown): Sql {
  return new Sql({ param: value });
}

export function literalParam(text: string): Sql {
  return new Sql({ param: text, isLiteral: true });
}

export function native(object: unknown): Sql {
  return new Sql({ native: object });
}

/** A fragment whose SQL is decided after the statement around it has been built. */
export interface Placeholder {
  readonly sql: Sql;
  readonly fill: (value: Sql) => void;
}

export function placeholder(): Placeholder {
  const content: Content[] = [];
  return { sql: new Sql(content), fill: (value) => void (content[0] = value.content) };
}

export function join(parts: readonly Sql[], separator: Sql = sql`, `): Sql {
  let whole = parts[0]?.content ?? '';
  for (let index = 1; index < parts.length; index++) {
    whole = concat(whole, separator.content, (parts[index] as Sql).content);
  }
  return new Sql(whole);
}

/** A missing condition is true for every row. */
export function anyOf(conditions: readonly (Sql | undefined)[]): Sql {
  const bracketed = conditions.map((one) => sql`(${one ?? TRUE})`);
  return bracketed.length ? join(bracketed, sql` or `) : FALSE;
}

/** True for exactly the rows that the condition leaves out. SQL's `not` would keep a null null. */
export function not(condition: Sql): Sql {
  return sql`(${condition}) is not true`;
}

/** Each condition has its own brackets, so an `or` in one can never widen another. */
export function allOf(conditions: readonly (Sql | undefined)[]): Sql {
  const bracketed = conditions.filter((one) => one !== undefined).map((one) => sql`(${one})`);
  return bracketed.length ? join(bracketed, sql` and `) : TRUE;
}

/** A null of the value's type, or of a domain's base type. The planner drops the value unread. */
export function nullOfType(value: Sql): Sql {
  return sql`case when false then ${value} end`;
}

/** A statement in the form of a template literal: one more text than there are leaves. */
export interface FlatSql {
  readonly texts: readonly string[];
  readonly leaves: readonly Leaf[];
}

export function flatten(statement: Sql): FlatSql {
  const texts: string[] = [];
  const leaves: Leaf[] = [];
  let text = '';
  // A stack, because statements nest several times deeper than their selections.
  const pending = [statement.content];
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    if (typeof part === 'string') text += part;
    else if ('length' in part)
      for (let at = part.length - 1; at >= 0; at--) pending.push(part[at] as Content);
    else {
      texts.push(text);
      leaves.push(part);
      text = '';
    }
  }
  texts.push(text);
  return { texts, leaves };
}

/** Most of a statement is plain text, which is joined at once so that there is less to flatten. */
function concat(first: Content, second: Content, third: Content): Content {
  const isText =
    typeof first === 'string' && typeof second === 'string' && typeof third === 'string';
  return isText ? first + second + third : [first, second, third];
}
