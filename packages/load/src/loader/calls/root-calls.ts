// `loader.<Type>.one`, `.many`, `.page`, `.count` and `.visible`.
import { refuseOtherKeys } from '../../model/settings.js';
import type { Row } from '../base/adapter.js';
import { ROOT } from '../fetch/lists.js';
import { findUnreadPaging } from '../plan/check-related.js';
import type { RowType } from '../plan/plan.js';
import type { Page } from '../read/plan-page.js';
import { planValue } from '../read/plan-reads.js';
import { runPlans } from '../read/run-reads.js';
import type { KeyedParents } from '../read/wants.js';
import { Conditions, refuseUndefined } from '../request/conditions.js';
import { openScope, requestStateOf } from '../request/scope.js';
import type { Attached } from '../request/scope.js';
import { nameOfCall, requestValue } from './call.js';
import type { Method, UntypedCall } from './call.js';
import { recheckAfterWrites } from './rechecks.js';

const THE_ROOT: KeyedParents = { keys: new Map([[ROOT, []]]), places: new Map([[ROOT, 1]]) };

export async function rootCall(
  loader: Attached,
  called: RowType,
  method: Exclude<Method, 'byKey'>,
  call: UntypedCall,
): Promise<unknown> {
  const { info, context, where, db } = call;
  const name = nameOfCall(called.name, method);
  if (method !== 'count') requestStateOf(loader, info).rootCalls.add(info);
  const scope = await openScope(loader, info, context, db);
  if (method === 'one' && 'where' in call) {
    if (where === undefined)
      throw new TypeError(`${name}: where is undefined, which could match every row.`);
    refuseUndefined(loader.adapter, where, called.model, name);
  }
  if (method === 'page') warnOfUnreadPaging(loader, name, call);

  const request = await requestValue(scope, called, method, call);
  const [answer] = runPlans(scope, new Map([[await planValue(request), THE_ROOT]]));
  const value = (await answer)?.(ROOT);
  if (method !== 'count') {
    const rows =
      method === 'page' ? (value as Page<Row>).nodes : method === 'one' ? [value] : value;
    recheckAfterWrites(request, call, rows as (Row | null)[]);
  }
  return value;
}

/** The type's rules, as a condition of the ORM. */
export async function visibleCondition(
  { adapter }: Attached,
  type: RowType,
  call: { readonly context?: unknown } | undefined,
): Promise<unknown> {
  const name = nameOfCall(type.name, 'visible');
  if (typeof call !== 'object' || !call || !('context' in call))
    throw new TypeError(`${name} takes { context }.`);
  refuseOtherKeys(call, ['context'], name);
  return adapter.toCondition(
    await new Conditions(adapter, call.context).visibleRows(type),
    type.model,
  );
}

/** The resolver may read any argument, so only those that look like a way to page are doubted. */
function warnOfUnreadPaging({ planner }: Attached, name: string, call: UntypedCall): void {
  const { parentType, fieldName } = call.info;
  const names = parentType.getFields()[fieldName]?.args.map((argument) => argument.name) ?? [];
  const unread = findUnreadPaging(names, call);
  if (!unread.length) return;
  planner.warn({
    code: 'UNREAD_ARGUMENT',
    message: `${parentType.name}.${fieldName} takes ${unread.join(' and ')}, which ${name} does not read. Pass it as \`offset\`, \`limit\` or \`args\`. If this is meant, pass the resolver's own \`args\`.`,
  });
}
