import type { FieldNode } from 'graphql';
import { readArguments } from '../plan/arguments.js';
import { joinedFields } from '../plan/join-fields.js';
import { viewOf } from '../plan/level.js';
import type { Level } from '../plan/level.js';
import { childLevel, planFor } from '../plan/plan-level.js';
import type { Plan, PlannedField } from '../plan/plan-level.js';
import type { Request } from '../plan/request.js';
import type { FieldDefinition } from '../plan/schema-facts.js';
import type { UntypedArgs, UntypedEntry, UntypedSelection } from '../types.js';
import { byPossibleType } from './by-possible-type.js';
import { printField, printLevel } from './print.js';
import { FIELD, INSPECT, PLAN, REQUEST } from './state.js';
import type { EntryState, SelectionState } from './state.js';

/** Builds one level for one request. What lies beneath waits until it is read. */
export function createSelection(level: Level, request: Request): UntypedSelection {
  const plan = planFor(level, request);
  const selection = new Selection(plan, request) as unknown as Record<string, UntypedEntry[]>;
  for (const field of joinedFields(plan, request)) {
    const entries = entriesOf(field, request);
    const earlier = selection[field.name];
    if (!earlier) selection[field.name] = entries;
    else if (earlier.length > 1) earlier.push(entries[0]);
    else selection[field.name] = [...earlier, ...entries];
  }
  return selection as unknown as UntypedSelection;
}

/** The field's entry, in a list. A leaf without arguments is the same for every request. */
export function entriesOf(field: PlannedField, request: Request): [UntypedEntry] {
  if (field.sources.length || field.implementation.args.length) return [new Entry(field, request)];
  field.sharedEntries ??= Object.freeze([Object.freeze(new Entry(field, undefined))]);
  return field.sharedEntries as [UntypedEntry];
}

class Selection implements SelectionState {
  readonly #plan: Plan;
  readonly #request: Request;
  #on: UntypedSelection['$on'];

  static {
    // A schema may have fields named `constructor` or `toString`, so nothing is inherited.
    Reflect.deleteProperty(Object.setPrototypeOf(this.prototype, null) as object, 'constructor');
  }

  constructor(plan: Plan, request: Request) {
    this.#plan = plan;
    this.#request = request;
  }

  get $on(): UntypedSelection['$on'] {
    const { level } = this.#plan;
    if (level.type.isObject) return undefined;
    return (this.#on ??= byPossibleType(level.type, (type) =>
      createSelection(viewOf(level, type), this.#request),
    ));
  }

  get [PLAN](): Plan {
    return this.#plan;
  }

  get [REQUEST](): Request {
    return this.#request;
  }

  [INSPECT](): string {
    const { level } = this.#plan;
    return `${level.type.name} ${printLevel(level, this.#request)}`;
  }
}

class Entry implements UntypedEntry, EntryState {
  declare readonly name: string;
  declare readonly alias: string | undefined;
  declare readonly key: string;
  declare readonly type: string;
  declare readonly parentType: string;
  declare readonly isList: boolean;
  readonly #field: PlannedField;
  readonly #request: Request | undefined;
  #args: UntypedArgs | undefined;
  #fields: UntypedSelection | undefined;

  constructor(field: PlannedField, request: Request | undefined) {
    const { facts } = field;
    this.name = field.name;
    this.alias = field.nodes[0]?.alias?.value;
    this.key = field.key;
    this.type = facts.type.name;
    this.parentType = facts.parent.name;
    this.isList = facts.isList;
    this.#field = field;
    this.#request = request;
  }

  get args(): UntypedArgs {
    return (this.#args ??= readArguments(this.#field, this.#request));
  }

  get fields(): UntypedSelection | undefined {
    if (!this.#fields && this.#request) {
      const level = childLevel(this.#field);
      this.#fields = level && createSelection(level, this.#request);
    }
    return this.#fields;
  }

  get definition(): FieldDefinition {
    return this.#field.facts.definition;
  }

  get nodes(): readonly FieldNode[] {
    return Object.freeze([...new Set(this.#field.nodes)]);
  }

  get [FIELD](): PlannedField {
    return this.#field;
  }

  get [REQUEST](): Request | undefined {
    return this.#request;
  }

  // With a tag, test runners print an entry through `toJSON` instead of cloning it first.
  get [Symbol.toStringTag](): string {
    return 'Entry';
  }

  toJSON(): string {
    return printField(this.#field, this.#request);
  }

  [INSPECT](): string {
    return this.toJSON();
  }
}
