import { speltOut } from '../../../report/spelt-out.ts';
import type { Chapter } from '../../recording/chapter.ts';
import { gutterLabel, INK, type Pen } from '../drawing.tsx';
import { scaleOf, timeAt } from './time-scale.ts';

const PLOT_PIXELS = 64;
const KEY_PIXELS = 18;
const MARGIN_PIXELS = 7;
const INKS = ['#f7c65a', '#5fdc9a', '#d98cff', '#62c6f2', '#ff9d6e', '#e8eef5'];

/** Each column spans its lowest and its highest reading, so a brief peak shows in a long run. */
export function heatTrack(chapter: Chapter) {
  const sensors = [...chapter.tracks.temperatures].map(([name, readings]) => ({
    name: speltOut(name),
    readings,
    lowest: readings.reduce((least, [, celsius]) => Math.min(least, celsius), Infinity),
    highest: readings.reduce((most, [, celsius]) => Math.max(most, celsius), -Infinity),
  }));
  if (sensors.length === 0) return undefined;
  const low = Math.floor(Math.min(...sensors.map(({ lowest }) => lowest)) / 10) * 10;
  const high = Math.floor(Math.max(...sensors.map(({ highest }) => highest)) / 10) * 10 + 10;
  const yOf = (celsius: number) => MARGIN_PIXELS + ((high - celsius) / (high - low)) * PLOT_PIXELS;

  const draw = (pen: Pen, width: number) => {
    const xOf = scaleOf(chapter, width);
    for (const celsius of [low, (low + high) / 2, high]) {
      gutterLabel(pen, `${celsius} °C`, yOf(celsius));
      pen.fillStyle = INK.band;
      pen.fillRect(0, yOf(celsius), width, 1);
    }
    let keyX = 0;
    sensors.forEach(({ name, readings, lowest, highest }, index) => {
      const columns = new Map<number, [number, number]>();
      for (const [atMs, celsius] of readings) {
        const [least, most] = columns.get(xOf(atMs)) ?? [celsius, celsius];
        columns.set(xOf(atMs), [Math.min(least, celsius), Math.max(most, celsius)]);
      }
      pen.strokeStyle = pen.fillStyle = INKS[index % INKS.length] ?? INK.text;
      pen.lineWidth = 1.5;
      pen.beginPath();
      for (const [x, both] of columns) for (const celsius of both) pen.lineTo(x, yOf(celsius));
      pen.stroke();
      const key = `${name} ${Math.round(lowest)} to ${Math.round(highest)} °C`;
      pen.fillText(key, keyX, yOf(low) + KEY_PIXELS - 4);
      keyX += pen.measureText(key).width + 16;
    });
  };
  const describe = (across: number) => {
    const nowMs = timeAt(chapter, across);
    return sensors
      .flatMap(({ name, readings }) => {
        const reading = readings.findLast(([atMs]) => atMs <= nowMs);
        return reading ? [`${name} ${Math.round(reading[1])} °C`] : [];
      })
      .join(', ');
  };
  const height = PLOT_PIXELS + KEY_PIXELS + 2 * MARGIN_PIXELS;
  return { label: 'Temperatures', height, draw, describe };
}
