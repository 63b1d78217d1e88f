import type { FieldNode } from 'graphql';
import { NO_ARGS, readArguments } from '../plan/arguments.js';
import { viewOf } from '../plan/level.js';
import type { Level } from '../plan/level.js';
import { childLevel, planFor } from '../plan/plan-level.js';
import type { Plan, PlannedField } from '../plan/plan-level.js';
import type { Request } from '../plan/request.js';
import { typeNamed } from '../plan/schema-facts.js';
import type { FieldDefinition, TypeFacts } from '../plan/schema-facts.js';
import type { UntypedArgs, UntypedEntry, UntypedSelection } from '../types.js';
import { printEntry, printSelection } from './print.js';
import { STATE } from './state.js';
import type { EntryState, SelectionState } from './state.js';

/** A plan's selection, less the fields that each request builds for itself. */
export interface Layout {
  readonly template: Readonly<Record<string, unknown>>;
  /** The fields of one name, for each name that has subfields or arguments. */
  readonly unshared: readonly (readonly PlannedField[])[];
}

const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/** Stands in for the request in what all requests share. */
const NO_REQUEST = {} as Request;

/** Builds one level for one request. What lies beneath waits until it is read. */
export function createSelection(level: Level, request: Request): UntypedSelection {
  const plan = planFor(level, request);
  const { template, unshared } = (plan.layout ??= layOut(plan));
  const selection: Record<string, unknown> = Object.assign(new Selection(plan, request), template);
  for (const fields of unshared) {
    selection[(fields[0] as PlannedField).name] = fields.map((field) => new Entry(field, request));
  }
  return selection as UntypedSelection;
}

function layOut(plan: Plan): Layout {
  const byName = new Map<string, PlannedField[]>();
  for (const field of plan.fields) {
    if (!byName.get(field.name)?.push(field)) byName.set(field.name, [field]);
  }
  const template: Record<string, unknown> = {};
  const unshared: PlannedField[][] = [];
  for (const [name, fields] of byName) {
    template[name] = fields.some((field) => field.sources.length || field.args.length)
      ? unshared.push(fields)
      : Object.freeze(fields.map((field) => Object.freeze(new Entry(field, NO_REQUEST))));
  }
  return { template, unshared };
}

class Selection {
  readonly #plan: Plan;
  readonly #request: Request;
  #on: UntypedSelection['$on'];

  static {
    // A schema may have fields named `constructor` or `toString`, so nothing is inherited.
    delete (Object.setPrototypeOf(this.prototype, null) as { constructor?: unknown }).constructor;
  }

  constructor(plan: Plan, request: Request) {
    this.#plan = plan;
    this.#request = request;
  }

  /** A proxy, so that its cost does not grow with the number of possible types. */
  get $on(): UntypedSelection['$on'] {
    const { level } = this.#plan;
    const { isObject, possibleTypes, owner } = level.type;
    if (isObject) return;
    const read = Object.create(null) as Record<string, UntypedSelection>;
    return (this.#on ??= new Proxy(possibleTypes as typeof read, {
      get: (names, name: string) =>
        names[name] &&
        (read[name] ??= createSelection(
          viewOf(level, typeNamed(owner, name) as TypeFacts),
          this.#request,
        )),
      set: () => false,
    }));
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
    return this.#field.args.length
      ? (this.#args ??= readArguments(this.#field, this.#request))
      : NO_ARGS;
  }

  get fields(): UntypedSelection | undefined {
    const level = childLevel(this.#field);
    return level && (this.#fields ??= createSelection(level, this.#request));
  }

  get definition(): FieldDefinition {
    return this.#field.facts.definition;
  }

  get nodes(): readonly FieldNode[] {
    return [...new Set(this.#field.nodes)];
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
