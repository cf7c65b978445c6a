import { describeFault } from '../database/code-faults.ts';
import { describeCauses, rankCauses } from '../templates/causes.ts';
import type { Finding, ProjectReport } from './check-project.ts';
import { plural } from './project.ts';

const MOST_ERRORS = 20;
const MOST_WARNINGS = 10;

function ofSeverity({ findings }: ProjectReport, wanted: Finding['severity']): string[] {
  return findings.filter(({ severity }) => severity === wanted).map(({ line }) => line);
}

/** Code that an earlier release stored has no place, and is known by the whole line. */
function placeOf(line: string): string {
  return /^.*?:\d+:\d+/.exec(line)?.[0] ?? line;
}

/** The totals, the causes that block handlers, and then the findings. Unless `verbose`, only the first of each. */
export function describeCheck(report: ProjectReport, verbose: boolean): string[] {
  const { templates, migrations, handlers, blocked } = report;
  const errors = ofSeverity(report, 'error');
  const warnings = ofSeverity(report, 'warning');
  const causes = rankCauses(blocked);
  const first = (lines: readonly string[], most: number): readonly string[] =>
    verbose || lines.length <= most
      ? lines
      : [...lines.slice(0, most), `... and ${lines.length - most} more; --verbose lists all.`];
  const section = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? ['', heading, ...lines] : [];

  const told = new Set(causes.flatMap(({ places }) => places.map((fault) => placeOf(describeFault(fault)))));
  const others = errors.filter((line) => !told.has(placeOf(line)));
  const checked = `${plural(templates, 'template')} and ${plural(migrations, 'migration')}`;
  return [
    `Checked ${checked}: ${plural(errors.length, 'error')}, ${plural(warnings.length, 'warning')}.`,
    ...section(
      `${blocked.length} of ${plural(handlers, 'handler')} can fail, for ${plural(causes.length, 'cause')}:`,
      describeCauses(causes, verbose),
    ),
    ...section(causes.length > 0 ? 'Other errors:' : 'Errors:', first(others, MOST_ERRORS)),
    ...section('Warnings:', first(warnings, MOST_WARNINGS)),
  ];
}

/** All of the report, for programs. */
export function checkAsJson(report: ProjectReport): object {
  const { templates, migrations, handlers, blocked, findings } = report;
  return {
    templates,
    migrations,
    handlers,
    blockedHandlers: blocked.length,
    errors: ofSeverity(report, 'error').length,
    warnings: ofSeverity(report, 'warning').length,
    causes: rankCauses(blocked).map(({ places, ...cause }) => ({
      ...cause,
      places: places.map(({ script, line, column, routine }) => ({ file: script, line, column, routine })),
    })),
    findings: findings.map(({ severity, line: text }) => {
      const [, file, line, column, message] = /^(?:(.*?):(\d+):(\d+): )?(?:warning: )?(.*)$/s.exec(text) ?? [];
      return { severity, ...(file && { file, line: Number(line), column: Number(column) }), message };
    }),
  };
}
