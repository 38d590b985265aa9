/** These parsers never throw. They give usable values, and a short list of problems. */

import { parseBlacklist } from '../../../effects/config/blacklist.ts';
import { parseCustomTests } from '../../../effects/config/custom-tests.ts';
import { parseConfig } from '../../../effects/config/parse.ts';
import { rewriteConfig } from '../../../effects/config/rewrite.ts';
import { blacklistTemplate, configTemplate } from '../../../effects/config/template.ts';
import { shapeProblem } from '../../../effects/log/shapes/events.ts';
import { KIB } from '../../../machines/memory/address.ts';
import { CUSTOM_TYPES } from '../../../machines/plans/custom-test.ts';
import { RESTRICTIONS } from '../../../machines/settings/restrictions.ts';
import { SETTING_NAMES } from '../../../machines/settings/settings.ts';
import { checkData, holds } from '../invariants.ts';
import type { Target } from '../mutator.ts';

const CONFIGS = [
  configTemplate().replace(/^# .*\r\n|^#(?=\w+=)/gm, ''),
  'TSTLIST=0-3,5 # short\nNUMPASS=2\nADDRLIMLO=1M\nADDRLIMHI=0x80000000\nCPULIST="0,2-3"\n',
  'ADDRRANGES=1M-2M,4G-5G\r\nSPDPARTNO="A#1" ; ours\r\nSPDMANUF=Acme\r\nLANG=de-DE\r\nNUMPASS=9',
  '<CONFIG="a">\nNUMPASS=3\nCPUSEL=SINGLE\n</CONFIG>\n<CONFIG="b">\nNUMPASS=5\nAUTOMODE=1\n</CONFIG>\n',
];
const BLACKLISTS = [
  `${blacklistTemplate()}"B9",ALL,EXACT,RESTRICT_MP\r\n`,
  RESTRICTIONS.map((flag) => `"B9","2.10",PARTIAL,${flag}|DISABLE_MP // why\n`).join(''),
  '"""B9""";ALL;EXACT;DISABLE_LANG;;\n“B 9”\tALL\tEXACT\tRESTRICT_ADDR\n',
];
const CUSTOM_TESTS = [
  CUSTOM_TYPES.map((type) => `${type},PAT_DEF,ITER_DEF,CACHE_DEF,"Mine"\n`).join(''),
  'MOVINV8, 0x5A, 4, CACHE_EN, "Short, too"\r\nMOD20;PAT_RAND;2;CACHE_DIS;Long\r\n',
];

/** What is loaded is logged, and a replay must accept it. */
function checkLoggable(fields: object): void {
  const json = JSON.stringify({ file: null, settings: {}, ...fields, at: 0 });
  const problem = shapeProblem(JSON.parse(json));
  holds(!problem, `${problem}`);
  holds(json.length < 128 * KIB, `the event has ${json.length} bytes`);
}

export const config: Target = (mutator) => {
  const parsed = parseConfig(mutator.file(mutator.random.pick(CONFIGS)));
  checkLoggable({ type: 'config.loaded', ...parsed });
  checkData(parsed.settings, 32 * KIB);
};

/** Whatever the old file holds, the new one gives the settings that were saved. */
export const rewrite: Target = (mutator) => {
  const { pick } = mutator.random;
  const old = mutator.file(pick(CONFIGS));
  const { settings } = parseConfig(Buffer.from(mutator.text(pick(CONFIGS))));
  const read = parseConfig(rewriteConfig(old, settings)).settings;
  const lost = SETTING_NAMES.find((name) => String(read[name]) !== String(settings[name]));
  holds(!lost, `${lost} is saved as "${settings[lost]}" and read as "${read[lost]}"`);
};

export const blacklist: Target = (mutator) => {
  const file = mutator.file(mutator.random.pick(BLACKLISTS));
  const { listed, entryCount, problems } = parseBlacklist(file, { board: 'B9', biosVersion: '2' });
  checkLoggable({ type: 'blacklist.loaded', listed, entryCount, problems });
  checkData(listed, 128 * KIB);
};

export const customTests: Target = (mutator) => {
  const { tests, problems } = parseCustomTests(mutator.file(mutator.random.pick(CUSTOM_TESTS)));
  checkLoggable({ type: 'config.loaded', customTests: tests, problems });
  checkData(tests, 32 * KIB);
};
