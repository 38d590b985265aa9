import type { Guest } from './guest.ts';

const PRESENT = 1n;
const IS_LARGE_PAGE = 0x80n;
const FRAME = 0x000f_ffff_ffff_f000n;

/** Takes the 2 MiB around an address out of a 64-bit guest's page tables, which all CPUs share. */
export async function unmap(guest: Guest, address: number): Promise<void> {
  let entry = BigInt(`0x${/CR3=(\w+)/.exec(await guest.monitor('info registers'))[1]}`);
  let place = 0;
  for (const shift of [39, 30, 21]) {
    if (shift === 21 && entry & IS_LARGE_PAGE) throw new Error('The address is in a page of 1 GiB');
    place = Number(entry & FRAME) + 8 * (Math.floor(address / 2 ** shift) % 512);
    entry = BigInt(/: (0x\w+)/.exec(await guest.monitor(`xp /1gx ${place}`))[1]);
  }
  guest.writeRam(place, Uint8Array.of(Number(entry & 0xffn & ~PRESENT)));
}
