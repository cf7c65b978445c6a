import type { CallArguments, Procedure } from './call-arguments.ts';
import type { Definitions, Privilege } from './definitions.ts';

const privilegeOf = (args: CallArguments, definitions: Definitions): Privilege =>
  definitions.privilege(args.required('privilege_name', 'name'));

/** The procedures of ORDS and ORDS_ADMIN that concern roles and privileges. */
export const PRIVILEGE_PROCEDURES: Readonly<Record<string, Procedure>> = {
  CREATE_ROLE: ['role_name', (args, { roles }) => roles.add(args.ifKnown('role_name') ?? '')],
  DELETE_ROLE: ['role_name', (args, { roles }) => roles.delete(args.ifKnown('role_name') ?? '')],
  RENAME_ROLE: [
    'old_name new_name',
    (args, { privileges }) => {
      const [old, name] = [args.required('old_name'), args.required('new_name')];
      for (const privilege of privileges) privilege.roles = privilege.roles.map((role) => (role === old ? name : role));
    },
  ],
  DEFINE_PRIVILEGE: [
    'privilege_name roles patterns modules label description comments',
    (args, definitions) => {
      const privilege = privilegeOf(args, definitions);
      privilege.roles = args.list('roles');
      // The shorter forms leave alone what they do not name.
      if (typeof args.value('patterns') !== 'string') privilege.patterns.push(...args.list('patterns'));
      else if (args.required('patterns').startsWith('/')) privilege.patterns.push(args.required('patterns'));
      privilege.modules.push(...args.list('modules'));
    },
  ],
  CREATE_PRIVILEGE: [
    'name role_name label description comments',
    (args, definitions) => {
      const privilege = privilegeOf(args, definitions);
      privilege.roles = args.oneOrMany('role_name', 'roles');
      privilege.patterns.push(...args.oneOrMany('patterns'));
    },
  ],
  CREATE_PRIVILEGE_MAPPING: [
    'privilege_name pattern',
    (args, definitions) => privilegeOf(args, definitions).patterns.push(...args.oneOrMany('pattern', 'patterns')),
  ],
  DELETE_PRIVILEGE_MAPPING: [
    'privilege_name pattern',
    (args, { privileges }) => {
      const privilege = privileges.find(({ name }) => name === args.ifKnown('privilege_name'));
      if (privilege) privilege.patterns = privilege.patterns.filter((pattern) => pattern !== args.ifKnown('pattern'));
    },
  ],
  SET_MODULE_PRIVILEGE: [
    'module_name privilege_name',
    (args, definitions) => {
      const module = args.required('module_name');
      for (const privilege of definitions.privileges)
        privilege.modules = privilege.modules.filter((it) => it !== module);
      if (args.optional('privilege_name')) privilegeOf(args, definitions).modules.push(module);
    },
  ],
  RENAME_PRIVILEGE: [
    'name new_name',
    (args, definitions) => {
      privilegeOf(args, definitions).name = args.required('new_name');
    },
  ],
  DELETE_PRIVILEGE: [
    'name',
    (args, { privileges }) => {
      const index = privileges.findIndex(({ name }) => name === args.ifKnown('name', 'privilege_name'));
      if (index >= 0) privileges.splice(index, 1);
    },
  ],
};

/** Any routine of OAUTH or ORDS_SECURITY. Secrets are never carried over, so only the clients' names are kept. */
export function clientProcedure(routine: string): Procedure {
  const creates = /^(CREATE|IMPORT|REGISTER)_CLIENT$/.test(routine);
  return ['name', (args, { clients }) => creates && clients.add(args.ifKnown('name') ?? args.where)];
}
