interface Call<Inputs, Result> {
  readonly inputs: Inputs;
  readonly result: Result;
}

/**
 * Remembers the latest two calls, as graphics and a serial line take turns with their two sizes.
 * The context is immutable, so the same objects mean the same result.
 */
export function memoise<Inputs extends readonly unknown[], Result>(
  compute: (...inputs: Inputs) => Result,
): (...inputs: Inputs) => Result {
  let latest: Call<Inputs, Result> | undefined;
  let earlier: Call<Inputs, Result> | undefined;
  return (...inputs) => {
    const isSame = (input: unknown, index: number) => input === inputs[index];
    if (latest?.inputs.every(isSame)) return latest.result;
    const call = earlier?.inputs.every(isSame) ? earlier : { inputs, result: compute(...inputs) };
    earlier = latest;
    latest = call;
    return call.result;
  };
}
