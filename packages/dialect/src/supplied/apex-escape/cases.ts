import type { Case } from '../case.ts';

export const cases: Case[] = [["apex_escape.html('</''>')", '&lt;&#x2F;&#x27;&gt;']];
