// Sequelize's ways to hide, mask and order rows, for the shared suite of hooks.
import { literal, Op, Sequelize } from 'sequelize';
import { createLoader } from '../../../src/orms/sequelize.js';
import type { Untyped } from '../../support/data.js';
import type { Hook, HookKind } from '../suite/hooks.js';
import type { Suite } from '../support/app.js';
import type { SqlDatabase } from '../support/database.js';
import { optionsFor } from './connect.js';
import { defineModels } from './store.js';

type Install = (models: Untyped) => void;

const live = { status: 'live' };
const byTitle = () => [['title', 'DESC']];
const exclude = () => ({ exclude: ['body'] });

const onPosts =
  (hook: (find: Untyped) => unknown, name = 'beforeFind'): Install =>
  ({ Post }) =>
    Post.addHook(name, hook);
const postScope =
  (scope: object): Install =>
  ({ Post }) =>
    Post.addScope('defaultScope', scope);

const HOOKS: Record<HookKind, Record<string, Install>> = {
  tenant: {
    'a default scope': postScope({ where: live }),
    'a beforeFind that adds a column': onPosts((find) => (find.where = { ...find.where, ...live })),
    'a beforeFind that sets Op.and': onPosts(
      (find) => (find.where = { ...find.where, [Op.and]: [live] }),
    ),
    'a beforeFind that puts an or in SQL beside the where': onPosts((find) => {
      find.where = { [Op.and]: [literal("status = 'live' or status = 'new'"), find.where ?? {}] };
    }),
    'a beforeFindAfterOptions that replaces the where': onPosts(
      (find) => (find.where = live),
      'beforeFindAfterOptions',
    ),
  },
  'soft delete': { paranoid: () => {} },
  masking: {
    afterFind: ({ User }) =>
      User.afterFind((users: Untyped[]) => {
        for (const user of users) if (!user.active) user.lastName = '***';
      }),
    'a beforeFind that computes the attribute': ({ User }) =>
      User.beforeFind((find: Untyped) => {
        const masked = literal("case when active then last_name else '***' end");
        find.attributes = { exclude: ['email'], include: [[masked, 'lastName']] };
      }),
  },
  'default order': {
    'a default scope': postScope({ order: byTitle() }),
    'a beforeFind that sets it': onPosts((find) => (find.order = byTitle())),
    'a beforeFind that sets it if there is none': onPosts((find) => (find.order ??= byTitle())),
  },
  'excluded column': {
    'a default scope': postScope({ attributes: exclude() }),
    'a beforeFind that sets attributes': onPosts((find) => (find.attributes = exclude())),
    'a beforeFind that sets them if there are none': onPosts(
      (find) => (find.attributes ??= exclude()),
    ),
    'a beforeFind that adds to exclude': onPosts((find) => {
      find.attributes ??= {};
      find.attributes.exclude = [...(find.attributes.exclude ?? []), 'body'];
    }),
  },
};

export function sequelizeHooks(suite: Suite): Hook[] {
  function open(install: Install) {
    const sequelize = new Sequelize(optionsFor(suite.store.database as SqlDatabase));
    const models = defineModels(sequelize);
    install(models);
    return {
      createLoader: (mapping: Untyped, options: Untyped) =>
        createLoader(sequelize, mapping, options),
      find: (model: string) => models[model].findAll(),
      close: () => sequelize.close(),
    };
  }
  return Object.entries(HOOKS).flatMap(([kind, ways]) =>
    Object.entries(ways).map(([name, install]) => ({
      kind: kind as HookKind,
      name,
      open: () => open(install),
    })),
  );
}
