/** A handler's source cannot run. The place is within the source, counted from 1. */
export class SourceError extends Error {
  override readonly name: string = 'SourceError';
  readonly line: number;
  readonly column: number;
  /** Further faults of the same source. */
  others: readonly SourceError[] = [];

  constructor(message: string, line = 1, column = 1, options?: ErrorOptions) {
    super(message, options);
    this.line = line;
    this.column = column;
  }
}

/** A statement of a script failed. The message starts with `script:line:column`. */
export class ScriptError extends SourceError {
  override readonly name: string = 'ScriptError';
  /** The file that holds the statement. */
  readonly script: string;
  /** The message without its place. */
  readonly reason: string;
  /** What the script's own EXIT asks the command to end with. */
  exitCode: number | undefined;

  constructor(script: string, reason: string, line: number, column = 1, options?: ErrorOptions) {
    super(`${script}:${line}:${column}: ${reason}`, line, column, options);
    this.script = script;
    this.reason = reason;
  }
}
