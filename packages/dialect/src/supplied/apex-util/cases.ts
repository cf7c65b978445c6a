import type { Case } from '../case.ts';

export const cases: Case[] = [["apex_util.url_encode('a b.c&é')", 'a+b%2Ec%26%C3%A9']];
