import type { FieldNode } from 'graphql';
import { NO_ARGS, readArguments } from '../plan/arguments.js';
import { viewOf } from '../plan/level.js';
import type { Level } from '../plan/level.js';
import { listOf } from '../plan/list-of.js';
import { planFor } from '../plan/plan-level.js';
import type { Plan } from '../plan/plan-level.js';
import { childLevel, partsOf } from '../plan/planned-field.js';
import type { PlannedField } from '../plan/planned-field.js';
import type { Request } from '../plan/request.js';
import { typeNamed } from '../plan/schema-facts.js';
import type { FieldDefinition, TypeFacts } from '../plan/schema-facts.js';
import type { UntypedArgs, UntypedEntry, UntypedSelection } from '../types.js';
import { printEntry, printSelection } from './print.js';
import { STATE } from './state.js';
import type { EntryState, SelectionState } from './state.js';

const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/** Stands in for the request in what all requests share. */
const NO_REQUEST = {} as Request;

/** A request builds each level that it asks for by type once, however many rows ask. */
export function selectionFor(level: Level, request: Request): UntypedSelection {
  return (request.selectionsBySlot[(level.slot ??= level.cache.slots++)] ??= createSelection(
    level,
    request,
  ));
}

/** Builds one level for one request. What lies beneath waits until it is read. */
export function createSelection(level: Level, request: Request): UntypedSelection {
  const plan = planFor(level, request);
  // Freezing is slow, and many documents are seen only once.
  const isTimeToShare = plan.uses++ === 1;
  const selection = new Selection(plan, request) as unknown as Record<string, UntypedEntry[]>;
  for (let field = plan.nextField; field; field = field.nextField) {
    const { name, args } = field.facts;
    // A leaf that takes no arguments is the same for every request. Its list is not shared, because
    // a frozen array is slower to read than a new one is to make.
    if (isTimeToShare && !field.type && !args.length) {
      field.shared = Object.freeze(new Entry(field, NO_REQUEST));
    }
    const entry = field.shared ?? new Entry(field, request);
    if (!(field.mayRepeat && selection[name]?.push(entry))) selection[name] = listOf(entry);
  }
  return selection as unknown as UntypedSelection;
}

class Selection {
  readonly #plan: Plan;
  readonly #request: Request;

  static {
    // A schema may have fields named `constructor` or `toString`, so nothing is inherited.
    delete (Object.setPrototypeOf(this.prototype, null) as { constructor?: unknown }).constructor;
  }

  constructor(plan: Plan, request: Request) {
    this.#plan = plan;
    this.#request = request;
  }

  /** A proxy, so that its cost does not grow with the number of possible types. Its target is shared. */
  get $on(): unknown {
    const { level } = this.#plan;
    const { isObject, possibleTypes, owner } = level.type;
    if (isObject) return;
    return new Proxy(possibleTypes as Record<string, unknown>, {
      get: (names, name: string) =>
        names[name] &&
        selectionFor(viewOf(level, typeNamed(owner, name) as TypeFacts), this.#request),
      defineProperty: () => false,
    });
  }

  get [STATE](): SelectionState {
    return { plan: this.#plan, request: this.#request };
  }

  [INSPECT](): string {
    return this.#plan.level.type.name + printSelection(this as unknown as UntypedSelection);
  }
}

export class Entry implements UntypedEntry {
  declare readonly name: string;
  declare readonly alias: string | undefined;
  declare readonly key: string;
  declare readonly type: string;
  declare readonly parentType: string;
  declare readonly isList: boolean;
  readonly #field: PlannedField;
  readonly #request: Request;
  #args: UntypedArgs | undefined;
  #fields: UntypedSelection | undefined;

  constructor(field: PlannedField, request: Request) {
    const { facts } = field;
    this.name = facts.name;
    this.alias = field.alias;
    this.key = field.alias ?? facts.name;
    this.type = facts.type.name;
    this.parentType = facts.parent.name;
    this.isList = facts.isList;
    this.#field = field;
    this.#request = request;
    if (!facts.args.length) this.#args = NO_ARGS;
  }

  get args(): UntypedArgs {
    return (this.#args ??= readArguments(this.#field, this.#request));
  }

  get fields(): UntypedSelection | undefined {
    const field = this.#field;
    return field.type && (this.#fields ??= createSelection(childLevel(field), this.#request));
  }

  get definition(): FieldDefinition {
    return this.#field.facts.definition;
  }

  get nodes(): readonly FieldNode[] {
    return [...new Set(partsOf(this.#field).map(({ node }) => node))];
  }

  get [STATE](): EntryState {
    return { field: this.#field, request: this.#request };
  }

  // With a tag, test runners print an entry through `toJSON` instead of cloning it first.
  get [Symbol.toStringTag](): string {
    return 'Entry';
  }

  toJSON(): string {
    return printEntry(this);
  }

  [INSPECT](): string {
    return printEntry(this);
  }
}
