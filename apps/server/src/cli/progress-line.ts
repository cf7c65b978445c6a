const REDRAW_MS = 100;

export interface ProgressLine {
  show(doing: string): void;
  clear(): void;
}

/** One line on a terminal that says what a long command is doing. Anywhere else it prints nothing. */
export function progressLine(stream: NodeJS.WriteStream = process.stderr): ProgressLine {
  let [drawnAt, drawn] = [0, ''];
  const draw = (text: string): void => {
    if (stream.isTTY && text !== drawn)
      stream.write(`\r\x1b[K${text.replace(/\p{Cc}/gu, ' ').slice(0, (stream.columns || 80) - 1)}`);
    [drawnAt, drawn] = [Date.now(), text];
  };
  return {
    show(doing) {
      // A new stage is shown at once, as it may be the long one.
      if (Date.now() - drawnAt >= REDRAW_MS || doing.split(' ')[0] !== drawn.split(' ')[0]) draw(doing);
    },
    clear: () => draw(''),
  };
}
