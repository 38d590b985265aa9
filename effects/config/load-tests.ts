import { type CustomTest, FIRST_CUSTOM_TEST } from '../../machines/plans/custom-test.ts';
import {
  type ConfigProblem,
  DEFAULT_SETTINGS,
  type Settings,
} from '../../machines/settings/settings.ts';
import { type CustomTests, parseCustomTests } from './custom-tests.ts';
import { inFile } from './problems.ts';
import { type Folder, leftoverProblems, readUserFile } from './read.ts';

export interface TestChoice {
  readonly TSTLIST: readonly number[];
  /** Absent when the standard tests run. */
  readonly customTests?: readonly CustomTest[];
  readonly problems: readonly ConfigProblem[];
}

const wholeFile = (message: string): ConfigProblem => ({ line: 0, message });

const isPlainName = (name: string): boolean => !/[\\/:]/.test(name);

function readTests(folder: Folder, name: string): CustomTests {
  if (!isPlainName(name)) {
    return { tests: [], problems: [wholeFile('TESTCFGFILE takes a name without a folder')] };
  }
  const bytes = readUserFile(folder, name) ?? 'there is no such file';
  if (typeof bytes !== 'string') return parseCustomTests(bytes);
  return { tests: [], problems: [wholeFile(bytes), ...leftoverProblems(folder, name)] };
}

/** With TESTCFGFILE, TSTLIST may give a test's number or, as in MemTest86, its place from 0. */
export function loadTests(folder: Folder, { TESTCFGFILE: name, TSTLIST }: Settings): TestChoice {
  if (name === null) return { TSTLIST, problems: [] };
  const { tests, problems } = readTests(folder, name);
  if (tests.length === 0) {
    const fallBack = wholeFile('it gives no test, so the standard tests run');
    return { TSTLIST: DEFAULT_SETTINGS.TSTLIST, problems: inFile(name, [...problems, fallBack]) };
  }
  const all = tests.map(({ test }) => test);
  const numberOf = (item: number) => (item < FIRST_CUSTOM_TEST ? FIRST_CUSTOM_TEST + item : item);
  const wanted = String(TSTLIST) === String(DEFAULT_SETTINGS.TSTLIST) ? all : TSTLIST;
  const absent = wanted.filter((item) => !all.includes(numberOf(item)));
  const chosen = [...new Set(wanted.map(numberOf))].filter((test) => all.includes(test));
  const outcome = chosen.length > 0 ? 'the others run' : 'all its tests run';
  const lack = wholeFile(`it has no test ${absent.join(', ')}, which TSTLIST names; ${outcome}`);
  return {
    TSTLIST: chosen.length > 0 ? chosen : all,
    customTests: tests,
    problems: inFile(name, absent.length > 0 ? [...problems, lack] : problems),
  };
}
