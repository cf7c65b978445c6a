import type { Case } from '../case.ts';

export const cases: Case[] = [
  [
    `begin
       rowgate_ords.record_privilege('{"name": "shop.read", "roles": ["clerk"], "patterns": []}');
       select max(privilege_name) into {v} from user_ords_privilege_roles join user_ords_roles on id = role_id where name = 'clerk';
     end;`,
    'shop.read',
  ],
];
