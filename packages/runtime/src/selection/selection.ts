import type { FieldNode } from 'graphql';
import { NO_ARGS } from '../arguments/read-arguments.js';
import { childLevelOf, viewAsType } from '../cache/levels.js';
import { argumentsOf, planFor } from '../cache/plans.js';
import type { Request } from '../cache/request.js';
import type { Level, Plan, PlannedField } from '../cache/structure.js';
import type { FieldDefinition, TypeFacts } from '../schema/facts.js';
import { typeNamed } from '../schema/type-facts.js';
import type { UntypedArgs, UntypedEntry, UntypedSelection } from '../types.js';
import { briefWriter } from './as-text.js';
import { LazyText, TEXT, textOf } from './lazy-text.js';
import { narrowsTypes } from './narrows-types.js';
import { STATE } from './state.js';
import type { EntryState, SelectionState } from './state.js';

const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

/** A placeholder request, for the entries that all requests share. */
const NO_REQUEST: Request = { fragments: {}, variables: { coerced: {} }, selections: new Map() };

/** Builds a level's selection once per request, however many rows ask for it. */
export function selectionFor(level: Level, request: Request): UntypedSelection {
  let selection = request.selections.get(level);
  if (!selection) {
    selection = createSelection(level, request);
    request.selections.set(level, selection);
  }
  return selection;
}

/** Builds one level for one request. Deeper levels are built when they are read. */
export function createSelection(level: Level, request: Request): UntypedSelection {
  const plan = planFor(level, request);
  const selection = new Selection(plan, request) as unknown as Record<string, UntypedEntry[]>;
  if (level.type.hasJsonField) Object.setPrototypeOf(selection, WITHOUT_JSON);
  for (const field of plan.fields) {
    addEntry(selection, field, field.sharedEntry ?? entryFor(field, request));
  }
  return selection as unknown as UntypedSelection;
}

/**
 * Puts the entry under its field's name. Whether that name is already there is the same for every
 * request, so the plan remembers it: asking each time makes the benchmark's one question 17% slower.
 */
function addEntry(
  selection: Record<string, UntypedEntry[]>,
  field: PlannedField,
  entry: UntypedEntry,
): void {
  const { name } = field.variant;
  field.hasEarlierAlias ??= name in selection;
  if (field.hasEarlierAlias) selection[name]?.push(entry);
  else selection[name] = [entry];
}

/**
 * A leaf that takes no arguments is the same for every request, so they share its entry. Making it
 * each time makes the benchmark's one question 17% slower.
 */
function entryFor(field: PlannedField, request: Request): UntypedEntry {
  const { type, args } = field.variant;
  if (type.isComposite || args.length > 0) return new Entry(field, request);
  field.sharedEntry = Object.freeze(new Entry(field, NO_REQUEST));
  return field.sharedEntry;
}

/**
 * Its own keys are the selected fields. A schema may have a field named `constructor` or `toString`,
 * so nothing is inherited from `Object`.
 *
 * A test runner copies an object in order to show a difference, and a copy has no private fields.
 * That is what the checks for `#plan` here, and for `#field` in `Entry`, are for.
 */
class Selection {
  declare readonly [TEXT]?: LazyText;
  readonly #plan: Plan;
  readonly #request: Request;

  static {
    Object.setPrototypeOf(this.prototype, null);
    Reflect.deleteProperty(this.prototype, 'constructor');
  }

  constructor(plan: Plan, request: Request) {
    this.#plan = plan;
    this.#request = request;
    if (narrowsTypes(plan, request)) this[TEXT] = new LazyText(this);
  }

  /** A proxy, so that its cost does not grow with the number of possible types. */
  get $on(): unknown {
    const { level } = this.#plan;
    const { isObject, possibleTypeNames, schemaFacts } = level.type;
    if (isObject) return undefined;
    return new Proxy(possibleTypeNames, {
      get: (names, name: string) => {
        if (!names[name]) return undefined;
        const type = typeNamed(schemaFacts, name) as TypeFacts;
        return selectionFor(viewAsType(level, type), this.#request);
      },
      // All requests share the proxy's target, so it must not change.
      defineProperty: () => false,
    });
  }

  /** For object-hash, which ignores symbols but reads this name. No GraphQL field can have it. */
  get __proto__(): string | undefined {
    return this[TEXT]?.toString();
  }

  get [STATE](): SelectionState | undefined {
    return #plan in this ? { plan: this.#plan, request: this.#request } : undefined;
  }

  toJSON(): string | object {
    return textOf(this) ?? { ...this };
  }

  [Symbol.toPrimitive](): string {
    return briefWriter(this.#request).selection(this.#plan.level);
  }

  [INSPECT](): string {
    return this[Symbol.toPrimitive]();
  }
}

export class Entry implements UntypedEntry {
  declare readonly name: string;
  declare readonly alias: string | undefined;
  declare readonly key: string;
  declare readonly type: string;
  declare readonly parentType: string;
  declare readonly isList: boolean;
  declare readonly [TEXT]?: LazyText;
  readonly #field: PlannedField;
  readonly #request: Request;
  #args: UntypedArgs | undefined;
  #fields: UntypedSelection | undefined;

  constructor(field: PlannedField, request: Request) {
    const { variant, alias } = field;
    this.name = variant.name;
    this.alias = alias;
    this.key = alias ?? variant.name;
    this.type = variant.type.name;
    this.parentType = variant.parentType.name;
    this.isList = variant.isList;
    this.#field = field;
    this.#request = request;
    if (variant.args.length === 0) this.#args = NO_ARGS;
    if (variant.args.length > 0 || variant.type.isComposite) this[TEXT] = new LazyText(this);
  }

  get args(): UntypedArgs {
    this.#args ??= argumentsOf(this.#field, this.#request);
    return this.#args;
  }

  get fields(): UntypedSelection | undefined {
    const level = childLevelOf(this.#field);
    if (level) this.#fields ??= createSelection(level, this.#request);
    return this.#fields;
  }

  get deferred(): boolean {
    return this.#field.parts.every(({ isDeferred }) => isDeferred);
  }

  get definition(): FieldDefinition {
    return this.#field.variant.definition;
  }

  get nodes(): readonly FieldNode[] {
    return [...new Set(this.#field.parts.map(({ node }) => node))];
  }

  /** For object-hash, which ignores symbols but reads this name on every object. */
  get prototype(): string | undefined {
    return this[TEXT]?.toString();
  }

  get [STATE](): EntryState | undefined {
    return #field in this ? { field: this.#field, request: this.#request } : undefined;
  }

  /** Reads only own properties, so that it also works on a test runner's copy. */
  toJSON(): string {
    return this[TEXT]?.toString() ?? (this.alias ? `${this.alias}: ${this.name}` : this.name);
  }

  toString(): string {
    return briefWriter(this.#request).entry(this.#field);
  }

  [INSPECT](): string {
    return this.toString();
  }
}

/** The prototype of a selection whose type has a field named `toJSON`. */
const WITHOUT_JSON = Object.create(
  null,
  Object.getOwnPropertyDescriptors(Selection.prototype),
) as object;
Reflect.deleteProperty(WITHOUT_JSON, 'toJSON');
