import { mostIterations, takesPattern } from '../../machines/plans/custom-sweeps.ts';
import {
  CUSTOM_TEST_NUMBERS,
  CUSTOM_TYPES,
  type CustomTest,
} from '../../machines/plans/custom-test.ts';
import { parseValue } from '../../machines/settings/parse-value.ts';
import { type ConfigProblem, DEFAULT_SETTINGS } from '../../machines/settings/settings.ts';
import { integer, pattern } from '../../machines/settings/value-type.ts';
import { type Row, rowsOf, wordOf } from './fields.ts';
import { badWordMessage, quote } from './messages.ts';
import { Problems } from './problems.ts';

const LONGEST_NAME = 48;
const COUNT = integer(1, Number.MAX_SAFE_INTEGER);

/** What each word adds to a test. */
type Words = Readonly<Record<string, Partial<CustomTest>>>;

const PATTERNS: Words = {
  PAT_DEF: {},
  PAT_RAND: { pattern: 'random' },
  PAT_WALK01: { pattern: 'walking' },
};
const ITERATIONS: Words = { ITER_DEF: {} };
const CACHING: Words = { CACHE_DEF: {}, CACHE_EN: { cached: true }, CACHE_DIS: { cached: false } };

export interface CustomTests {
  readonly tests: readonly CustomTest[];
  readonly problems: readonly ConfigProblem[];
}

/** Never throws. A line that cannot be used keeps its number, so that the others keep theirs. */
export function parseCustomTests(bytes: Uint8Array): CustomTests {
  const problems = new Problems();
  const tests: CustomTest[] = [];
  let place = 0;
  for (const row of rowsOf(bytes, problems)) {
    const test = CUSTOM_TEST_NUMBERS[place++];
    if (test === undefined) {
      problems.report(row.number, () => `only the first ${place - 1} tests are read`);
      break;
    }
    if (row.fields.length === 0) continue;
    const custom = testOf(row, test);
    if (typeof custom === 'string') problems.report(row.number, () => custom);
    else tests.push(runnable(custom, (message) => problems.report(row.number, () => message)));
  }
  return { tests, problems: problems.list() };
}

/** The test, or what is wrong with it. */
function testOf({ text, fields }: Row, test: number): CustomTest | string {
  const [kind = '', data = '', count = '', cache, ...name] = fields;
  if (cache === undefined) {
    return `${quote(text)} is not type,pattern,iterations,cache,name, and is ignored`;
  }
  const type = wordOf(kind, CUSTOM_TYPES);
  if (!type) return badWordMessage(kind, 'a type of test', CUSTOM_TYPES);

  const word = parseValue(pattern(32), data);
  const filling = typeof word === 'number' ? { pattern: word } : PATTERNS[data.toUpperCase()];
  if (!filling) return badWordMessage(data, 'a 32-bit pattern', Object.keys(PATTERNS));

  const iterations = parseValue(COUNT, count);
  const length = typeof iterations === 'number' ? { iterations } : ITERATIONS[count.toUpperCase()];
  if (!length) return badWordMessage(count, 'a count of iterations', Object.keys(ITERATIONS));

  const caching = CACHING[cache.toUpperCase()];
  if (!caching) return badWordMessage(cache, 'a cache mode', Object.keys(CACHING));

  const shown = [...name.join(', ').replace(/\p{Cc}/gu, ' ')].slice(0, LONGEST_NAME).join('');
  return { test, name: shown.trim() || type, type, ...filling, ...length, ...caching };
}

/** The nearest test that can be run: to leave it out would test less still. */
function runnable(custom: CustomTest, report: (message: string) => void): CustomTest {
  if (!takesPattern(custom)) {
    const { pattern: _unused, ...plain } = custom;
    report(`${custom.type} cannot use this pattern; PAT_DEF applies`);
    return runnable(plain, report);
  }
  const most = mostIterations(custom, DEFAULT_SETTINGS);
  if ((custom.iterations ?? 1) <= most) return custom;
  report(`this test takes at most ${most} iterations, and runs that many`);
  return { ...custom, iterations: most };
}
