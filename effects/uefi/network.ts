import { bootSourceOf } from '../network/boot-source.ts';
import type { Failure, Network } from '../network/network.ts';
import { encodeAscii } from '../text/encode.ts';
import { BOOT_PACKET, type Firmware, type Result } from './firmware.ts';
import { type Causes, causeOf, orThrow, STATUS } from './status.ts';

const PACKET_BYTES = 1472;
const LONGEST_OPTIONS = 1024;

/** For each packet of an upload. */
const TRY_COUNT = 3;
const TIMEOUT_SECONDS = 2;

const UNREACHABLE = 'the server cannot be reached';
const CAUSES: Causes = {
  [STATUS.unsupported]: 'the firmware has no TFTP service for it',
  [STATUS.deviceError]: 'the network card does not answer',
  [STATUS.noMedia]: 'the network cable is out',
  [STATUS.timeout]: 'the server does not answer',
  [STATUS.icmpError]: UNREACHABLE,
  [STATUS.tftpError]: 'the server refuses it',
  [STATUS.networkUnreachable]: UNREACHABLE,
  [STATUS.hostUnreachable]: UNREACHABLE,
  [STATUS.portUnreachable]: 'no TFTP server is running',
};

const failureOf = (result: Result): Failure => ({
  cause: causeOf(result, CAUSES),
  refused: result === STATUS.tftpError,
});

function readPacket(firmware: Firmware, kind: keyof typeof BOOT_PACKET): Uint8Array[] {
  const packet = new Uint8Array(PACKET_BYTES);
  return firmware.readBootPacket(BOOT_PACKET[kind], packet) < 0 ? [] : [packet];
}

function readLoadOptions(firmware: Firmware): string {
  const units = new Uint16Array(LONGEST_OPTIONS);
  const lengthBytes = firmware.readLoadOptions(new Uint8Array(units.buffer));
  return String.fromCharCode(...units.subarray(0, lengthBytes >> 1));
}

/** Undefined unless the program was loaded by PXE over IPv4. */
export function createUefiNetwork(firmware: Firmware): Network | undefined {
  const [lease] = readPacket(firmware, 'dhcpAck');
  if (!lease) return undefined;
  const replies = [...readPacket(firmware, 'pxeReply'), ...readPacket(firmware, 'proxyOffer')];
  const { mask, gateway, ...source } = bootSourceOf(lease, replies, readLoadOptions(firmware));
  const routeTo = (serverIp: string): Uint8Array =>
    Uint8Array.from([source.ip, mask, gateway, serverIp].join('.').split('.'), Number);
  /** The firmware reads these until the upload ends, so they must not be freed before. */
  const lent: Uint8Array[] = [];

  return {
    ...source,
    download(path, mostBytes) {
      const bytes = new Uint8Array(mostBytes);
      const result = firmware.download(routeTo(source.serverIp), encodeAscii(`${path}\0`), bytes);
      if (result === STATUS.tftpError || result === STATUS.notFound) return 'absent';
      if (result === STATUS.bufferTooSmall) return 'tooLarge';
      return bytes.slice(0, orThrow(result, CAUSES));
    },
    upload(serverIp, path, bytes) {
      const name = encodeAscii(`${path}\0`);
      lent.push(name, bytes);
      const route = routeTo(serverIp);
      const started = firmware.startUpload(route, name, bytes, TRY_COUNT, TIMEOUT_SECONDS);
      return {
        poll() {
          const result = started < 0 ? started : firmware.pollUpload();
          if (result < 0) return failureOf(result);
          return result === 1 ? 'done' : undefined;
        },
        end() {
          firmware.endUpload();
          lent.length = 0;
        },
      };
    },
  };
}
