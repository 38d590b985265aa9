import { execFileSync, spawn } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The runner cannot be started, or has gone. The message is for the user. */
export class RunnerLost extends Error {}

/** Blocking pipes to a child process. */
export interface Channel {
  readonly pid: number;
  send(bytes: Uint8Array): void;
  receive(lengthBytes: number): Buffer;
  close(): void;
}

/** Node's own pipes never block, and the platform's calls must. */
function openPipe(): { reader: number; writer: number } {
  const folder = mkdtempSync(join(tmpdir(), 'rowcall-'));
  try {
    const path = join(folder, 'pipe');
    execFileSync('mkfifo', [path]);
    // Opening either end would otherwise wait for the other.
    const bothEnds = openSync(path, 'r+');
    const pipe = { reader: openSync(path, 'r'), writer: openSync(path, 'w') };
    closeSync(bothEnds);
    return pipe;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function openChannel(program: string): Channel {
  const requests = openPipe();
  const replies = openPipe();
  const child = spawn(program, { stdio: [requests.reader, replies.writer, 'inherit'] });
  // The missing pid tells of this failure sooner.
  child.on('error', () => {});
  child.unref();
  closeSync(requests.reader);
  closeSync(replies.writer);
  const close = (): void => {
    closeSync(requests.writer);
    closeSync(replies.reader);
  };
  if (child.pid === undefined) {
    close();
    throw new RunnerLost(`${program} cannot be started`);
  }

  const lost = () =>
    new RunnerLost(`${program} ended early: it was killed, or the machine ran out of memory`);
  return {
    pid: child.pid,
    send(bytes) {
      try {
        writeFileSync(requests.writer, bytes);
      } catch {
        throw lost();
      }
    },
    receive(lengthBytes) {
      const bytes = Buffer.alloc(lengthBytes);
      for (let offset = 0; offset < lengthBytes; ) {
        const readBytes = readSync(replies.reader, bytes, { offset });
        if (readBytes === 0) throw lost();
        offset += readBytes;
      }
      return bytes;
    },
    close,
  };
}
