import type { Reading } from '../../../machines/hardware/temperatures.ts';
import type { Spd, SpdSurvey } from '../../../machines/spd/reading.ts';
import type { Hardware } from '../hardware.ts';
import { findController } from '../smbus/find.ts';
import { type Answer, readWord, type Smbus } from '../smbus/host.ts';
import { FIRST_ADDRESS, SLOTS_PER_PORT } from './eeprom.ts';
import { readHubSensor } from './spd5118.ts';

const FIRST_JC42_ADDRESS = 0x18;
const JC42_TEMPERATURE = 5;

/** It sends its high byte first, and three alarm bits above the value. */
function readJc42(bus: Smbus, address: number): number | undefined {
  const word = readWord(bus, address, JC42_TEMPERATURE);
  if (typeof word !== 'number' || word === 0xffff) return undefined;
  return ((word & 0x1f) << 8) | (word >> 8);
}

function temperatureOf(bus: Smbus, { slot, generation }: Spd): Reading[] {
  const index = slot % SLOTS_PER_PORT;
  const sixteenths =
    generation === 'DDR5'
      ? readHubSensor(bus, FIRST_ADDRESS + index)
      : readJc42(bus, FIRST_JC42_ADDRESS + index);
  if (sixteenths === undefined) return [];
  return [{ sensor: `DIMM${slot}`, celsius: ((sixteenths << 19) >> 19) / 16 }];
}

/** The test waits for us, so a dead bus may cost one timeout, not one for each module. */
function untilFailure(bus: Smbus): Smbus {
  let answer: Answer | undefined;
  return {
    writesDisabled: bus.writesDisabled,
    transfer(transfer) {
      if (answer !== 'failed') answer = bus.transfer(transfer);
      return answer;
    },
  };
}

/** Asks only the modules that have a sensor, and writes to none. */
export function readModuleTemperatures(hardware: Hardware, { dumps }: SpdSurvey): Reading[] {
  const sensing = dumps.filter(
    ({ generation, module }) => generation === 'DDR5' || module?.hasSensorChip,
  );
  const controller = sensing.length > 0 ? findController(hardware) : undefined;
  if (!controller) return [];
  const portOf = ({ slot }: Spd) => Math.floor(slot / SLOTS_PER_PORT);
  return [...new Set(sensing.map(portOf))].flatMap((port) => {
    const here = sensing.filter((spd) => portOf(spd) === port);
    const found = controller.use(port, (bus) => {
      const wary = untilFailure(bus);
      return here.flatMap((spd) => temperatureOf(wary, spd));
    });
    return typeof found === 'string' ? [] : found;
  });
}
