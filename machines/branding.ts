/** The text of the templates that stood beside the program when a report was saved. */
export interface Branding {
  readonly header?: string;
  readonly footer?: string;
  readonly style?: string;
  readonly unused: readonly { readonly name: string; readonly cause: string }[];
}
