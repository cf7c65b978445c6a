import type { Case } from '../case.ts';

export const cases: Case[] = [
  ["length(apex_web_service.blob2clobbase64(to_blob(utl_raw.copies('00', 60)), p_newlines => 'N'))", 80],
];
