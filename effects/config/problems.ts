import type { ConfigProblem } from '../../machines/settings/settings.ts';

export const MOST_LISTED_PROBLEMS = 50;

export type Remark = Pick<ConfigProblem, 'message' | 'harmless'>;

/** The problems of one file: the first ones listed, and the rest counted. */
export class Problems {
  readonly #listed: ConfigProblem[] = [];
  #unlistedCount = 0;

  /** The message is made only when it is listed, as the search for a suggestion is slow. */
  report(line: number, describe: () => string | Remark): void {
    if (this.#listed.length === MOST_LISTED_PROBLEMS) {
      this.#unlistedCount++;
      return;
    }
    const remark = describe();
    this.#listed.push({ line, ...(typeof remark === 'string' ? { message: remark } : remark) });
  }

  list(): ConfigProblem[] {
    const listed = this.#listed.toSorted((a, b) => a.line - b.line);
    if (this.#unlistedCount === 0) return listed;
    return [...listed, { line: 0, message: `further problems not listed: ${this.#unlistedCount}` }];
  }
}

export const inFile = (file: string, problems: readonly ConfigProblem[]): ConfigProblem[] =>
  problems.map((problem) => ({ ...problem, file }));
