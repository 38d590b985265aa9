// The time of the CPU that is running. The engine keeps the others' times, and swaps them in.

let timeNs: u64 = 0;
let noise: u32 = 0;

export function seedNoise(seed: u32): void {
  noise = seed;
}

export function nowNs(): f64 {
  return f64(timeNs);
}

export function setNowNs(valueNs: f64): void {
  timeNs = u64(valueNs);
}

export function spend(durationNs: u32): u64 {
  timeNs += durationNs;
  return timeNs;
}

/** From 0 to 7, by a linear congruential generator, whose top bits are its best. */
export function noiseNs(): u32 {
  noise = noise * 1664525 + 1013904223;
  return noise >> 29;
}
