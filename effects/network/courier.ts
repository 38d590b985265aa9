import type { Clock } from '../platform.ts';
import { separatorOf } from './boot-source.ts';
import type { Failure, Network, Transfer } from './network.ts';
import { UPLOAD_FOLDER } from './uploads.ts';

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 16_000;

/** A transfer may take this long, and a millisecond more for each byte. */
const LEAST_PATIENCE_MS = 15_000;

export interface Parcel {
  readonly name: string;
  readonly bytes: Uint8Array;
  onSent(): void;
  onFailure?(cause: string, failuresInARow: number): void;
}

/** Gives what is due now, if anything. After a failure it is asked again. */
export type Source = () => Parcel | undefined;

interface Lane {
  readonly source: Source;
  failures: number;
  retryAtMs: number;
}

/** Uploads one parcel at a time. Sources take turns, so one that is refused holds up no other. */
export class Courier {
  /** When the server last took something. */
  sentAtMs?: number;
  #lanes: Lane[];
  #underWay?: { lane: Lane; parcel: Parcel; transfer: Transfer; startedAtMs: number };
  #usesUploadFolder = true;

  constructor(
    private readonly network: Network,
    private readonly clock: Clock,
    sources: readonly Source[],
  ) {
    this.#lanes = sources.map((source) => ({ source, failures: 0, retryAtMs: 0 }));
  }

  /** Undefined when nothing is under way. */
  get busyMs(): number | undefined {
    return this.#underWay && this.clock.nowMs() - this.#underWay.startedAtMs;
  }

  /** Never waits. */
  advance(serverIp: string): void {
    this.#follow();
    if (!this.#underWay) this.#startNext(serverIp);
  }

  retryNow(): void {
    for (const lane of this.#lanes) Object.assign(lane, { failures: 0, retryAtMs: 0 });
  }

  stop(): void {
    this.#underWay?.transfer.end();
    this.#underWay = undefined;
  }

  #follow(): void {
    if (!this.#underWay) return;
    const { lane, parcel, transfer } = this.#underWay;
    const isLate = (this.busyMs ?? 0) > LEAST_PATIENCE_MS + parcel.bytes.length;
    const outcome = transfer.poll() ?? (isLate ? { cause: 'the server is too slow' } : undefined);
    if (!outcome) return;
    this.stop();
    if (outcome === 'done') {
      lane.failures = 0;
      this.sentAtMs = this.clock.nowMs();
      parcel.onSent();
    } else {
      this.#backOff(lane, outcome);
      parcel.onFailure?.(outcome.cause, lane.failures);
    }
  }

  #backOff(lane: Lane, { refused }: Failure): void {
    const waitMs = Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** lane.failures++);
    lane.retryAtMs = this.clock.nowMs() + waitMs;
    // TFTP cannot make a folder, and a server set up for MemTest86 has none for uploads.
    if (refused && this.sentAtMs === undefined) this.#usesUploadFolder = !this.#usesUploadFolder;
  }

  #startNext(serverIp: string): void {
    const nowMs = this.clock.nowMs();
    for (const lane of this.#lanes) {
      const parcel = nowMs >= lane.retryAtMs ? lane.source() : undefined;
      if (!parcel) continue;
      const { folder } = this.network;
      const inner = this.#usesUploadFolder ? UPLOAD_FOLDER + separatorOf(folder) : '';
      const transfer = this.network.upload(serverIp, folder + inner + parcel.name, parcel.bytes);
      this.#underWay = { lane, parcel, transfer, startedAtMs: nowMs };
      this.#lanes = [...this.#lanes.filter((other) => other !== lane), lane];
      return;
    }
  }
}
