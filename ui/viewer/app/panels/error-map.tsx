import { useMemo, useState } from 'preact/hooks';
import { alignDown, alignUp, hexAddress, PAGE_BYTES } from '../../../../machines/memory/address.ts';
import type { Range } from '../../../../machines/memory/ranges.ts';
import type { ErrorBook } from '../../../../machines/results/results.ts';
import { wrongLanes } from '../../../../machines/results/tally.ts';
import type { Run } from '../../../../machines/run.ts';
import { Drawing, gutterLabel, INK, type Pen } from '../drawing.tsx';

const BITS = 64;
const COLUMNS = 128;
const BIT_PIXELS = 4;
const TOP_PIXELS = 6;
const MAP_PIXELS = BITS * BIT_PIXELS;

/** By `column * BITS + bit`: how many listed errors fall there, and which of them came first. */
type Cells = Map<number, { first: number; address: number; count: number }>;

function rangeOf({ memory, results }: Run, isZoomed: boolean): Range {
  const addresses = [...results.errors.listed, ...results.warnings.listed].map(
    ({ address }) => address,
  );
  const around =
    isZoomed && addresses.length > 0
      ? []
      : memory.claimed.flatMap(([start, end]) => [start, end - 1]);
  const sorted = [...addresses, ...around].sort((a, b) => a - b);
  return [alignDown(sorted[0] ?? 0, PAGE_BYTES), alignUp((sorted.at(-1) ?? 0) + 1, PAGE_BYTES)];
}

function cellsOf({ listed }: ErrorBook, [start, end]: Range): Cells {
  const cells: Cells = new Map();
  listed.forEach((error, first) => {
    const column = Math.floor(((error.address - start) / (end - start)) * COLUMNS);
    const digits = wrongLanes(error).toString(2).padStart(BITS, '0');
    for (let at = digits.indexOf('1'); at >= 0; at = digits.indexOf('1', at + 1)) {
      const key = column * BITS + BITS - 1 - at;
      const cell = cells.get(key) ?? { first, address: error.address, count: 0 };
      cell.count++;
      cells.set(key, cell);
    }
  });
  return cells;
}

function drawGrid(pen: Pen, width: number, [start, end]: Range): void {
  for (let bit = 0; bit < BITS; bit += 8) {
    const top = TOP_PIXELS + bit * BIT_PIXELS;
    gutterLabel(pen, `Bit ${bit}–${bit + 7}`, top + 4 * BIT_PIXELS);
    pen.fillStyle = INK.track;
    pen.fillRect(0, top, width, 8 * BIT_PIXELS - 1);
  }
  pen.fillStyle = INK.dim;
  (['left', 'center', 'right'] as const).forEach((side, half) => {
    pen.textAlign = side;
    const address = hexAddress(start + ((end - start) * half) / 2);
    pen.fillText(address, (width * half) / 2, TOP_PIXELS + MAP_PIXELS + 12);
  });
}

/** A lone cell is easy to miss, so its row and its column are lit. */
function drawGuides(pen: Pen, width: number, keys: readonly number[]): void {
  pen.fillStyle = INK.band;
  for (const bit of new Set(keys.map((key) => key % BITS))) {
    pen.fillRect(0, TOP_PIXELS + bit * BIT_PIXELS, width, BIT_PIXELS);
  }
  for (const column of new Set(keys.map((key) => Math.floor(key / BITS)))) {
    pen.fillRect((column * width) / COLUMNS, TOP_PIXELS, width / COLUMNS, MAP_PIXELS);
  }
}

/** Addresses run across and data lines down: a bad line is a row, and a bad place a column. */
export function ErrorMap({ run, soFar }: { run: Run; soFar?: Run }) {
  const [isZoomed, setZoomed] = useState(false);
  const { errors, warnings } = run.results;
  const map = useMemo(() => {
    const range = rangeOf(run, isZoomed);
    return { range, error: cellsOf(errors, range), warning: cellsOf(warnings, range) };
  }, [run, isZoomed]);
  const seen = {
    error: soFar?.results.errors.listed.length ?? 0,
    warning: soFar?.results.warnings.listed.length ?? 0,
  };
  const draw = useMemo(
    () => (pen: Pen, width: number) => {
      drawGrid(pen, width, map.range);
      const cellPixels = width / COLUMNS;
      drawGuides(pen, width, [...map.error.keys(), ...map.warning.keys()]);
      for (const kind of ['warning', 'error'] as const) {
        for (const [key, { first }] of map[kind]) {
          const [x, y] = [
            Math.floor(key / BITS) * cellPixels,
            TOP_PIXELS + (key % BITS) * BIT_PIXELS,
          ];
          pen.fillStyle = first < seen[kind] ? INK[kind] : INK.faint;
          pen.fillRect(x, y, Math.max(BIT_PIXELS, cellPixels), BIT_PIXELS);
        }
      }
    },
    [map, seen.error, seen.warning],
  );
  const describe = (across: number, y: number) => {
    const [column, bit] = [Math.floor(across * COLUMNS), Math.floor((y - TOP_PIXELS) / BIT_PIXELS)];
    if (bit < 0 || bit >= BITS) return undefined;
    const cell = map.error.get(column * BITS + bit) ?? map.warning.get(column * BITS + bit);
    return cell && `Bit ${bit}: ${cell.count} listed, the first at ${hexAddress(cell.address)}`;
  };
  return (
    <section class="card" aria-label="Errors by address and bit">
      <h2>
        Errors by address and bit
        <small>
          {seen.error} of {errors.listed.length} listed
          {errors.count > errors.listed.length && `, ${errors.count} counted`}
        </small>
        <button type="button" aria-pressed={isZoomed} onClick={() => setZoomed(!isZoomed)}>
          Zoom to the errors
        </button>
      </h2>
      <Drawing label="Map of errors" height={MAP_PIXELS + 26} draw={draw} describe={describe} />
      <p class="legend">
        <i class="error" /> error <i class="warning" /> hammer warning <i class="faint" /> found
        later
      </p>
    </section>
  );
}
