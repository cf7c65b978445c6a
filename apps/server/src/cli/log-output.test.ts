import { execFileSync } from 'node:child_process';
import { closeSync, constants, openSync, readSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../test/support/scratch-folder.ts';
import { LogOutput } from './log-output.ts';

const LINE = `${'x'.repeat(9999)}\n`;

function open(file, flags) {
  const descriptor = openSync(file, flags);
  onTestFinished(() => closeSync(descriptor));
  return descriptor;
}

test.skipIf(process.platform === 'win32')(
  'while nobody reads, lines wait or are counted, and none is torn',
  async () => {
    const pipe = path.join(scratchFolder({}), 'pipe');
    execFileSync('mkfifo', [pipe]);
    const descriptor = open(pipe, constants.O_RDWR | constants.O_NONBLOCK);
    const output = new LogOutput(descriptor);
    let dropped = 0;
    output.onRecovery = (count) => {
      dropped = count;
    };
    for (let line = 0; line < 1000; line++) output.write(LINE);

    let text = '';
    const room = Buffer.alloc(2 ** 20);
    const linesAccountedFor = () => {
      text += room.toString('latin1', 0, readSync(descriptor, room));
      return text.length / LINE.length + dropped;
    };
    await expect.poll(linesAccountedFor, { interval: 2, timeout: 20_000 }).toBe(1000);
    expect(dropped).toBeGreaterThan(500);
    expect(text === LINE.repeat(1000 - dropped)).toBe(true);
  },
);
