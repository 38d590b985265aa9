import { readFileSync } from 'node:fs';
import { decodeResult } from '../../../effects/benchmark/result-file.ts';
import { type ReadDisk, sectorBytes } from '../../../effects/image/disk.ts';
import { FatReader } from '../../../effects/image/fat-reader.ts';
import { formatVolume } from '../../../effects/image/fat-writer.ts';
import {
  firstPartitionOffsetBytes,
  partitionTables,
  planPartition,
} from '../../../effects/image/gpt.ts';
import { bootableTree, stickBytes } from '../../../effects/image/write-stick.ts';
import { INITIAL_CONTEXT } from '../../../machines/context.ts';
import { KIB, MIB } from '../../../machines/memory/address.ts';
import { enUS } from '../../../ui/locales/en-US.ts';
import { benchmarkPage } from '../../../ui/report/benchmark/page.ts';
import { encodePage } from '../../../ui/report/encoding.ts';
import { checkPage, holds, lacks } from '../invariants.ts';
import type { Target } from '../mutator.ts';

const SAVED = readFileSync(new URL('../../formats/benchmark/version-1.json', import.meta.url));

/** A file is refused, or can be drawn. */
export const benchmark: Target = (mutator) => {
  const file = mutator.random.below(4)
    ? Buffer.from(JSON.stringify(mutator.json(JSON.parse(SAVED.toString()))))
    : mutator.file(SAVED.toString());
  const saved = decodeResult('saved.json', file);
  if (!('result' in saved)) return;
  const state = { ...INITIAL_CONTEXT.benchmark, graphed: [saved.result] };
  const markup = benchmarkPage(enUS, 'Title', { ...INITIAL_CONTEXT, benchmark: state });
  const page = Buffer.from(encodePage(markup)).toString('utf16le');
  checkPage(page);
  lacks(page, /NaN|Infinity/, 'the graph cannot be drawn');
};

const partition = planPartition(stickBytes / sectorBytes);
const tables = partitionTables(stickBytes / sectorBytes, partition, 'Rowcall');
const { extents } = formatVolume(
  partition,
  'ROWCALL',
  bootableTree({ 'MemTest86.log': Buffer.alloc(9 * KIB, 'log'), 'mt86.cfg': Buffer.from('A=1') }),
);

/** A volume is refused by name, or gives files no longer than their entries say. */
export const stick: Target = (mutator) => {
  const { below, pick } = mutator.random;
  const disk = [...tables, ...extents].map(({ offsetBytes, bytes }) => ({
    offsetBytes,
    bytes: below(4) ? bytes : mutator.fields(bytes, pick([48, 96, 256])),
  }));
  const read: ReadDisk = (start, lengthBytes) => {
    holds(lengthBytes >= 0 && lengthBytes <= MIB, `${lengthBytes} bytes are read at once`);
    holds(Number.isSafeInteger(start) && start >= 0, `byte ${start} is read`);
    const found = Buffer.alloc(Math.max(0, Math.min(lengthBytes, stickBytes - start)));
    for (const { offsetBytes, bytes } of disk) {
      const at = offsetBytes - start;
      if (at < found.length)
        Buffer.from(bytes).subarray(Math.max(0, -at)).copy(found, Math.max(0, at));
    }
    return found;
  };
  try {
    const start = firstPartitionOffsetBytes(read);
    const volume = new FatReader((offsetBytes, lengthBytes) =>
      read(start + offsetBytes, lengthBytes),
    );
    for (const file of volume.listFiles(['EFI', 'BOOT'])) {
      holds(volume.readFile(file).length <= file.sizeBytes, 'a file is longer than its entry says');
    }
  } catch (error) {
    if (!(error as Error).message.startsWith('the image ')) throw error;
  }
};
