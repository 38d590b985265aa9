// The register half of native/kernels/line.ts. No value outlives a call of a kernel, so the CPUs
// can share one set.

import { REGISTER_COUNT } from '../kernels/line';
import { LINE_BYTES } from './lines';

const VECTOR_BYTES: usize = 16;
const REGISTERS = memory.data(REGISTER_COUNT * i32(LINE_BYTES), 16);

export function register(index: i32): usize {
  return REGISTERS + usize(index) * LINE_BYTES;
}

function part(index: i32, offset: usize): v128 {
  return v128.load(register(index) + offset);
}

export function setWord(target: i32, lane: i32, word: u64): void {
  store<u64>(register(target) + usize(lane) * sizeof<u64>(), word);
}

export function splat(target: i32, word: u64): void {
  for (let offset: usize = 0; offset < LINE_BYTES; offset += VECTOR_BYTES) {
    v128.store(register(target) + offset, i64x2.splat(word));
  }
}

export function xor(target: i32, left: i32, right: i32): void {
  for (let offset: usize = 0; offset < LINE_BYTES; offset += VECTOR_BYTES) {
    v128.store(register(target) + offset, v128.xor(part(left, offset), part(right, offset)));
  }
}

export function and(target: i32, left: i32, right: i32): void {
  for (let offset: usize = 0; offset < LINE_BYTES; offset += VECTOR_BYTES) {
    v128.store(register(target) + offset, v128.and(part(left, offset), part(right, offset)));
  }
}

export function add(target: i32, left: i32, right: i32): void {
  for (let offset: usize = 0; offset < LINE_BYTES; offset += VECTOR_BYTES) {
    v128.store(register(target) + offset, i64x2.add(part(left, offset), part(right, offset)));
  }
}
