/** A data cache, as one core sees it. */
export interface Cache {
  readonly level: number;
  readonly sizeBytes: number;
}

/** How fast the boot CPU reads. What could not be measured is left out. */
export interface MemorySpeeds {
  readonly caches: readonly (Cache & { readonly bytesPerSecond?: number })[];
  readonly memoryBytesPerSecond?: number;
  readonly latencyNs?: number;
}

export const megabytesOf = (bytes: number): number => bytes / 1e6;
