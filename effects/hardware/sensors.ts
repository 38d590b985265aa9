import type { Context } from '../../machines/context.ts';
import type { Input } from '../../machines/events.ts';
import { restricts } from '../../machines/settings/restrictions.ts';
import type { Platform } from '../platform.ts';
import { cpuThermometer } from './cpu-temperature.ts';
import type { Hardware } from './hardware.ts';
import { readModuleTemperatures } from './spd/temperatures.ts';
import type { Thermometer } from './thermometer.ts';

const PERIOD_MS = 5000;

/** Anything else comes from a broken sensor. */
const PLAUSIBLE_CELSIUS = { lowest: -40, highest: 150 };

const thermometersOf = (hardware: Hardware, context: Context): Thermometer[] => [
  ...(restricts(context.config, 'DISABLE_CPUINFO')
    ? []
    : [cpuThermometer(hardware, context.system.cpuName)]),
  () => readModuleTemperatures(hardware, context.spd),
];

/** Once a sensor has answered in a run, silence is news too: a pause may be waiting for it. */
export function readSensors(hardware: Hardware | undefined, context: Context): Input[] {
  if (!hardware) return [];
  const { lowest, highest } = PLAUSIBLE_CELSIUS;
  const readings = thermometersOf(hardware, context)
    .flatMap((thermometer) => thermometer())
    .filter(({ celsius }) => celsius >= lowest && celsius <= highest);
  const isNews = readings.length > 0 || (context.run?.heat.sensors.length ?? 0) > 0;
  return isNews ? [{ type: 'temperatures.read', readings }] : [];
}

/** Reads the sensors as a run begins, and every few seconds until it ends. */
export class SensorWatch {
  #dueAtMs = 0;

  constructor(private readonly platform: Platform) {}

  readIfDue(context: Context): Input[] {
    const { clock, hardware } = this.platform;
    const { run } = context;
    if (!run || run.ending) this.#dueAtMs = 0;
    if (!run || run.ending || clock.nowMs() < this.#dueAtMs) return [];
    this.#dueAtMs = clock.nowMs() + PERIOD_MS;
    return readSensors(hardware, context);
  }
}
