/** An operation on GitHub's schema, whose one root field is the resolver that looks ahead. */
export interface BenchQuery {
  readonly name: string;
  readonly source: string;
  /** The type that the root field returns. */
  readonly type: string;
  readonly variables: (request: number) => Record<string, unknown>;
  /** The path for "one question". */
  readonly path: string;
  /** The possible types to read beneath an interface or union, besides its own fields. */
  readonly possibleTypes?: Readonly<Record<string, readonly string[]>>;
}

const small: BenchQuery = {
  name: 'small',
  type: 'Repository',
  source: `query ($name: String!) {
    repository(owner: "graphql", name: $name) { id name stargazerCount primaryLanguage { name } }
  }`,
  variables: (request) => ({ name: `repository-${request}` }),
  path: 'primaryLanguage.name',
};

const header = 'query ($name: String!, $first: Int!, $after: String, $withLabels: Boolean!)';

const variables = (request: number): Record<string, unknown> => ({
  name: `repository-${request}`,
  first: 1 + (request % 50),
  after: `cursor-${request}`,
  withLabels: request % 2 === 0,
});

const issueFragments = `
  fragment Person on Actor { login url avatarUrl(size: 40) }
  fragment IssueRow on Issue {
    id number title state createdAt
    author { ...Person }
    labels(first: 5) @include(if: $withLabels) { nodes { name color } }
    comments { totalCount }
  }`;

const overview = `
  id name description url stargazerCount forkCount isPrivate
  primaryLanguage { name color }
  licenseInfo { spdxId }
  open: issues(first: $first, after: $after, states: [OPEN]) {
    totalCount
    pageInfo { hasNextPage endCursor }
    nodes { ...IssueRow }
  }
  closed: issues(states: [CLOSED]) { totalCount }
  pullRequests(first: $first, orderBy: { field: CREATED_AT, direction: DESC }) {
    totalCount
    nodes { id number title merged additions deletions author { ...Person } }
  }`;

export const medium: BenchQuery = {
  name: 'medium',
  type: 'Repository',
  source: `${header} { repository(owner: "graphql", name: $name) { ${overview} } } ${issueFragments}`,
  variables,
  path: 'issues.nodes.author',
};

/** The medium query's fields, and again beneath as many aliases as make up the count. */
export function copiesOfMedium(count: number): BenchQuery {
  const forks = Array.from(
    { length: count - 1 },
    (_, index) => `forks${index}: forks(first: ${index + 1}) { nodes { ${overview} } }`,
  );
  return {
    name: `${count} × medium`,
    type: 'Repository',
    source: `${header} {
      repository(owner: "graphql", name: $name) { ${overview} ${forks.join(' ')} }
    } ${issueFragments}`,
    variables,
    path: 'forks.nodes.issues.nodes.author',
  };
}

const large: BenchQuery = { ...copiesOfMedium(10), name: 'large' };

const interfaces: BenchQuery = {
  name: 'interfaces',
  type: 'Node',
  source: `query ($id: ID!, $first: Int!) {
    node(id: $id) {
      __typename id
      ... on Comment { body createdAt author { ...Person } }
      ... on Reactable { reactions(first: $first) { totalCount } }
      ... on Labelable { labels(first: $first) { nodes { name } } }
      ... on Closable { closed closedAt }
      ... on PullRequest { title merged }
      ... on Issue {
        title
        timelineItems(first: $first) {
          nodes {
            __typename
            ... on Node { id }
            ... on IssueComment { body author { ...Person } }
            ... on LabeledEvent { createdAt actor { ...Person } label { name } }
            ... on ClosedEvent { createdAt actor { ...Person } }
          }
        }
      }
    }
  }
  fragment Person on Actor { login url ... on User { name company } ... on Bot { id } }`,
  variables: (request) => ({ id: `node-${request}`, first: 1 + (request % 50) }),
  path: '$on.Issue.timelineItems.nodes',
  possibleTypes: {
    Node: ['Issue', 'PullRequest'],
    IssueTimelineItems: ['IssueComment', 'LabeledEvent', 'ClosedEvent'],
    Actor: ['User', 'Bot'],
  },
};

export const queries: readonly BenchQuery[] = [small, medium, large, interfaces];
