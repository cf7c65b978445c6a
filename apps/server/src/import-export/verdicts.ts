import type { Diagnostic, Method } from '@rowgate/core';
import type { HandlerReport, ImportedTemplate, ImportResult } from '@rowgate/core/admin-api';
import { type CodeFault, describeFault } from '../database/code-faults.ts';
import { type BlockedHandler, rankCauses } from '../templates/causes.ts';
import type { TemplateCheck } from '../templates/check-templates.ts';
import type { ConvertedTemplate } from './conversion.ts';
import { isInSource } from './import-templates.ts';
import type { Gaps } from './rehearsal/gaps.ts';

/** Moves what the database said of each source from its template to its handler's report. */
export function withVerdicts(
  converted: readonly ConvertedTemplate[],
  judged: readonly ImportedTemplate[],
  checks: ReadonlyMap<string, TemplateCheck>,
  gaps: Gaps | undefined,
): Pick<ImportResult, 'templates' | 'handlers' | 'causes'> {
  const blocked: BlockedHandler[] = [];
  const handlers = converted.flatMap(({ template, reports }, index) =>
    reports.map((report): HandlerReport => {
      const { method, uri } = report;
      const id = judged[index]?.id;
      const { diagnostics = [], obstacles = {} } = checks.get(id ?? '') ?? {};
      const fields = [`handlers.${method}.source`, 'etag.query'];
      const said = diagnostics.filter(({ field }) => fields.includes(field));
      const { type, source = '' } = template.handlers[method as Method] ?? {};
      const found = [
        ...said.filter(({ severity }) => severity === 'error').map(asFault),
        ...fields.flatMap((field) => obstacles[field] ?? []),
        ...(type === 'plsql' ? (gaps?.whenWriting(source) ?? []) : []),
      ];
      const faults = found.map((fault) => gaps?.rootOf(fault) ?? fault);
      const first = faults[0] ?? said.map(asFault)[0];
      if (!first) return { id, ...report };
      if (faults.length > 0) blocked.push({ handler: `${method} ${uri}`, faults });
      return { id, ...report, outcome: 'attention', reason: [explain(first), report.reason ?? []].flat().join('; ') };
    }),
  );
  const rest = (template: ImportedTemplate): ImportedTemplate => ({
    ...template,
    diagnostics: template.diagnostics.filter((diagnostic) => !isInSource(diagnostic)),
  });
  const causes = rankCauses(blocked).map((cause) => ({
    ...cause,
    handlers: [...cause.handlers],
    places: [...cause.places],
  }));
  return { handlers, causes, templates: converted.length > 0 ? judged.map(rest) : [...judged] };
}

function asFault({ field, line = 1, column = 1, message }: Diagnostic): CodeFault {
  return { line, column, message, ...(field === 'etag.query' && { routine: 'the entity tag query' }) };
}

function explain(fault: CodeFault): string {
  const { script, routine, line, message } = fault;
  return script || routine ? describeFault(fault) : `${message.replace(/\.$/, '')} (line ${line} of its source)`;
}
