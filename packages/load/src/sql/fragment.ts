/** A piece of SQL. A part that is no `Sql` is a parameter, or an object that the ORM can print. */
export class Sql {
  constructor(
    readonly texts: readonly string[],
    readonly parts: readonly unknown[],
  ) {}
}

export function sql(texts: TemplateStringsArray, ...parts: readonly unknown[]): Sql {
  return new Sql(texts, parts);
}

/** Text of our own or of the ORM's, and never of a client's. */
export function raw(text: string): Sql {
  return new Sql([text], []);
}

export const EMPTY = /* @__PURE__ */ raw('');

/** A limit or an ordinal. It is no parameter, because some databases take few. */
export function integer(value: number): Sql {
  return raw(BigInt(value).toString());
}

export function list(items: readonly Sql[], separator = ', '): Sql {
  return new Sql([...items.map((_, index) => (index ? separator : '')), ''], items);
}

/** `a`, or `(a, b)`. */
export function tuple(items: readonly Sql[]): Sql {
  return items.length === 1 ? (items[0] as Sql) : sql`(${list(items)})`;
}

export function areEqual(left: readonly Sql[], right: readonly Sql[]): Sql {
  return list(
    left.map((one, index) => sql`${one} = ${right[index]}`),
    ' and ',
  );
}

/** ` where a and b`, or nothing. A condition with an `or` must bring its own parentheses. */
export function whereClause(...conditions: readonly (Sql | undefined)[]): Sql {
  const given = conditions.filter((condition) => condition !== undefined);
  return given.length ? sql` where ${list(given, ' and ')}` : EMPTY;
}

/** The arguments for an ORM's own `sql` tag. */
export function flatten(fragment: Sql): [TemplateStringsArray, ...unknown[]] {
  const texts: string[] = [];
  const values: unknown[] = [];
  let text = '';
  const visit = ({ texts: own, parts }: Sql): void => {
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      text += own[index] as string;
      if (part instanceof Sql) visit(part);
      else {
        texts.push(text);
        values.push(part);
        text = '';
      }
    }
    text += own[parts.length] as string;
  };
  visit(fragment);
  texts.push(text);
  return [Object.assign(texts, { raw: texts }), ...values];
}

/** For an ORM that takes text. `bind` gets each parameter in order, and returns its placeholder. */
export function toText(fragment: Sql, bind: (value: unknown) => string): string {
  const [texts, ...values] = flatten(fragment);
  return texts.map((text, index) => (index ? bind(values[index - 1]) + text : text)).join('');
}
