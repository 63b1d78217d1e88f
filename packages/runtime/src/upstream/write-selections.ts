// Writes selection sets as the client wrote them, so that they are valid wherever the client's were.
// `@skip` and `@include` are applied, and other directives are the gateway's own and stay behind.
// A fragment is copied in only along a path of `omit` or `add`, where it must differ by its place.
import * as graphql from 'graphql';
import type {
  FieldNode,
  GraphQLCompositeType,
  GraphQLField,
  GraphQLObjectType,
  GraphQLResolveInfo,
  SelectionNode,
  SelectionSetNode,
} from 'graphql';
import { sizeGuard } from '../base/size-guard.js';
import type { SizeLimits } from '../base/size-guard.js';
import { requestOf } from '../cache/request.js';
import { isExcluded } from '../collect/directives.js';
import { beneath, forType, NO_PATHS, objectTypesOf, pathsBeneath } from './paths.js';
import type { Paths, Steps } from './paths.js';
import type { UpstreamVariables } from './variables.js';

/** The response keys that the client did not choose. */
export interface OwnNames {
  readonly typename: string;
  readonly added: ReadonlyMap<string, GraphQLField<unknown, unknown>>;
}

/** One field's selection set, while it is being written. */
interface Level {
  readonly paths: Paths;
  /** The fragments that have been copied in, each with the types that it was copied for. */
  readonly copied: Set<string>;
  /** As in `Order.customer`: each field that is asked for with a selection set. */
  readonly asked: Set<string>;
}

/** Where a selection stands: in a selection set on `writtenOn`, which applies to `types`. */
interface Place {
  readonly writtenOn: GraphQLCompositeType;
  readonly types: readonly GraphQLObjectType[];
  readonly level: Level;
}

export class SelectionWriter {
  /** The definition of each fragment that is spread. */
  readonly fragments = new Map<string, string>();
  readonly names: OwnNames;
  readonly #added = new Map<string, GraphQLField<unknown, unknown>>();
  readonly #info: GraphQLResolveInfo;
  readonly #variables: UpstreamVariables;
  readonly #count: (depth: number) => void;
  readonly #prefix: string;

  constructor(info: GraphQLResolveInfo, variables: UpstreamVariables, limits: SizeLimits) {
    this.#info = info;
    this.#variables = variables;
    this.#count = sizeGuard(limits);
    this.#prefix = unusedPrefix(info);
    this.names = { typename: `${this.#prefix}type`, added: this.#added };
  }

  writeSelectionSet(type: GraphQLCompositeType, nodes: readonly FieldNode[], paths: Paths): string {
    const place = this.#placeOn(type, paths);
    const given = nodes.flatMap((node) =>
      node.selectionSet && !this.#isExcluded(node) ? this.#write(node.selectionSet, place) : [],
    );
    const typename = graphql.isAbstractType(type) ? [this.#typename] : [];
    return this.#inBraces([...given, ...this.#writeAdded(place), ...typename]);
  }

  get #typename(): string {
    return `${this.names.typename}: __typename`;
  }

  #placeOn(writtenOn: GraphQLCompositeType, paths: Paths): Place {
    const level = { paths, copied: new Set<string>(), asked: new Set<string>() };
    return { writtenOn, types: objectTypesOf(this.#info.schema, writtenOn), level };
  }

  #write({ selections }: SelectionSetNode, place: Place): string[] {
    return selections.flatMap((node) => {
      if (this.#isExcluded(node)) return [];
      return node.kind === graphql.Kind.FIELD
        ? this.#writeField(node, place)
        : this.#writeFragment(node, place);
    });
  }

  #writeField(node: FieldNode, { writtenOn, types, level }: Place): string[] {
    const name = node.name.value;
    // The gateway answers `__typename` and introspection itself.
    const definition = graphql.isUnionType(writtenOn) ? undefined : writtenOn.getFields()[name];
    const paths = hasPaths(level.paths) ? pathsBeneath(level.paths, types, name) : NO_PATHS;
    if (!definition || paths.omit.some((steps) => !steps.length)) return [];
    if (hasPaths(level.paths)) this.#count(1);
    const args = this.#forwardArguments(definition, node);
    if (args === undefined) return [];

    const field = `${node.alias ? `${node.alias.value}: ` : ''}${name}${args}`;
    const type = graphql.getNamedType(definition.type);
    if (!graphql.isCompositeType(type)) return [field];
    if (level.paths.add.length) for (const own of types) level.asked.add(`${own.name}.${name}`);
    return [`${field} ${this.writeSelectionSet(type, [node], paths)}`];
  }

  /** There are none if one is invalid. The gateway's executor then reports that, and needs no value. */
  #forwardArguments({ args }: GraphQLField<unknown, unknown>, node: FieldNode): string | undefined {
    try {
      return this.#variables.forwardArguments(args, node);
    } catch (error) {
      if (error instanceof graphql.GraphQLError && error.nodes) return undefined;
      throw error;
    }
  }

  #writeFragment(node: Exclude<SelectionNode, FieldNode>, place: Place): string[] {
    const { schema, fragments } = this.#info;
    const name = node.kind === graphql.Kind.FRAGMENT_SPREAD ? node.name.value : undefined;
    const fragment = node.kind === graphql.Kind.FRAGMENT_SPREAD ? fragments[node.name.value] : node;
    if (!fragment) return [];
    const condition = fragment.typeCondition
      ? (schema.getType(fragment.typeCondition.name.value) as GraphQLCompositeType)
      : place.writtenOn;
    if (name !== undefined && !hasPaths(place.level.paths))
      return [this.#spread(name, condition, fragment.selectionSet)];

    const possible = new Set(objectTypesOf(schema, condition));
    const types = place.types.filter((type) => possible.has(type));
    if (name !== undefined) {
      const id = `${name} ${types.join()}`;
      if (place.level.copied.has(id)) return [];
      place.level.copied.add(id);
    }
    const inner = types.length
      ? this.#write(fragment.selectionSet, { ...place, writtenOn: condition, types })
      : [];
    return inner.length ? [`... on ${condition.name} ${this.#inBraces(inner)}`] : [];
  }

  #spread(name: string, condition: GraphQLCompositeType, selectionSet: SelectionSetNode): string {
    if (!this.fragments.has(name)) {
      const inner = this.#write(selectionSet, this.#placeOn(condition, NO_PATHS));
      this.fragments.set(name, `fragment ${name} on ${condition.name} ${this.#inBraces(inner)}`);
    }
    return `...${name}`;
  }

  /** Each has an alias, since the client may have given its name to another field. */
  #writeAdded({ types, level }: Place): string[] {
    const { add } = level.paths;
    return (add.length ? types : []).flatMap((type) => {
      const names = new Set(forType(add, type).map(([first]) => first?.name ?? ''));
      const missing = [...names].filter((name) => !level.asked.has(`${type.name}.${name}`));
      const fields = missing.flatMap((name) =>
        this.#writeAddedField(type, name, beneath(add, type, name)),
      );
      return fields.length ? [`... on ${type.name} ${this.#inBraces(fields)}`] : [];
    });
  }

  #writeAddedField(parent: GraphQLObjectType, name: string, add: readonly Steps[]): string[] {
    const definition = parent.getFields()[name];
    if (!definition) return [];
    this.#count(1);
    const alias = `${this.#prefix}${parent.name.length}${parent.name}_${name}`;
    this.#added.set(alias, definition);
    const type = graphql.getNamedType(definition.type);
    const inner = graphql.isCompositeType(type)
      ? ` ${this.writeSelectionSet(type, [], { omit: [], add })}`
      : '';
    return [`${alias}: ${name}${inner}`];
  }

  #isExcluded(node: SelectionNode): boolean {
    return isExcluded(node, { inputs: requestOf(this.#info), guards: [] });
  }

  /** A selection set may not be empty. */
  #inBraces(selections: readonly string[]): string {
    return `{ ${selections.length ? selections.join(' ') : this.#typename} }`;
  }
}

function hasPaths({ omit, add }: Paths): boolean {
  return omit.length > 0 || add.length > 0;
}

/** A start that none of the client's response keys has. */
function unusedPrefix({ fieldNodes, fragments }: GraphQLResolveInfo): string {
  const taken = new Set<string>();
  const Field = ({ alias, name }: FieldNode): void =>
    void taken.add(/^_\d*_/.exec((alias ?? name).value)?.[0] ?? '');
  for (const node of [...fieldNodes, ...Object.values(fragments)]) graphql.visit(node, { Field });
  let number = 0;
  while (taken.has(`_${number}_`)) number++;
  return `_${number}_`;
}
