import { hexOf } from '../../../machines/spd/bytes.ts';
import { generationOf } from '../../../machines/spd/decode.ts';
import type { BusProblem, Dump, SpdReading } from '../../../machines/spd/reading.ts';
import type { Hardware } from '../hardware.ts';
import { findController } from '../smbus/find.ts';
import { readWord, type Smbus } from '../smbus/host.ts';
import { readEeproms } from './ee1004.ts';
import {
  type Device,
  FIRST_ADDRESS,
  type Harvest,
  HEAD_BYTES,
  readBytes,
  SLOTS_PER_PORT,
} from './eeprom.ts';
import { isHub, readHub } from './spd5118.ts';

/** Undefined when the bus fails: nothing may be written without knowing all who listen. */
function readHeads(bus: Smbus): Device[] | undefined {
  const heads: Device[] = [];
  for (let address = FIRST_ADDRESS; address < FIRST_ADDRESS + SLOTS_PER_PORT; address++) {
    const first = readWord(bus, address, 0);
    if (first === 'failed') return undefined;
    if (first === 'absent') continue;
    const bytes = [first & 0xff, first >> 8, ...readBytes(bus, address, 2, HEAD_BYTES - 2)];
    heads.push({ address, bytes, ...(bytes.length < HEAD_BYTES && { problem: 'readFailed' }) });
  }
  return heads;
}

function readPort(bus: Smbus, generations: readonly string[]): Harvest & { problem?: BusProblem } {
  const heads = readHeads(bus);
  if (!heads) return { devices: [], pageStuck: false, problem: 'busFailed' };
  const hubs = heads.filter((head) => isHub(bus, head, generations));
  const others = heads.filter((head) => !hubs.includes(head));
  const harvests = [
    ...hubs.map(({ address }) => readHub(bus, address)),
    readEeproms(bus, others, generations.includes('DDR4')),
  ];
  return {
    devices: harvests.flatMap(({ devices }) => devices).sort((a, b) => a.address - b.address),
    pageStuck: harvests.some(({ pageStuck }) => pageStuck),
  };
}

const dumpOf = (port: number, { address, bytes, problem }: Device): Dump => ({
  slot: port * SLOTS_PER_PORT + address - FIRST_ADDRESS,
  hex: hexOf(bytes),
  ...(problem && { problem }),
});

/** Where the port selection has no effect, the second port shows the first one's modules again. */
const repeats = (dumps: readonly Dump[], earlier: readonly Dump[]): boolean =>
  dumps.every(({ slot, hex }) =>
    earlier.some((other) => other.slot === slot - SLOTS_PER_PORT && other.hex === hex),
  );

/** `firmwareGenerations` are those that SMBIOS names, from `DDR2` to `DDR5`. */
export function readSpd(
  hardware: Hardware | undefined,
  firmwareGenerations: readonly string[],
): SpdReading {
  if (!hardware) return { dumps: [], problem: 'noAccess' };
  const controller = findController(hardware);
  if (!controller) return { dumps: [], problem: 'noController' };
  const dumps: Dump[] = [];
  let problem: BusProblem | undefined;
  let pageStuck = false;
  for (let port = 0; port < controller.portCount; port++) {
    // A further port often serves other devices, or nothing. Only what proves to be a module counts.
    const isMain = port === 0;
    const harvest = controller.use(port, (bus) => readPort(bus, isMain ? firmwareGenerations : []));
    if (isMain) problem = typeof harvest === 'string' ? harvest : harvest.problem;
    if (typeof harvest === 'string') break;
    pageStuck ||= harvest.pageStuck;
    const found = harvest.devices
      .filter(({ bytes }) => isMain || generationOf(bytes))
      .map((device) => dumpOf(port, device));
    if (!repeats(found, dumps)) dumps.push(...found);
  }
  if (dumps.length === 0) problem ??= 'noAnswer';
  return {
    controller: controller.name,
    dumps,
    ...(problem && { problem }),
    ...(pageStuck && { pageStuck }),
  };
}
