import {
  createSimulatedPlatform,
  type SimulationOptions,
} from '../../effects/simulated/platform.ts';
import { buildSimulator } from '../../native/build/simulator.ts';

await buildSimulator();

export const START = 0x100000;
const END = 0x200000;

/** The model on a workbench: single accesses, with no kernel and no test. */
export function bench(options: SimulationOptions) {
  const { board, memory } = createSimulatedPlatform(options);
  const { model } = board;
  memory.claim([START, END]);
  const store = (address: number, word: number): void => model.storeWord(BigInt(address), word);
  const flush = (address: number): void => model.flushLine(BigInt(address));

  /** Through the cache. The model only compares, so a failed check is how a word gets out. */
  function load(address: number): number {
    const unlikely = 0x5eed5eed;
    let word = unlikely;
    board.onFailedCheck = ({ memory, actual }) => {
      word = new DataView(memory.buffer).getUint32(actual, true);
    };
    model.checkWord(BigInt(address), unlikely);
    return word;
  }

  /** Exactly one read from DRAM. */
  function touch(address: number): void {
    model.touchLine(BigInt(address));
    flush(address);
  }

  return {
    board,
    store,
    load,
    touch,
    write(address: number, word: number): void {
      store(address, word);
      flush(address);
    },
    read(address: number): number {
      const word = load(address);
      flush(address);
      return word;
    },
    wait: (durationMs: number) => model.setNowNs(model.nowNs() + durationMs * 1e6),
    /** Reads the addresses in turn for this long. */
    hammer(addresses: readonly number[], durationMs: number): void {
      const endNs = model.nowNs() + durationMs * 1e6;
      while (model.nowNs() < endNs) addresses.forEach(touch);
    },
  };
}
