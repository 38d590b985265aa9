import {
  CPU_SENSOR,
  extremesOf,
  type Heat,
  isHot,
  resumeCelsius,
  type Sensor,
} from '../../../machines/hardware/temperatures.ts';
import { formatCelsius } from '../../locales/format.ts';
import { fill, type Locale } from '../../locales/locale.ts';
import type { Row } from '../frame.ts';
import { memoise } from '../layout/memoise.ts';
import { phrase } from '../layout/spans.ts';
import { flow, wrap } from '../layout/wrap.ts';
import type { Page } from '../page.ts';

function figureOf(locale: Locale, template: string, sensors: readonly Sensor[]): Row[] {
  const extremes = extremesOf(sensors);
  if (!extremes) return [];
  const values = {
    now: formatCelsius(locale, Math.max(...sensors.map(({ celsius }) => celsius))),
    lowest: Math.round(extremes.lowest),
    highest: Math.round(extremes.highest),
  };
  return [phrase(template, values, sensors.some(isHot) ? 'warning' : undefined)];
}

function pauseRows({ width, locale }: Page, { sensors, pausedSinceMs }: Heat): Row[] {
  const hot = sensors.find(isHot);
  if (!hot || pausedSinceMs === undefined) return [];
  const message = fill(locale.hardware.paused, {
    sensor: hot.sensor,
    now: formatCelsius(locale, hot.celsius),
    resume: formatCelsius(locale, resumeCelsius(hot)),
  });
  return wrap(message, width, 'warning');
}

/** The CPU and the hottest module, and why the test is paused. Nothing without a sensor. */
export const temperatureRows = memoise((page: Page, heat: Heat): Row[] => {
  const { locale } = page;
  const cpus = heat.sensors.filter(({ sensor }) => sensor === CPU_SENSOR);
  const modules = heat.sensors.filter(({ sensor }) => sensor !== CPU_SENSOR);
  const figures = [
    ...figureOf(locale, locale.hardware.cpuTemperature, cpus),
    ...figureOf(locale, locale.hardware.ramTemperature, modules),
  ];
  return figures.length > 0 ? [...flow(figures, page.width), ...pauseRows(page, heat)] : [];
});
