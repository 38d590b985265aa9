import { ADDRESS_LIMIT, PAGE_BYTES } from '../memory/address.ts';
import { DEFAULT_TESTS, TEST_NUMBERS } from '../plans/catalogue.ts';
import { CUSTOM_TEST_NUMBERS } from '../plans/custom-test.ts';
import {
  bytes,
  choice,
  code,
  FLAG,
  IPV4,
  integer,
  list,
  pattern,
  RANGES,
  selection,
  text,
  type ValueOf,
  type ValueType,
} from './value-type.ts';

export interface Setting<Value> {
  readonly type: ValueType;
  readonly default: Value;
  /** What it means to leave the setting out, where the default is null. */
  readonly unset?: string;
  readonly help: string;
}

const setting = <Type extends ValueType>(
  type: Type,
  defaultValue: ValueOf<Type>,
  help: string,
): Setting<ValueOf<Type>> => ({ type, default: defaultValue, help });

const optional = <Type extends ValueType>(
  type: Type,
  unset: string,
  help: string,
): Setting<ValueOf<Type> | null> => ({ type, default: null, unset, help });

const HIGHEST_CPU = 1023;
const HIGHEST_COUNT = 2 ** 32 - 1;
const ADDRESS_BITS = list(0, 63);
const SPD_COUNT = integer(0, 64);
const REPORT_ROWS = integer(0, 5000);
const LANGUAGE = choice(
  ...(['en-US', 'fr-FR', 'it-IT', 'es-AR', 'pt-BR', 'ca-ES', 'de-DE'] as const),
  ...(['cs-CZ', 'pl-PL', 'ru-RU', 'ja-JP', 'zh-CN', 'zh-HK'] as const),
);
const BACKGROUND = choice('BLACK', 'BLUE', 'GREEN', 'CYAN', 'RED', 'MAGENTA', 'BROWN', 'LIGHTGRAY');

/** Every parameter of `mt86.cfg`, under its name in the file. */
export const SETTINGS_TABLE = {
  TSTLIST: setting(
    selection([...TEST_NUMBERS, ...CUSTOM_TEST_NUMBERS]),
    DEFAULT_TESTS,
    'The tests to run, in this order.',
  ),
  TESTCFGFILE: optional(text(64), 'none', 'A file of custom tests that replace the standard ones.'),
  NUMPASS: setting(integer(1, HIGHEST_COUNT), 4, 'How many times to run the list of tests.'),
  PASS1FULL: setting(FLAG, 0, '1 makes the first pass as long as the others.'),
  MAXERRCOUNT: setting(integer(1, HIGHEST_COUNT), 10_000, 'The error count that ends a run.'),
  ADDRLIMLO: setting(bytes(0, ADDRESS_LIMIT), 0, 'The lowest address to test.'),
  ADDRLIMHI: optional(bytes(0, ADDRESS_LIMIT), 'no limit', 'Test only below this address.'),
  ADDRRANGES: optional(RANGES, 'all memory', 'Test only these ranges, within the two limits.'),
  SEED: setting(pattern(32), 0x50415353, "The seed of the first pass's random data."),
  MEMREMMB: optional(integer(1, 2048), '16 MiB', 'MiB of free memory to leave to the firmware.'),
  MINMEMRANGEMB: setting(integer(0, 2 ** 20), 0, 'Skip free ranges of fewer MiB than this.'),
  MEMCACHE: setting(FLAG, 1, '0 turns the CPU caches off while testing.'),
  BITFADESECS: setting(integer(1, 600_000), 300, 'Seconds that test 10 waits for each pattern.'),
  HAMMERPAT: optional(pattern(32), 'random data', 'The data that tests 13 and 22 write.'),
  HAMMERMODE: setting(
    choice('SINGLE', 'DOUBLE'),
    'DOUBLE',
    'Whether test 13 hammers a row from one side or from both.',
  ),
  HAMMERSTEP: optional(
    bytes(PAGE_BYTES, ADDRESS_LIMIT),
    'chosen for each pass',
    'Bytes from one row pair of test 13 to the next. Larger is faster and covers less.',
  ),
  MANYSIDEDSECS: setting(integer(1, 600_000), 300, 'About how many seconds test 22 takes.'),

  CPUSEL: setting(
    choice('SINGLE', 'PARALLEL', 'RROBIN', 'SEQ'),
    'PARALLEL',
    'One CPU; all at once; the next after each test; or the next after each piece of memory.',
  ),
  CPUNUM: optional(integer(0, HIGHEST_CPU), 'the first CPU', 'The CPU that CPUSEL=SINGLE uses.'),
  CPULIST: optional(list(0, HIGHEST_CPU), 'all CPUs', 'The CPUs that may test.'),
  MAXCPUS: optional(integer(1, HIGHEST_CPU + 1), 'no limit', 'The most CPUs that may test.'),
  DISABLEMP: setting(FLAG, 0, '1 leaves every CPU but the boot CPU alone.'),
  ENABLEHT: setting(FLAG, 0, '1 tests on hyperthreads too.'),

  AUTOMODE: setting(
    code(0, 1, 2),
    0,
    '0 shows the menu. 1 tests at once, then exits. 2 tests at once, then waits for a key.',
  ),
  SKIPSPLASH: setting(FLAG, 0, '1 opens the menu without the splash screen.'),
  EXITMODE: setting(
    code(0, 1, 2),
    0,
    'On exit, 0 reboots, 1 powers off, and 2 returns to the firmware or its shell.',
  ),
  FENCE: setting(
    FLAG,
    0,
    '1 tests nothing: it fences off the known bad pages, and boots the next option.',
  ),
  AUTOREPORT: setting(FLAG, 1, '1 saves a report after a run under AUTOMODE 1 or 2.'),
  REPORTNUMERRS: setting(REPORT_ROWS, 10, 'The most errors that a report lists.'),
  REPORTNUMWARN: setting(REPORT_ROWS, 0, 'The most hammer warnings that a report lists.'),
  REPORTPREFIX: setting(
    choice('DEFAULT', 'BASEBOARDSN', 'SYSINFOSN'),
    'DEFAULT',
    "What starts a report's file name: nothing, the board's serial number or the system's.",
  ),

  ECCPOLL: setting(FLAG, 1, '1 watches for ECC errors.'),
  ECCINJECT: setting(FLAG, 0, '1 injects a correctable ECC error, to show that it is detected.'),
  ADDR2CHBITS: optional(ADDRESS_BITS, 'none', 'Address bits whose XOR is the channel.'),
  ADDR2SLBITS: optional(ADDRESS_BITS, 'none', 'Address bits whose XOR is the slot.'),
  ADDR2CSBITS: optional(ADDRESS_BITS, 'none', 'Address bits whose XOR is the chip select.'),
  TRIGGERONERR: setting(FLAG, 0, '1 writes a record for a logic analyser at each error.'),

  MINSPDS: setting(SPD_COUNT, 0, 'Test only if at least this many SPDs are found.'),
  EXACTSPDS: setting(
    SPD_COUNT,
    0,
    'Unless 0, test only with exactly this many SPDs. Overrides MINSPDS.',
  ),
  SPDMANUF: optional(text(64), 'any', "Text that each module's maker must contain."),
  SPDPARTNO: optional(text(64), 'any', "Text that each module's part number must contain."),
  SAMESPDPARTNO: setting(FLAG, 0, '1 tests only if all modules have one part number.'),

  LANG: setting(LANGUAGE, 'en-US', 'The language of the screens and the report.'),
  BGCOLOR: setting(BACKGROUND, 'BLACK', 'The background colour of the screens.'),
  CONSOLEMODE: setting(
    integer(0, 255),
    0,
    'The UEFI text mode. 0 is 80 by 25; others use no graphics.',
  ),
  CONSOLEONLY: setting(FLAG, 0, '1 uses the text console, and no graphics.'),

  TFTPSERVERIP: optional(IPV4, 'the boot server', 'The server that receives uploads.'),
  TFTPSTATUSSECS: setting(integer(10, 600), 60, 'Seconds between status uploads.'),
};
