/** Where the program came from, by the DHCP packets that the firmware kept and its load options. */
import { fromCodeUnits } from '../text/decode.ts';

const FIELD = { yourIp: 16, serverIp: 20, mac: 28, file: 108, options: 240 } as const;
const FILE_BYTES = 128;
const OPTION = { pad: 0, mask: 1, router: 3, overload: 52, server: 54, file: 67, end: 255 };

const NO_ADDRESS = '0.0.0.0';

export interface BootSource {
  readonly mac: string;
  readonly ip: string;
  readonly mask: string;
  readonly gateway: string;
  readonly serverIp: string;
  readonly folder: string;
}

function optionOf(packet: Uint8Array, wanted: number): Uint8Array | undefined {
  for (let at: number = FIELD.options; at < packet.length && packet[at] !== OPTION.end; ) {
    const end = packet[at] === OPTION.pad ? at + 1 : at + 2 + (packet[at + 1] ?? 0);
    if (packet[at] === wanted) return packet.subarray(at + 2, end);
    at = end;
  }
  return undefined;
}

const addressOf = (bytes?: Uint8Array): string =>
  bytes && bytes.length >= 4 ? bytes.subarray(0, 4).join('.') : NO_ADDRESS;

function bootFileOf(packet: Uint8Array): string {
  const holdsOptions = ((optionOf(packet, OPTION.overload)?.[0] ?? 0) & 1) === 1;
  const field = packet.subarray(FIELD.file, FIELD.file + (holdsOptions ? 0 : FILE_BYTES));
  return fromCodeUnits(optionOf(packet, OPTION.file) ?? field).split('\0', 1)[0] ?? '';
}

/** Servers on Windows want backslashes, so the separator is the one that the path already has. */
export const separatorOf = (path: string): string => (path.includes('\\') ? '\\' : '/');

function folderOf(bootFile: string, loadOptions: string): string {
  const [, quoted, bare] = /(?:^|\s)TFTPROOT=(?:"([^"]*)"|([^\s\0]*))/i.exec(loadOptions) ?? [];
  const root = quoted ?? bare;
  if (root === undefined) return bootFile.replace(/[^\\/]*$/, '');
  return /[^\\/]$/.test(root) ? root + separatorOf(root) : root;
}

/** `replies` come from a boot server and a proxy, in that order. They win over the lease. */
export function bootSourceOf(
  lease: Uint8Array,
  replies: readonly Uint8Array[],
  loadOptions: string,
): BootSource {
  const offer = [...replies, lease].find(bootFileOf) ?? lease;
  const nextServer = addressOf(offer.subarray(FIELD.serverIp));
  const macBytes = [...lease.subarray(FIELD.mac, FIELD.mac + 6)];
  return {
    mac: macBytes.map((byte) => byte.toString(16).padStart(2, '0')).join(':'),
    ip: addressOf(lease.subarray(FIELD.yourIp)),
    mask: addressOf(optionOf(lease, OPTION.mask)),
    gateway: addressOf(optionOf(lease, OPTION.router)),
    serverIp: nextServer === NO_ADDRESS ? addressOf(optionOf(offer, OPTION.server)) : nextServer,
    folder: folderOf(bootFileOf(offer), loadOptions),
  };
}
