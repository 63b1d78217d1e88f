/** A piece of a statement. A string is SQL text, so no client's text is ever put in as one. */
export type Sql = string | Leaf | readonly Sql[];

/** A bound parameter, or an object of the ORM's own that its adapter knows how to write. */
export type Leaf = Parameter | { readonly native: unknown };

export interface Parameter {
  readonly param: unknown;
  /** Whether it is text in Postgres's own spelling, which no driver may convert. */
  readonly isSpelled?: boolean;
}

export function sql(text: TemplateStringsArray, ...parts: readonly Sql[]): Sql {
  let whole: Sql = text[0] ?? '';
  for (let index = 0; index < parts.length; index++) {
    whole = concat(whole, parts[index] ?? '', text[index + 1] ?? '');
  }
  return whole;
}

export function param(value: unknown): Sql {
  return { param: value };
}

export function spelledParam(text: string): Sql {
  return { param: text, isSpelled: true };
}

export function join(parts: readonly Sql[], separator: string): Sql {
  return parts.length ? parts.reduce((whole, part) => concat(whole, separator, part)) : '';
}

/** A missing condition holds for every row. */
export function anyOf(conditions: readonly (Sql | undefined)[]): Sql {
  const bracketed = conditions.map((one) => sql`(${one ?? 'true'})`);
  return bracketed.length ? join(bracketed, ' or ') : 'false';
}

/** True for exactly the rows that the condition leaves out. SQL's `not` would keep a null null. */
export function not(condition: Sql): Sql {
  return sql`(${condition}) is not true`;
}

/** Each condition has its own brackets, so an `or` in one can never widen another. */
export function allOf(conditions: readonly (Sql | undefined)[]): Sql {
  const bracketed = conditions.filter((one) => one !== undefined).map((one) => sql`(${one})`);
  return bracketed.length ? join(bracketed, ' and ') : 'true';
}

/** A null of the value's type, or of a domain's base type. The planner drops the value unread. */
export function nullOfType(value: Sql): Sql {
  return sql`case when false then ${value} end`;
}

/** A statement in the form of a template literal: one more text than there are leaves. */
export function flatten(statement: Sql): { texts: string[]; leaves: Leaf[] } {
  const texts: string[] = [];
  const leaves: Leaf[] = [];
  let text = '';
  // A stack, because statements nest several times deeper than their selections.
  const pending = [statement];
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    if (typeof part === 'string') text += part;
    else if ('length' in part)
      for (let at = part.length - 1; at >= 0; at--) pending.push(part[at] as Sql);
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
function concat(first: Sql, second: Sql, third: Sql): Sql {
  const isText =
    typeof first === 'string' && typeof second === 'string' && typeof third === 'string';
  return isText ? first + second + third : [first, second, third];
}
