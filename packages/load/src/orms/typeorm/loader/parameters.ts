// Converts between the SQL of `sql/` and that of a query builder, which names its parameters.
import { Sql, toText } from '../../../sql/fragment.js';

/** One of TypeORM's own parameters. It keeps one name, from which PostgreSQL infers one type. */
class Parameter {
  constructor(readonly value: unknown) {}
}

const PLACEHOLDER = /:(\.\.\.)?([\w.]+)/g;

/** Takes the parameters out of a builder's text, so that those of two builders cannot clash. */
export function fromText(text: string, values: Readonly<Record<string, unknown>>): Sql {
  const byName = new Map(Object.entries(values).map(([name, one]) => [name, new Parameter(one)]));
  const texts: string[] = [];
  const parts: Parameter[] = [];
  let start = 0;
  for (const { 0: placeholder, 2: name = '', index } of text.matchAll(PLACEHOLDER)) {
    const parameter = byName.get(name);
    if (!parameter) continue;
    const end = index + placeholder.length;
    texts.push(text.slice(start, end - name.length));
    parts.push(parameter);
    start = end;
  }
  return new Sql([...texts, text.slice(start)], parts);
}

/** Prints the fragments of one statement, and collects their parameters. */
export class Printer {
  readonly parameters: Record<string, unknown> = {};
  readonly #names = new Map<Parameter, string>();

  constructor(private readonly prefix = '_') {}

  /** The text before a `Parameter` already ends in its `:` or `:...`. */
  print(fragment: Sql): string {
    return toText(fragment, (part) =>
      part instanceof Parameter ? this.#nameOf(part) : `:${this.#nameOf(new Parameter(part))}`,
    );
  }

  #nameOf(parameter: Parameter): string {
    const name = this.#names.get(parameter) ?? this.prefix + this.#names.size;
    this.#names.set(parameter, name);
    this.parameters[name] = parameter.value;
    return name;
  }
}
