import { createInterface } from 'node:readline';
import type { Duplex } from 'node:stream';
import { Subject } from 'rxjs';

export interface MonitorEvent {
  readonly event: string;
  readonly data?: { readonly reason?: string };
}

interface Reply {
  readonly id?: number;
  readonly return?: unknown;
  readonly error?: { readonly desc: string };
}

/** A client of QMP, QEMU's machine protocol: one JSON object a line, in each direction. */
export class Monitor {
  readonly events = new Subject<MonitorEvent>();
  private readonly waiting = new Map<number | undefined, (reply: Reply) => void>();
  private nextId = 0;

  constructor(private readonly socket: Duplex) {
    createInterface({ input: socket })
      .on('line', (line) => this.receive(JSON.parse(line)))
      // The socket closes after any error, which answers whoever still waits.
      .on('error', () => {});
    socket.on('error', () => {});
    socket.on('close', () => {
      for (const answer of this.waiting.values()) answer({ error: { desc: 'QEMU has ended' } });
    });
  }

  execute(command: string, parameters: object = {}): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const fail = (cause: string): void => reject(new Error(`${command}: ${cause}`));
      if (this.socket.destroyed) return fail('QEMU has ended');
      const id = this.nextId++;
      this.waiting.set(id, (reply) =>
        reply.error ? fail(reply.error.desc) : resolve(reply.return),
      );
      this.socket.write(`${JSON.stringify({ execute: command, arguments: parameters, id })}\n`);
    });
  }

  private receive(message: Reply | MonitorEvent): void {
    if ('event' in message) {
      this.events.next(message);
      return;
    }
    this.waiting.get(message.id)?.(message);
    this.waiting.delete(message.id);
  }
}
