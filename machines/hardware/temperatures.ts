/** What the sensors have read in a run, and when that is too hot to test. */

export const CPU_SENSOR = 'CPU';

export interface Reading {
  /** `CPU`, or `DIMM` and the module's number. */
  readonly sensor: string;
  readonly celsius: number;
  /** Testing pauses from here up. Absent for a module. */
  readonly limitCelsius?: number;
}

export interface Extremes {
  readonly lowest: number;
  readonly highest: number;
  readonly sum: number;
  readonly count: number;
}

export interface Sensor extends Required<Reading>, Extremes {
  readonly readAtMs: number;
  /** Present while it holds up the test. */
  readonly hotSinceMs?: number;
  readonly timesHot: number;
  /** Why it may stay at `toleratedCelsius` without a pause. */
  readonly excuse?: 'stillHot' | 'runsAtLimit';
  readonly toleratedCelsius?: number;
}

export interface Heat {
  readonly sensors: readonly Sensor[];
  readonly pausedSinceMs?: number;
  /** Of the pauses that are over. */
  readonly pausedMs: number;
}

export const NO_HEAT: Heat = { sensors: [], pausedMs: 0 };

/** Above this, DRAM is specified only at twice the refresh rate. */
const MODULE_LIMIT_CELSIUS = 85;
const HYSTERESIS_CELSIUS = 10;
/** How far above what is tolerated a sensor must climb to cause a pause again. */
const MARGIN_CELSIUS = 5;
const LONGEST_SILENCE_MS = 30_000;
const LONGEST_WAIT_MS = { cpu: 120_000, module: 600_000 };
const MOST_PAUSES_AT_LIMIT = 3;

export const isHot = ({ hotSinceMs }: Sensor): boolean => hotSinceMs !== undefined;

export const resumeCelsius = ({ limitCelsius }: Sensor): number =>
  limitCelsius - HYSTERESIS_CELSIUS;

export const meanOf = ({ sum, count }: Extremes): number => sum / count;

/** Undefined for no sensors. */
export const extremesOf = (all: readonly Extremes[]): Extremes | undefined =>
  all.length === 0
    ? undefined
    : all.reduce((a, b) => ({
        lowest: Math.min(a.lowest, b.lowest),
        highest: Math.max(a.highest, b.highest),
        sum: a.sum + b.sum,
        count: a.count + b.count,
      }));

function whileHot({ hotSinceMs = 0, ...released }: Sensor, nowMs: number): Sensor {
  const { sensor, celsius, readAtMs } = released;
  if (celsius <= resumeCelsius(released) || nowMs - readAtMs >= LONGEST_SILENCE_MS) return released;
  const longestMs = LONGEST_WAIT_MS[sensor === CPU_SENSOR ? 'cpu' : 'module'];
  if (nowMs - hotSinceMs < longestMs) return { ...released, hotSinceMs };
  return { ...released, excuse: 'stillHot', toleratedCelsius: celsius };
}

function whileTesting(sensor: Sensor, nowMs: number): Sensor {
  const { excuse, toleratedCelsius = Number.NEGATIVE_INFINITY, ...unexcused } = sensor;
  const { celsius, limitCelsius, timesHot } = sensor;
  if (excuse === 'stillHot' && celsius <= resumeCelsius(sensor)) return unexcused;
  if (celsius < Math.max(limitCelsius, toleratedCelsius + MARGIN_CELSIUS)) return sensor;
  // Many CPUs speed up until they reach their limit, and then hold it.
  const holdsLimit = sensor.sensor === CPU_SENSOR && celsius < limitCelsius + MARGIN_CELSIUS;
  return holdsLimit && timesHot >= MOST_PAUSES_AT_LIMIT
    ? { ...sensor, excuse: 'runsAtLimit', toleratedCelsius: limitCelsius }
    : { ...sensor, hotSinceMs: nowMs, timesHot: timesHot + 1 };
}

function withReading(old: Sensor | undefined, reading: Reading, nowMs: number): Sensor {
  const { sensor, celsius, limitCelsius = MODULE_LIMIT_CELSIUS } = reading;
  const alone = { lowest: celsius, highest: celsius, sum: celsius, count: 1 };
  const extremes = (old && extremesOf([old, alone])) ?? alone;
  const next = { timesHot: 0, ...old, sensor, celsius, limitCelsius, ...extremes, readAtMs: nowMs };
  return isHot(next) ? whileHot(next, nowMs) : whileTesting(next, nowMs);
}

export function withReadings(
  sensors: readonly Sensor[],
  readings: readonly Reading[],
  nowMs: number,
): Sensor[] {
  const byName = new Map(sensors.map((sensor) => [sensor.sensor, sensor]));
  for (const reading of readings) {
    byName.set(reading.sensor, withReading(byName.get(reading.sensor), reading, nowMs));
  }
  return [...byName.values()].map((sensor) => (isHot(sensor) ? whileHot(sensor, nowMs) : sensor));
}
