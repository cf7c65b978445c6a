import { STRING } from '../../../types/oracle-type.ts';
import type { Frame } from '../../steps/frame.ts';
import type { Step } from '../../steps/step.ts';
import { cannotFail } from '../effects.ts';
import { eachRoutine, type Rule } from '../rule.ts';
import { performed, wholeCall } from '../sql-text.ts';
import { code, rewriteSteps, safely, when } from '../walk.ts';

/**
 * Only the first use of a package sets it up, so the others need no guard. Nor does keeping a value, once that has been
 * worked out: and a setting is much quicker to change outside one.
 */
export const packageState: Rule = eachRoutine((steps, { frame }) =>
  rewriteSteps(steps, (step) => {
    if (step.kind !== 'code') return step;
    const unit = /^perform rowgate_code\."(\w+_)state"\(null\)$/.exec(step.sql)?.[1];
    if (unit) return when(`rowgate.kept('${unit.toUpperCase()}') is null`, [step]);
    const { name, args: [key = '', value = ''] = [] } = performed(step.sql) ?? {};
    return name === 'rowgate.keep' && !/"\(/.test(value) ? keeping(key, value, frame) : step;
  }),
);

function keeping(key: string, text: string, frame: Frame): Step[] {
  const keep = (value: string): Step => ({ ...safely(`perform rowgate.quick_keep(${key}, ${value})`), writes: true });
  const [, value = '', type] = /^(.*)::(numeric)::text$/s.exec(text) ?? [];
  const inner = wholeCall(value)?.args[0];
  if (cannotFail(inner ?? text, frame)) return [keep(text)];
  const held = frame.declare('kept', type && inner ? { kind: 'number' } : STRING).sql;
  return [code(`${held} := ${inner ?? text}`), keep(`${held}::text`)];
}
