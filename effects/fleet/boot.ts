import type { Stats } from 'node:fs';
import { join } from 'node:path';
import { LARGEST_STATUS_BYTES, type Upload } from '../network/uploads.ts';
import { type CheckedStatus, parseStatus } from './parse-status.ts';
import { lookAt, readUpload } from './upload-file.ts';

/** One lost upload is no alarm. */
const SILENT_AFTER_INTERVALS = 3;
const USUAL_INTERVAL_SECONDS = 60;

export const macOf = (bootId: string): string => bootId.slice(0, 12).replace(/..(?!$)/g, '$&:');

const writtenAtMs = ({ mtimeMs }: Stats): number => Math.floor(Math.min(mtimeMs, Date.now()));

/** What the upload folder has told of one boot. */
export class Boot {
  status: CheckedStatus | null = null;
  heardAtMs = 0;
  lastPiece = 0;
  report?: { readonly name: string; readonly atMs: number };
  #statusVersion = '';

  constructor(readonly id: string) {}

  /** Undefined where nothing more is due. */
  get silentAtMs(): number | undefined {
    const { state, run, intervalSeconds = USUAL_INTERVAL_SECONDS } = this.status ?? {};
    if (state === 'finished' || state === 'left' || run?.verdict) return undefined;
    return this.heardAtMs + SILENT_AFTER_INTERVALS * intervalSeconds * 1000;
  }

  /** Takes in one of the boot's files, and tells whether it brought news. */
  take(folder: string, name: string, upload: Upload): boolean {
    if (upload.kind === 'piece' && upload.piece <= this.lastPiece) return false;
    if (upload.kind === 'report' && upload.extension !== 'html') return false;
    const path = join(folder, name);
    const stats = lookAt(path);
    if (!stats) return false;
    if (upload.kind === 'status') return this.#takeStatus(path, stats);

    const atMs = writtenAtMs(stats);
    if (!this.status) this.heardAtMs = Math.max(this.heardAtMs, atMs);
    if (upload.kind === 'piece') this.lastPiece = upload.piece;
    else if (name === this.report?.name || atMs < (this.report?.atMs ?? 0)) return false;
    else this.report = { name, atMs };
    return true;
  }

  #takeStatus(path: string, stats: Stats): boolean {
    const version = `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
    if (version === this.#statusVersion) return false;
    const bytes = readUpload(path, LARGEST_STATUS_BYTES);
    const status = bytes && parseStatus(bytes, this.id);
    if (!status) return false;
    this.#statusVersion = version;
    this.status = status;
    this.heardAtMs = writtenAtMs(stats);
    return true;
  }
}
