import { DEFAULT_TESTS, TEST_NUMBERS, testDefinition } from '../../machines/plans/catalogue.ts';
import { parseConfig } from '../config/parse.ts';
import { rewriteConfig } from '../config/rewrite.ts';

/** Under KVM a guest's RAM is the host's, and these would flip bits in other programs' pages. */
const hammerTests = TEST_NUMBERS.filter((test) => testDefinition(test).procedure === 'hammer');

const configOf = (lines: string[]): Uint8Array => Buffer.from([...lines, ''].join('\r\n'));

/** Seconds long, even under emulation. */
export function shortRunConfig(): Uint8Array {
  return configOf(['TSTLIST=0,1,2,3,6,8', 'NUMPASS=1', 'AUTOMODE=1', 'EXITMODE=1']);
}

/** One pass that waits for keys as on a real PC, without the ten minutes of bit fade. */
export function demonstrationConfig(): Uint8Array {
  const tests = DEFAULT_TESTS.filter((test) => !hammerTests.includes(test));
  return configOf([`TSTLIST=${tests.join(',')}`, 'NUMPASS=1', 'BITFADESECS=2', 'EXITMODE=1']);
}

export function selectsHammerTest(config: Uint8Array): boolean {
  const { TSTLIST, TESTCFGFILE } = parseConfig(config).settings;
  // Custom tests may hammer, and so do the standard ones that stand in for a missing file.
  return TESTCFGFILE !== null || TSTLIST.some((test) => hammerTests.includes(test));
}

export function waitsForKeys(config: Uint8Array): boolean {
  return parseConfig(config).settings.AUTOMODE !== 1;
}

/** The other lines stay, so that the log reports problems where the user's file has them. */
export function madeUnattended(config: Uint8Array): Uint8Array {
  return rewriteConfig(config, { ...parseConfig(config).settings, AUTOMODE: 1 });
}
