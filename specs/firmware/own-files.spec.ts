import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MIB } from '../../machines/memory/address.ts';
import { requireBuiltFile } from '../../ui/cli/dist.ts';
import { withGuest } from '../rig/boot.ts';
import { FREE_START, limitedTo, UNATTENDED } from '../rig/configs.ts';
import { eventsOf, verifiedRun } from '../rig/replayed.ts';

const lines = (...texts: string[]) => Buffer.from(texts.join('\r\n'), 'latin1');

const BOARD_CONFIG = 'B9_USB 3.1-mt86.cfg';
const SCRIPTED = { ...UNATTENDED, EXITMODE: 2, CONSOLEONLY: 1 };

/** The euro sign doubles the room that decoded text takes. */
const LEGACY_COMMENTS = Array(1000).fill(`# \x80 ${'caf\xE9 '.repeat(208)}`);

const programFiles = {
  // Under another name than BOOTX64.EFI, so that the firmware starts its shell.
  'rowcall.efi': readFileSync(requireBuiltFile('BOOTX64.EFI')),
  [BOARD_CONFIG]: lines(
    ...LEGACY_COMMENTS,
    ...Object.entries(SCRIPTED).map((setting) => setting.join('=')),
    'ADDRLIMHI=3M',
    'TESTCFGFILE=own.cfg',
  ),
  'own.cfg': lines('MOVINV8, 0x5A, 2, CACHE_DIS, "Short check"'),
  'blacklist.cfg': lines(
    '"B9",ALL,EXACT,DISABLE_LANG',
    '"B9/USB 3.1","2.10",EXACT,DISABLE_MP',
    '"B9",ALL,PARTIAL,RESTRICT_ADDR',
  ),
};

const script = lines(
  '@echo -off',
  'fs0:',
  'cd EFI\\BOOT',
  'rowcall.efi',
  'if %lasterror% == 0 then',
  '  echo "The first run passed"',
  'endif',
  `rm -q "${BOARD_CONFIG}" blacklist.cfg`,
  'rowcall.efi',
  'echo "The second run gave %lasterror%."',
  'reset -s',
);

test("a board's own files are obeyed, and a shell script tells PASS from FAIL", async () => {
  const outcome = await withGuest(
    {
      programFiles,
      rootFiles: { 'startup.nsh': script },
      config: { ...SCRIPTED, ...limitedTo([FREE_START, FREE_START + MIB]), TSTLIST: 3 },
      stuckBits: [{ address: FREE_START + 0x1000, bit: 3, value: 1 }],
      extraArguments: ['-smbios', 'type=2,product=B9/USB 3.1', '-smbios', 'type=0,version=2.9'],
      limitSeconds: 150,
    },
    async (guest) => {
      await guest.waitForSerial('startup.nsh');
      await guest.press('spc');
      return guest.finish();
    },
  );
  const { log, serial } = outcome;
  const of = (type) => eventsOf(log, type);
  assert.match(serial, 'The first run passed');
  assert.match(serial, 'The second run gave 0x1.');

  assert.match(log, 'blacklisted baseboard (Product Name: "B9/USB 3.1", BIOS version: "2.9")');
  assert.equal(
    of('config.loaded').map(({ file, restrictions, problems }) => [file, restrictions, problems]),
    [
      [BOARD_CONFIG, ['DISABLE_MP', 'RESTRICT_ADDR'], []],
      ['mt86.cfg', undefined, []],
    ],
  );
  assert.equal(of('memory.claimed')[0].ranges, [[MIB, 3 * MIB]]);
  assert.match(log, 'Running test #100 (Test 100 [Short check])');
  assert.equal(
    of('run.planned').map(({ cpus }) => cpus),
    [[0], [0, 1]],
  );
  assert.equal(
    of('cpus.checked').map(({ idle }) => idle),
    [[]],
  );
  assert.is(verifiedRun(outcome).verdict, 'FAIL');
});

test.run();
