import { type Case, refused } from '../case.ts';

export const cases: Case[] = [
  ["nvl(apex_util.get_session_state('P1_X'), 'none') || apex_application.g_user || wwv_flow.g_flow_id", 'none'],
  ["apex_lang.message(p_name => 'Order %0 of %1, 5%', p0 => '%1', p1 => 7)", 'Order %1 of 7, 5%'],
  [
    `begin
      apex_debug.enter('shade', 'p_size', 3);
      apex_debug.message(p_message => 'x', p_level => apex_debug.c_log_level_info);
      {v} := apex_debug.tochar(apex_error.have_errors_occurred);
      apex_error.add_error(p_message => 'No', p_display_location => apex_error.c_on_error_page);
      {v} := {v} || apex_debug.tochar(apex_error.have_errors_occurred);
    end;`,
    'falsetrue',
  ],
  ["begin apex_util.set_session_state('P1_X', 1); end;", refused('APEX_UTIL.SET_SESSION_STATE is not supported')],
];
