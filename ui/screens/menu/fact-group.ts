export interface FactGroup {
  readonly heading: string;
  readonly facts: readonly (readonly [label: string, value: string])[];
}

export type Fact = readonly [label: string, value: string | number | undefined];

/** A fact that is not known is left out. */
export const factGroup = (heading: string, facts: readonly Fact[]): FactGroup => ({
  heading,
  facts: facts.flatMap(([label, value]) =>
    value === undefined || value === '' ? [] : [[label, `${value}`] as const],
  ),
});
