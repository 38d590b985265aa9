import type { Reading } from '../../machines/hardware/temperatures.ts';

/** Reads some sensors, within a few milliseconds. One that does not answer is left out. */
export type Thermometer = () => Reading[];
