import { isIPv4 } from 'node:net';

/** The network on which machines boot. Addresses are dotted quads. */
export interface Subnet {
  readonly server: string;
  readonly network: string;
  readonly netmask: string;
  /** The addresses to lease. */
  readonly first: string;
  readonly last: string;
}

const toNumber = (address: string): number =>
  address.split('.').reduce((sum, part) => sum * 256 + Number(part), 0);

const toAddress = (value: number): string =>
  [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff).join('.');

/** From `ADDRESS[/PREFIX]` and `FIRST-LAST`. Throws a RangeError that tells what is wrong. */
export function parseSubnet(serverText: string, rangeText?: string): Subnet {
  const [, server = '', prefix = '24'] = /^([^/]*)(?:\/(\d\d?))?$/.exec(serverText) ?? [];
  if (!isIPv4(server) || Number(prefix) < 8 || Number(prefix) > 30) {
    throw new RangeError(
      `the server must be an IPv4 address with a prefix of 8 to 30, such as 10.0.0.1/24, not '${serverText}'`,
    );
  }
  const size = 2 ** (32 - Number(prefix));
  const own = toNumber(server);
  const network = own - (own % size);
  const [lowest, highest] = [network + 1, network + size - 2];
  const hosts = `${toAddress(lowest)} to ${toAddress(highest)}`;
  if (own < lowest || own > highest) throw new RangeError(`the server must lie in ${hosts}`);

  const largerSide = highest - own >= own - lowest ? [own + 1, highest] : [lowest, own - 1];
  const [first = 0, last = 0] = rangeText === undefined ? largerSide : parseRange(rangeText);
  if (first < lowest || last > highest) throw new RangeError(`the range must lie in ${hosts}`);
  if (first <= own && own <= last) throw new RangeError(`the range holds the server, ${server}`);
  return {
    server,
    network: toAddress(network),
    netmask: toAddress(2 ** 32 - size),
    first: toAddress(first),
    last: toAddress(last),
  };
}

function parseRange(text: string): number[] {
  const [first = '', last = '', ...more] = text.split(/[-,]/);
  if (!isIPv4(first) || !isIPv4(last) || more.length > 0 || toNumber(first) > toNumber(last)) {
    throw new RangeError(
      `the range must be two rising IPv4 addresses, such as 10.0.0.50-10.0.0.200, not '${text}'`,
    );
  }
  return [toNumber(first), toNumber(last)];
}
