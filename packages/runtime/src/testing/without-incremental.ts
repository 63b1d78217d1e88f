import { Kind, visit } from 'graphql';
import type { ASTNode, DocumentNode, FragmentDefinitionNode, GraphQLResolveInfo } from 'graphql';

const INCREMENTAL_DIRECTIVES = ['defer', 'stream'];

export interface PlainDocument {
  readonly document: DocumentNode;
  /** Replaces the nodes in an `info` from `document` with the original ones. */
  readonly restoreNodes: (info: GraphQLResolveInfo) => GraphQLResolveInfo;
}

/** Copies the document without `@defer` and `@stream`, which graphql 17 cannot run synchronously. */
export function withoutIncremental(original: DocumentNode): PlainDocument {
  const originals = new Map<ASTNode, ASTNode>();
  const entered: ASTNode[] = [];
  const document = visit(original, {
    enter(node) {
      if (node.kind === Kind.DIRECTIVE && INCREMENTAL_DIRECTIVES.includes(node.name.value))
        return null;
      entered.push(node);
      return undefined;
    },
    // `visit` passes a copy of each node that lost a directive, at any depth.
    leave(copy) {
      originals.set(copy, entered.pop() as ASTNode);
    },
  });

  const restore = <Node extends ASTNode>(node: Node): Node => originals.get(node) as Node;
  return {
    document,
    restoreNodes(info) {
      const fragments = Object.create(null) as Record<string, FragmentDefinitionNode>;
      for (const [name, node] of Object.entries(info.fragments)) fragments[name] = restore(node);
      return {
        ...info,
        fieldNodes: info.fieldNodes.map(restore),
        operation: restore(info.operation),
        fragments,
      };
    },
  };
}
