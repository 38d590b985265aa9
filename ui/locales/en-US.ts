import { NOTICES } from '../../machines/notices.ts';
import { STARTUP_CHECK, TEST_NUMBERS, testName } from '../../machines/plans/catalogue.ts';
import { benchmark } from './en-US/benchmark.ts';
import { diagnosis } from './en-US/diagnosis.ts';
import { ecc } from './en-US/ecc.ts';
import { hardware } from './en-US/hardware.ts';
import { history } from './en-US/history.ts';
import { menu } from './en-US/menu.ts';
import { modules } from './en-US/modules.ts';
import { report } from './en-US/report.ts';
import { system } from './en-US/system.ts';
import { LANGUAGE_NAMES } from './language-names.ts';

const testNames: Readonly<Record<number, string>> = Object.fromEntries(
  [...TEST_NUMBERS, STARTUP_CHECK].map((test) => [test, testName(test)]),
);

/** Counts follow a colon, so that no language needs plural forms. */
export const enUS = {
  product: {
    title: 'Rowcall {version}',
    purpose: "Checks this computer's memory for faults",
    starting: 'Looking at this computer...',
    exiting: 'Rowcall has finished.',
  },
  format: {
    decimalMark: '.',
    listSeparator: ', ',
    percent: '{number}%',
    perSecond: '{size}/s',
    bytes: '{number} bytes',
    kibibytes: '{number} KiB',
    mebibytes: '{number} MiB',
    gibibytes: '{number} GiB',
    tebibytes: '{number} TiB',
    unknown: '-',
    andMore: '{list} and {count} more',
  },
  keys: {
    enter: 'Enter',
    escape: 'Esc',
    arrows: 'Up/Down',
    any: 'Any key',
  },
  screenshot: {
    hint: 'Screenshot',
    saved: 'Saved {name}',
    failed: 'Screenshot failed: {cause}',
  },
  splash: {
    countdown: 'The test starts in {seconds} s',
    start: 'Start now',
    config: 'Config',
    exit: 'Exit',
  },
  diagnosis,
  history,
  menu,
  modules,
  system,
  hardware,
  ecc,
  benchmark,
  report,
  languages: LANGUAGE_NAMES,
  running: {
    preparing: 'Getting the memory and the CPUs ready...',
    stopping: 'Stopping...',
    pass: 'Pass {pass} of {count}',
    test: 'Test {test}',
    pattern: 'Pattern: {pattern}',
    waiting: 'Leaving the memory alone to see if bits fade. Checking in {time}.',
    slowed: 'Bits flipped at full rate. Trying again at the rate that vendors allow.',
    elapsed: 'Time: {time}',
    left: 'Left: {time}',
    speed: 'Speed: {speed}',
    errors: 'Errors: {count}',
    warnings: 'Warnings: {count}',
  },
  patterns: {
    address: 'own address',
    random: 'random',
    stripes: 'stripes',
    walk: 'walking ones',
    markPages: 'page numbers',
    checkPages: 'page numbers',
    move: 'moving blocks',
    hammer: 'hammering rows',
    manySided: 'hammering many rows',
    stress: 'toggling data lines',
  },
  tests: {
    names: testNames,
    number: 'Test',
    errors: 'Errors',
  },
  memory: {
    heading: 'Memory',
    amount: '{tested} of {installed}',
    swept: 'this sweep',
    error: 'error',
    warning: 'warning',
  },
  cpus: {
    heading: 'CPUs',
    amount: '{busy} of {count} working',
    busy: 'working',
    waiting: 'waiting',
    unused: 'not used',
  },
  errors: {
    heading: 'Latest errors',
    test: 'Test',
    cpu: 'CPU',
    expected: 'Expected',
    actual: 'Found',
  },
  verdicts: {
    PASS: 'PASS: no errors found',
    FAIL: 'FAIL: memory errors found',
    'INCOMPLETE PASS': 'INCOMPLETE PASS: no errors so far',
    'INCOMPLETE FAIL': 'INCOMPLETE FAIL: memory errors found',
    'N/A': 'NO RESULT: no test finished',
  },
  advice: {
    passed: 'If this computer still crashes, test it overnight: some faults are rare.',
    failed: 'Do not trust this computer with your data.',
    unfinished: 'Let a whole test run before you trust this memory.',
    gateFailed: 'Fit the right modules, or change the settings named below.',
    nothingToTest: 'Check ADDRLIMLO and ADDRLIMHI in the settings.',
  },
  endings: {
    errorLimit: 'The test stopped at the error limit.',
    stopped: 'The test was stopped early.',
    stalled: 'The test stopped because a CPU hung.',
    gateFailed: 'The modules did not pass the SPD checks.',
    nothingToTest: 'There was no memory to test.',
    crashed: 'The machine crashed too often for the test to go on.',
  },
  summary: {
    passes: 'Passes: {done} of {count}',
    tested: 'Tested: {tested} of {installed}',
    lowest: 'Lowest address: {address}',
    highest: 'Highest address: {address}',
    mask: 'Bit mask: {mask}',
    bits: 'Bits in error: {count}',
    bitsEach: 'Wrong bits per error: {fewest} to {most}, mean {mean}',
    bitsInAll: 'Wrong bits in all: {count}',
    contiguous: 'Most contiguous errors: {count}',
    untested: 'Not tested: {reasons}',
    offer: 'Save a report?',
    yes: 'Yes',
    no: 'No',
    saving: 'Saving the report...',
    saved: 'Report: {name}',
    leave: 'Back to the menu',
    exit: 'Exit',
  },
  boardWarning: {
    countdown: 'Memory testers are known to hang on this board. Going on in {seconds} s.',
    goOn: 'Go on',
  },
  gaps: {
    firmware: '{size} held by firmware',
    loader: '{size} used by Rowcall',
    reserve: '{size} left for firmware',
    unusable: '{size} marked faulty',
    special: '{size} persistent or unaccepted',
    fragmented: '{size} in too many small pieces',
    unreachable: '{size} out of 32-bit reach',
    tooSmall: '{size} in ranges below MINMEMRANGEMB',
    pageZero: '{size} at address 0',
    limits: '{size} outside the address limits',
    refused: '{size} refused by the system',
  },
  notices: {
    ...NOTICES,
    configLine: '{file} line {line}: {message}',
    configFile: '{file}: {message}',
    hidden: 'More problems than fit here: {count}',
  },
};
