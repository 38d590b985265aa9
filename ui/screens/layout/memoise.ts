/** Remembers the latest call. The context is immutable, so the same objects mean the same result. */
export function memoise<Inputs extends readonly unknown[], Result>(
  compute: (...inputs: Inputs) => Result,
): (...inputs: Inputs) => Result {
  let latest: { inputs: Inputs; result: Result } | undefined;
  return (...inputs) => {
    if (!latest || latest.inputs.some((input, index) => input !== inputs[index])) {
      latest = { inputs, result: compute(...inputs) };
    }
    return latest.result;
  };
}
