import * as assert from 'uvu/assert';
import type { TextConsole } from '../../effects/text-console.ts';
import type { Size } from '../../ui/screens/frame.ts';
import { displayWidth } from '../../ui/screens/layout/measure.ts';

/** A console that keeps its characters, and fails on a write that a real one would mishandle. */
export class RecordingConsole implements TextConsole {
  writes: string[] = [];
  private lines: string[] = [];

  constructor(public dimensions: Size = { columns: 80, rows: 25 }) {}

  get text(): string {
    return this.lines.map((line) => line.trimEnd()).join('\n');
  }

  size(): Size {
    return this.dimensions;
  }

  clear(): void {
    this.lines = Array(this.dimensions.rows).fill(' '.repeat(this.dimensions.columns));
  }

  write(column: number, row: number, text: string): void {
    const line = this.lines[row];
    assert.ok(line, `row ${row} is on the screen`);
    assert.ok(column + displayWidth(text) < line.length, `"${text}" spares the last column`);
    assert.not.match(text, /\p{C}/u);
    this.lines[row] = line.slice(0, column) + text + line.slice(column + text.length);
    this.writes.push(text);
  }
}
