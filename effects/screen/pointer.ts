/** The news from a mouse, a tablet or a touch screen. */
export interface PointerReport {
  /** `by` is in millimetres, and `to` in fractions of the screen. */
  readonly moves: 'by' | 'to';
  readonly x: number;
  readonly y: number;
  /** Above zero when the wheel was turned away from the user. */
  readonly wheel: number;
  readonly isPressed: boolean;
}

export interface Pointer {
  /** Does not wait. */
  read(): PointerReport | undefined;
}
