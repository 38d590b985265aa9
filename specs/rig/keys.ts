/** Key presses for `simulate`, a moment apart. Each word is one key; a `'quoted` one is typed. */
export const keysFrom = (startMs: number, script: string, gapMs = 1) =>
  script
    .split(' ')
    .filter(Boolean)
    .flatMap((word) => (word.startsWith("'") ? [...word.slice(1)] : [word]))
    .map((key, index): [number, string] => [startMs + index * gapMs, key]);
