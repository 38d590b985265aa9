import { type BootRecord, live } from './boot.ts';
import { breachesOf } from './invariants.ts';
import type { World } from './world.ts';

export interface Trial {
  readonly boots: readonly BootRecord[];
  /** Empty when every invariant holds. */
  readonly breaches: readonly string[];
}

export async function trial(world: World): Promise<Trial> {
  try {
    const boots = await live(world);
    return { boots, breaches: breachesOf(boots) };
  } catch (error) {
    return { boots: [], breaches: [`it throws: ${(error as Error).stack}`] };
  }
}
