import { Recorder, type Recording } from '../recording/recorder.ts';

const PIECE_BYTES = 32 * 1024;
/** How long the page goes without answering while it loads. */
const SLICE_MS = 40;

export interface LogSource {
  readonly name: string;
  readonly read: () => Promise<Blob>;
}

export function embeddedLog(): LogSource {
  const element = document.getElementById('log') as HTMLElement;
  return {
    name: new URLSearchParams(element.dataset.label).get('name') ?? '',
    read() {
      const text = atob(element.textContent ?? '');
      const packed = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
      const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'));
      return new Response(stream).blob();
    },
  };
}

/** A timer would do, but a browser slows those in a tab that is not in front. */
const nextTask = (): Promise<unknown> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(null);
  });

export async function load(
  source: LogSource,
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
): Promise<Recording> {
  const blob = await source.read();
  const reader = blob.stream().getReader();
  const recorder = new Recorder();
  let doneBytes = 0;
  let pausedAtMs = performance.now();
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    for (let start = 0; start < part.value.length; start += PIECE_BYTES) {
      signal.throwIfAborted();
      recorder.push(part.value.subarray(start, start + PIECE_BYTES));
      if (performance.now() - pausedAtMs < SLICE_MS) continue;
      onProgress((doneBytes + start) / blob.size);
      await nextTask();
      pausedAtMs = performance.now();
    }
    doneBytes += part.value.length;
  }
  signal.throwIfAborted();
  return recorder.end();
}
