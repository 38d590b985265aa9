/**
 * DDR4. One write switches the page of every module on the bus. To a DDR2 or DDR3 EEPROM the same
 * write means "protect yourself", possibly for ever.
 */

import { decodeSpd, generationOf } from '../../../machines/spd/decode.ts';
import type { Answer, Smbus } from '../smbus/host.ts';
import { type Device, type Harvest, isBlank, readBytes, readEeprom } from './eeprom.ts';

const PAGE_ADDRESS = 0x36;
const MOST_ATTEMPTS = 3;

/** Some modules switch without acknowledging, so only the question afterwards counts. */
function selectPage(bus: Smbus, page: 0 | 1, hasWorked: () => boolean): boolean {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    bus.transfer({ protocol: 'byte', direction: 'write', address: PAGE_ADDRESS + page });
    if (hasWorked()) return true;
  }
  return false;
}

/** Any one module on the first page acknowledges this for all. */
const askPage = (bus: Smbus): Answer =>
  bus.transfer({ protocol: 'byte', direction: 'read', address: PAGE_ADDRESS });

const showsFirstPage = (bus: Smbus, { address }: Device): boolean =>
  generationOf(readBytes(bus, address, 0, 4)) === 'DDR4';

const claimsDdr4 = ({ bytes }: Device): boolean => generationOf(bytes) === 'DDR4';

const provesDdr4 = (device: Device): boolean =>
  claimsDdr4(device) && decodeSpd(Uint8Array.from(device.bytes))?.checksumOk === true;

/** A device that fell silent before it named its generation may be an old one too. */
const mayBeOlder = ({ bytes }: Device): boolean =>
  bytes.length < 3 || generationOf(bytes) === 'DDR2' || generationOf(bytes) === 'DDR3';

const isUnfinished = (device: Device): boolean => claimsDdr4(device) && !device.problem;

function withSecondPage(bus: Smbus, device: Device): Device {
  const { bytes, problem } = readEeprom(bus, device.address);
  if (problem) return { ...device, problem };
  const isSamePage = bytes.every((byte, index) => byte === device.bytes[index]);
  if (isSamePage) return { ...device, problem: 'pagingFailed' };
  return { ...device, bytes: [...device.bytes, ...bytes] };
}

/** Reads all that is no DDR5 hub. `heads` are the first bytes of each, on whatever page it was. */
export function readEeproms(
  bus: Smbus,
  heads: readonly Device[],
  firmwareSaysDdr4: boolean,
): Harvest {
  const isSafe = heads.length > 0 && !heads.some(mayBeOlder);
  // The page outlives a warm start, and on the second page a module looks blank.
  const turnsBack = isSafe && firmwareSaysDdr4 && !heads.every(claimsDdr4);
  if (turnsBack) selectPage(bus, 0, () => typeof askPage(bus) === 'number');
  const devices = heads
    .filter((head) => turnsBack || !isBlank(head))
    .map(({ address }) => readEeprom(bus, address))
    .filter((device) => !isBlank(device));
  if (!devices.some(isUnfinished)) return { devices, pageStuck: false };

  const finish = (complete: (device: Device) => Device): Device[] =>
    devices.map((device) => (isUnfinished(device) ? complete(device) : device));
  if (!isSafe || !(firmwareSaysDdr4 || devices.some(provesDdr4))) {
    return { devices: finish((each) => ({ ...each, problem: 'pagingUnsafe' })), pageStuck: false };
  }
  let whole: Device[];
  let isBack: boolean;
  try {
    whole = selectPage(bus, 1, () => askPage(bus) === 'absent')
      ? finish((device) => withSecondPage(bus, device))
      : finish((device) => ({ ...device, problem: 'pagingFailed' }));
  } finally {
    isBack = selectPage(bus, 0, () =>
      devices.filter(isUnfinished).every((device) => showsFirstPage(bus, device)),
    );
  }
  return { devices: whole, pageStuck: !isBack };
}
