/** A fenced block of code in a Markdown page. */
export interface Block {
  readonly language: string;
  readonly code: string;
  /** The file that a first line such as `// resolvers.ts` or `# schema.graphql` names. */
  readonly file: string | undefined;
  /** The page's line before its first line of code. */
  readonly line: number;
}

export function blocksIn(markdown: string): Block[] {
  return [...markdown.matchAll(/^ *```(\w*)\n(.*?)^ *```$/gms)].map((match) => {
    const [, language = '', code = ''] = match;
    return {
      language,
      code,
      file: /^(?:\/\/|#) (\S+\.\w+)\n/.exec(code)?.[1],
      line: markdown.slice(0, match.index).split('\n').length,
    };
  });
}
