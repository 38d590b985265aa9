import { Subject } from 'rxjs';
import { uploadOf } from '../network/uploads.ts';
import { Boot, macOf } from './boot.ts';
import { hasFailed, type Row, serialOf } from './row.ts';

const MOST_BOOTS = 20_000;

interface Machine {
  readonly boots: Map<string, Boot>;
  silenceTimer?: NodeJS.Timeout;
}

/** The rows of an upload folder. A change costs work for the one machine that it concerns. */
export class Fleet {
  readonly rows = new Map<string, Row>();
  /** The ids of the rows that changed or left. Empty where only `problem` changed. */
  readonly changes = new Subject<readonly string[]>();
  problem: string | null = null;
  readonly #machines = new Map<string, Machine>();
  readonly #staleMacs = new Set<string>();
  #changedIds: string[] = [];
  #bootCount = 0;
  #folderProblem: string | null = null;

  constructor(
    readonly folder: string,
    private readonly mostBoots = MOST_BOOTS,
  ) {}

  boot(id: string): Boot | undefined {
    return this.#machines.get(macOf(id))?.boots.get(id);
  }

  /** Looks at a file that may be new or changed. Returns its boot's id, if that has a row. */
  notice(name: string): string | undefined {
    const upload = uploadOf(name);
    if (!upload) return undefined;
    const known = this.boot(upload.bootId);
    if (!known && this.#bootCount >= this.mostBoots) return undefined;
    const boot = known ?? new Boot(upload.bootId);
    if (!boot.take(this.folder, name, upload)) return known?.id;

    const mac = macOf(boot.id);
    const machine = this.#machines.get(mac) ?? { boots: new Map() };
    this.#machines.set(mac, machine);
    machine.boots.set(boot.id, boot);
    this.#staleMacs.add(mac);
    if (!known) this.#bootCount++;
    return boot.id;
  }

  forget(id: string): void {
    if (!this.#machines.get(macOf(id))?.boots.delete(id)) return;
    this.#bootCount--;
    this.rows.delete(id);
    this.#changedIds.push(id);
    this.#staleMacs.add(macOf(id));
  }

  /** Brings the rows up to date with all that was noticed, and tells of them. */
  publish(folderProblem: string | null = this.#folderProblem): void {
    for (const mac of this.#staleMacs) this.#refresh(mac);
    this.#staleMacs.clear();
    const [ids, before] = [this.#changedIds, this.problem];
    const full = `Only ${this.mostBoots} boots are shown. Move old uploads away.`;
    this.#changedIds = [];
    this.#folderProblem = folderProblem;
    this.problem = folderProblem ?? (this.#bootCount >= this.mostBoots ? full : null);
    if (ids.length > 0 || this.problem !== before) this.changes.next(ids);
  }

  #refresh(mac: string): void {
    const machine = this.#machines.get(mac);
    if (!machine) return;
    clearTimeout(machine.silenceTimer);
    // The machine's own clock, which is in the id, only breaks ties.
    const boots = [...machine.boots.values()].sort(
      (one, other) => one.heardAtMs - other.heardAtMs || (one.id < other.id ? -1 : 1),
    );
    if (boots.length === 0) this.#machines.delete(mac);

    const nowMs = Date.now();
    let nextSilenceMs = Infinity;
    const latest = new Map(boots.map((boot) => [serialOf(boot.status), boot]));
    const failures = new Map<string, number>();
    for (const boot of boots) {
      const { id, status, heardAtMs, silentAtMs = Infinity } = boot;
      const serial = serialOf(status);
      const earlierFailures = failures.get(serial) ?? 0;
      this.#set({
        bootId: id,
        mac,
        status,
        heardAtMs,
        silent: silentAtMs <= nowMs,
        superseded: boot !== (status ? latest.get(serial) : boots.at(-1)),
        earlierFailures,
        hasLog: boot.lastPiece > 0,
        hasReport: boot.report !== undefined,
      });
      if (hasFailed(status)) failures.set(serial, earlierFailures + 1);
      if (silentAtMs > nowMs) nextSilenceMs = Math.min(nextSilenceMs, silentAtMs);
    }
    if (nextSilenceMs === Infinity) return;
    machine.silenceTimer = setTimeout(() => {
      this.#staleMacs.add(mac);
      this.publish();
    }, nextSilenceMs - nowMs).unref();
  }

  #set(row: Row): void {
    const before = this.rows.get(row.bootId);
    const fields = Object.keys(row) as (keyof Row)[];
    if (before && fields.every((field) => before[field] === row[field])) return;
    this.rows.set(row.bootId, row);
    this.#changedIds.push(row.bootId);
  }
}
