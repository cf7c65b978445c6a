import type { SqlFunction } from '../sql/extension-points.ts';
import { asText } from '../types/conversions.ts';
import { STRING } from '../types/oracle-type.ts';
import { argument, define, type FunctionTable, type Overload } from './define.ts';
import { matchingPlan } from './regex/pattern-program.ts';
import { matchesAlike, readPattern } from './regex/pattern-tree.ts';

/** `PATTERN` in the template is the second argument, made ready with the flags that are at `flagsAt` (from 1). */
function matching(flagsAt: number, ...[parameters, result, template]: Overload): SqlFunction {
  const byPostgres = define(parameters, result, template.replace('PATTERN', `rowgate.regex($2, $${flagsAt}, false)`));
  const byProgram = define(parameters, result, template.replace('PATTERN', '$2'));
  return {
    arity: byPostgres.arity,
    emit(args, site) {
      const flags = argument(args, flagsAt - 1);
      const written = argument(args, 1).constant;
      const known = written !== undefined && (flags.constant !== undefined || flags.type.kind === 'null');
      if (!known) return byPostgres.emit(args, site);
      const choice = readPattern(written, flags.constant?.includes('x') ?? false, site.at);
      if (matchesAlike(choice)) return byPostgres.emit(args, site);
      const plan = { sql: matchingPlan(written, choice, asText(flags, site.at), site.at), type: STRING };
      return byProgram.emit(args.with(1, plan), site);
    },
  };
}

export const regexFunctions: FunctionTable = {
  REGEXP_COUNT: matching(
    4,
    'string, string, integer = 1, string = null',
    'integer',
    'rowgate.regexp_count($1, PATTERN, $3)',
  ),
  REGEXP_INSTR: matching(
    6,
    'string, string, integer = 1, integer = 1, integer = 0, string = null, integer = 0',
    'integer',
    'rowgate.regexp_instr($1, PATTERN, $3, $4, $5, $7)',
  ),
  // Whether there is a match does not depend on how much it takes.
  REGEXP_LIKE: define('string, string, string = null', 'boolean', '($1 ~ rowgate.regex($2, $3, true))'),
  REGEXP_REPLACE: matching(
    6,
    'string, string, string = null, integer = 1, integer = 0, string = null',
    'text',
    'rowgate.regexp_replace($1, PATTERN, $3, $4, $5)',
  ),
  REGEXP_SUBSTR: matching(
    5,
    'string, string, integer = 1, integer = 1, string = null, integer = 0',
    'text',
    'rowgate.regexp_substr($1, PATTERN, $3, $4, $6)',
  ),
};
