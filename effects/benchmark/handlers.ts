import { dateTimeAt } from '../../machines/calendar.ts';
import type { Command, CommandOf } from '../../machines/commands.ts';
import type { Input } from '../../machines/events.ts';
import type { Handlers } from '../loop/handlers.ts';
import type { Platform } from '../platform.ts';
import { saveOnRequest } from '../saving/save-file.ts';
import { claimBlock } from './block.ts';
import { listResults, resultName } from './folder.ts';
import { speedOf } from './meter.ts';
import { encodeResult } from './result-file.ts';

/** A point takes four samples, and Esc waits for its end. */
const SAMPLE_MS = 12;

/** Gives the graph three points beyond the largest cache. */
const CACHE_MULTIPLE = 8;

export type GraphExporter = (command: CommandOf<'benchmark.export'>) => {
  readonly extension: string;
  readonly bytes: Uint8Array;
};

const failed = (cause: string): Input[] => [{ type: 'benchmark.failed', cause }];

export function benchmarkHandlers(
  { files, memory, meter }: Platform,
  exportGraph: GraphExporter,
): Pick<Handlers, Extract<Command['type'], `benchmark.${string}`>> {
  const save = (date: string, make: () => ReturnType<GraphExporter>): Input[] => [
    saveOnRequest(files, () => {
      const { extension, bytes } = make();
      return [{ name: resultName(date, extension), bytes }];
    }),
  ];
  return {
    'benchmark.prepare': ({ limits }) => {
      if (!meter) return failed('only the boot program can measure');
      const block = claimBlock(memory, limits, meter.caches(), CACHE_MULTIPLE);
      if (!block) return failed('too little memory is free in the address range');
      return [{ type: 'benchmark.prepared', block }];
    },
    'benchmark.measure': ({ start, sizeBytes, walk }) =>
      meter && [
        {
          type: 'benchmark.measured',
          sizeBytes,
          bytesPerSecond: speedOf(meter, start, walk, SAMPLE_MS),
        },
      ],
    'benchmark.release': ({ block }) => void (block && memory.release(block)),
    'benchmark.save': ({ result }) =>
      save(result.date, () => ({ extension: 'json', bytes: encodeResult(result) })),
    'benchmark.export': (command) =>
      save(dateTimeAt(command.context.boot, command.context.nowMs), () => exportGraph(command)),
    'benchmark.list': () => {
      try {
        return [{ type: 'benchmark.listed', ...listResults(files) }];
      } catch (error) {
        return failed((error as Error).message);
      }
    },
  };
}
