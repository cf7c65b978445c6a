import type { Rule } from './rule.ts';
import { denseArrays } from './rules/dense-arrays.ts';
import { gatheredOutput } from './rules/gathered-output.ts';
import { hashedKeys } from './rules/hashed-keys.ts';
import { inlineChecks } from './rules/inline-checks.ts';
import { integerLoops } from './rules/integer-loops.ts';
import { jsonElements } from './rules/json-elements.ts';
import { knownCalls } from './rules/known-calls.ts';
import { lastCommit } from './rules/last-commit.ts';
import { packageState } from './rules/package-state.ts';
import { plainFunctions } from './rules/plain-functions.ts';
import { queryLoops } from './rules/query-loops.ts';
import { simpleCalls } from './rules/simple-calls.ts';
import { sureSteps } from './rules/sure-steps.ts';
import { textPieces } from './rules/text-pieces.ts';

/** In the order that they are applied. Each has samples of its name in samples/rules. */
export const RULES: Readonly<Record<string, Rule>> = {
  'known-calls': knownCalls,
  'last-commit': lastCommit,
  'gathered-output': gatheredOutput,
  'query-loops': queryLoops,
  'integer-loops': integerLoops,
  'dense-arrays': denseArrays,
  'hashed-keys': hashedKeys,
  'text-pieces': textPieces,
  'json-elements': jsonElements,
  'package-state': packageState,
  'inline-checks': inlineChecks,
  'sure-steps': sureSteps,
  'simple-calls': simpleCalls,
  'plain-functions': plainFunctions,
};
