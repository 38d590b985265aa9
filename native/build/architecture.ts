/** A kind of firmware that Rowcall is built for. */
export interface Architecture {
  /** As EDK2 and the name of the boot file spell it. */
  readonly name: string;
  readonly bits: 32 | 64;
  readonly clangTarget: string;
}

export const X64: Architecture = {
  name: 'X64',
  bits: 64,
  clangTarget: 'x86_64-unknown-windows-gnu',
};

const IA32: Architecture = {
  name: 'IA32',
  bits: 32,
  clangTarget: 'i686-unknown-windows-gnu',
};

export const ARCHITECTURES: readonly Architecture[] = [X64, IA32];

/** For C that is compiled apart from EDK2, whose flags forbid vectors and optimise for size. */
export const freestandingFlags = ({ clangTarget }: Architecture): string[] => [
  `--target=${clangTarget}`,
  '-ffreestanding',
  '-nostdlibinc',
  '-msse2',
  // Firmware interrupts run on the current stack.
  '-mno-red-zone',
  // These three would call into a C library.
  '-mno-stack-arg-probe',
  '-fno-stack-protector',
  '-fno-asynchronous-unwind-tables',
  // Lets the linker drop what is never called.
  '-ffunction-sections',
];
