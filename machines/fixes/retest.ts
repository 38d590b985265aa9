import { alignDown, MIB } from '../memory/address.ts';
import type { Range } from '../memory/ranges.ts';
import type { Run } from '../run.ts';
import { settingLine } from '../settings/describe.ts';
import { changedSettings, type SettingName, type Settings } from '../settings/settings.ts';
import { MOST_RANGES } from '../settings/value-type.ts';
import { fewestRanges } from './cover.ts';

/** A retest keeps this much around each error, for faults that need their neighbours. */
const RETEST_BYTES = 4 * MIB;

/** They shape the tests, so a retest repeats those that the run had changed. */
const TEST_TERMS: readonly SettingName[] = [
  'TESTCFGFILE',
  'MEMCACHE',
  'HAMMERPAT',
  'HAMMERMODE',
  'HAMMERSTEP',
  'MANYSIDEDSECS',
];

function rangesAround(addresses: readonly number[]): Range[] {
  const suspects = addresses.map((address): Range => {
    const start = alignDown(address, RETEST_BYTES);
    return [start, start + RETEST_BYTES];
  });
  return fewestRanges(suspects, MOST_RANGES);
}

/** The text of an `mt86.cfg` that tests again just what failed. */
export function retestConfig(run: Run, badPages: readonly number[]): string {
  const { results, seeds, settings, system } = run;
  const { listed } = results.errors;
  // The start-up check comes before the first pass, and has no seed.
  const pass = listed.find((error) => error.pass > 0)?.pass ?? 1;
  const tests = settings.TSTLIST.filter((test) => listed.some((error) => error.test === test));
  const ranges = rangesAround([...badPages, ...listed.map(({ address }) => address)]);
  const changed = changedSettings(settings);
  const retest: Partial<Settings> = {
    ADDRRANGES: system.addresses === 'virtual' ? undefined : ranges.flat(),
    TSTLIST: tests.length > 0 ? tests : undefined,
    SEED: seeds[pass],
    PASS1FULL: pass > 1 ? 1 : settings.PASS1FULL,
    BITFADESECS: settings.BITFADESECS,
    NUMPASS: 8,
    ...Object.fromEntries(TEST_TERMS.map((name) => [name, changed[name]])),
  };
  const lines = Object.entries(retest).flatMap(([name, value]) =>
    value === undefined ? [] : settingLine(name as SettingName, value),
  );
  const heading = '# Tests again just the memory that failed, starting with the same data.';
  return [heading, ...lines, ''].join('\r\n');
}
