import type { Diagnostic } from '@rowgate/core';
import { Problem } from './problem.ts';

/** For a stored file, `file` gives what an editor needs to mend it. */
export function invalidTemplate(diagnostics: readonly Diagnostic[], file?: { text: string; etag: string }): Problem {
  return new Problem('invalid-template', summarize(diagnostics), {
    members: { diagnostics, text: file?.text },
    headers: file && { etag: file.etag },
  });
}

/** The first error, and how many follow it. */
export function summarize(diagnostics: readonly Diagnostic[]): string {
  const [first, ...others] = diagnostics.filter(({ severity }) => severity === 'error');
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  return `${first?.field ? `${first.field}: ` : ''}${first?.message}${more}`;
}
