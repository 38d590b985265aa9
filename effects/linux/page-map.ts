import { closeSync, openSync, readSync } from 'node:fs';
import { PAGE_BYTES } from '../../machines/memory/address.ts';
import type { Findings } from '../../machines/results/mismatch.ts';

const ENTRY_BYTES = 8;
const FRAME_BITS = 55;
const PRESENT_BIT = 1n << 63n;

/** Undefined where Linux hides it, as it does from all but root. */
export function physicalAddress(pid: number, address: number): number | undefined {
  const bytes = Buffer.alloc(ENTRY_BYTES);
  let file: number | undefined;
  try {
    file = openSync(`/proc/${pid}/pagemap`, 'r');
    readSync(file, bytes, { position: Math.floor(address / PAGE_BYTES) * ENTRY_BYTES });
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
  const entry = bytes.readBigUInt64LE();
  const frame = entry & PRESENT_BIT ? Number(BigInt.asUintN(FRAME_BITS, entry)) : 0;
  return frame === 0 ? undefined : frame * PAGE_BYTES + (address % PAGE_BYTES);
}

/**
 * Looks each address up as it is found, because Linux may move even locked pages. One that cannot
 * be looked up stays virtual: the error must not be lost.
 */
export function withPhysicalAddresses(pid: number, { listed, unlisted }: Findings): Findings {
  const locate = (address: number): number => physicalAddress(pid, address) ?? address;
  const located = listed.map((mismatch) => ({ ...mismatch, address: locate(mismatch.address) }));
  if (!unlisted) return { listed: located };
  const ends = [unlisted.lowestAddress, unlisted.highestAddress].map(locate);
  return {
    listed: located,
    unlisted: { ...unlisted, lowestAddress: Math.min(...ends), highestAddress: Math.max(...ends) },
  };
}
