export interface FactGroup {
  readonly heading: string;
  readonly facts: readonly (readonly [label: string, value: string])[];
}

/** A fact that is not known is left out. */
export const factGroup = (
  heading: string,
  facts: readonly (readonly [label: string, value: string | number | undefined])[],
): FactGroup => ({
  heading,
  facts: facts.flatMap(([label, value]) =>
    value === undefined || value === '' ? [] : [[label, `${value}`] as const],
  ),
});
