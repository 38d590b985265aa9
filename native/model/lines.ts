export const LINE_SHIFT: u64 = 6;
export const LINE_BYTES: usize = 64;

export function lineOf(address: u64): u64 {
  return address & ~u64(LINE_BYTES - 1);
}

export function offsetInLine(address: u64): usize {
  return usize(address) & (LINE_BYTES - 1);
}

export function copyLine(target: usize, source: usize): void {
  v128.store(target, v128.load(source));
  v128.store(target, v128.load(source, 16), 16);
  v128.store(target, v128.load(source, 32), 32);
  v128.store(target, v128.load(source, 48), 48);
}

export function linesDiffer(left: usize, right: usize): bool {
  const first = v128.xor(v128.load(left), v128.load(right));
  const second = v128.xor(v128.load(left, 16), v128.load(right, 16));
  const third = v128.xor(v128.load(left, 32), v128.load(right, 32));
  const fourth = v128.xor(v128.load(left, 48), v128.load(right, 48));
  return v128.any_true(v128.or(v128.or(first, second), v128.or(third, fourth)));
}
