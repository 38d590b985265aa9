/** Real files of other programs and machines, which the repository may not hold. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';

const SAMPLES = new URL('../../../shared/samples/', import.meta.url);

export const hasSamples = existsSync(SAMPLES);

/** Without the samples the test counts as skipped, and the runner then shows which it was. */
export function testWithSamples(title: string, body: () => void): void {
  if (!hasSamples) console.log(`Skipped for lack of samples: ${title}`);
  (hasSamples ? test : test.skip)(title, body);
}

export const readSample = (path: string): Buffer => readFileSync(new URL(path, SAMPLES));

/** The paths of a folder's files. There is at least one. */
export function samplesIn(folder: string): string[] {
  const names = readdirSync(new URL(folder, SAMPLES));
  if (names.length === 0) throw new Error(`There is no sample in ${folder}`);
  return names.map((name) => `${folder}/${name}`);
}

/** The rows of a table of tab-separated values, without its headings. There is at least one. */
export function sampleRows(path: string): string[][] {
  const [, ...lines] = readSample(path).toString().trim().split('\n');
  if (lines.length === 0) throw new Error(`There is no row in ${path}`);
  return lines.map((line) => line.split('\t'));
}
