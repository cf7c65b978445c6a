/** Something at a line of source: why it was not translated, or how it may differ from Oracle. */
export interface CodeFault {
  /** The stored code that it costs, such as `MAIL.SEND` or `trigger AUDIT_ROWS`. Absent for a handler's own source. */
  readonly routine?: string | undefined;
  /** The script that holds the line, where that is known. */
  readonly script?: string | undefined;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export interface StoredFaults {
  /** Stored code that fails when it is used. */
  readonly refused: readonly CodeFault[];
  /** Lines that run, and may not do all that they do on Oracle. */
  readonly warnings: readonly CodeFault[];
}

/** `script:line:column: routine: message`, less what is not known. */
export function describeFault({ script, line, column, routine, message }: CodeFault, label = ''): string {
  if (script) return `${script}:${line}:${column}: ${label}${routine ? `${routine}: ` : ''}${message}`;
  return `${label}${routine ?? `line ${line}`}: ${message}`;
}
