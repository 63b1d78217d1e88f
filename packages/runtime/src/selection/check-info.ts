import type { GraphQLResolveInfo } from 'graphql';

type Given = Partial<GraphQLResolveInfo> & { readonly parentTypeName?: string };

const NEEDED = ['fieldNodes', 'returnType', 'schema', 'operation', 'fragments'] as const;

/** Throws if `info` lacks a property that is needed to read the operation. */
export function checkInfo(info: Given | undefined): void {
  if (!info?.fieldNodes?.[0] || !info.schema || !info.operation || !info.fragments) {
    throw new TypeError(whatIsWrong(info));
  }
}

export function whatIsWrong(info: Given | undefined): string {
  if (!info?.fieldNodes && !info?.fieldName) {
    return "Expected a GraphQLResolveInfo: pass info, the resolver's fourth argument.";
  }
  if (info.parentTypeName) {
    return 'This info has no AST, which is required. On AWS AppSync, read info.selectionSetList instead.';
  }
  const given = { ...info, fieldNodes: info.fieldNodes?.[0] };
  const missing = NEEDED.filter((name) => !given[name]);
  return `This info lacks ${missing.join(', ')}. In a test, create a real one with resolveInfo from @graphql-selected/runtime/testing.`;
}
