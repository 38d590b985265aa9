/** What a memory controller says about an error. Each controller leaves some of it out. */
export interface EccError {
  readonly corrected: boolean;
  /** A bank counts the errors between two polls, and describes one of them. */
  readonly count: number;
  /** Physical. */
  readonly address?: number;
  readonly syndrome?: number;
  readonly channel?: number;
  readonly chipSelect?: number;
}

/** The contents of one machine-check bank, with its registers in hexadecimal. */
export interface BankEntry {
  readonly cpu: number;
  readonly bank: number;
  readonly status: string;
  readonly addressRegister?: string;
  /** Absent when the entry is not about memory. */
  readonly error?: EccError;
}

export interface ListedEccError extends EccError {
  readonly pass: number;
  /** Absent outside a test. */
  readonly test?: number;
  readonly atMs: number;
}

/** ECC errors counted exactly and listed in part, oldest first. */
export interface EccBook {
  readonly corrected: number;
  readonly uncorrected: number;
  readonly listed: readonly ListedEccError[];
}

export const NO_ECC_ERRORS: EccBook = { corrected: 0, uncorrected: 0, listed: [] };

/** Of each kind, so that a storm of corrected errors leaves room for an uncorrected one. */
const MOST_LISTED_ECC_ERRORS = 100;

export function withEccErrors(book: EccBook, errors: readonly ListedEccError[]): EccBook {
  const counts = { corrected: book.corrected, uncorrected: book.uncorrected };
  const listed = [...book.listed];
  for (const error of errors) {
    counts[error.corrected ? 'corrected' : 'uncorrected'] += error.count;
    const alike = listed.filter(({ corrected }) => corrected === error.corrected);
    if (alike.length < MOST_LISTED_ECC_ERRORS) listed.push(error);
  }
  return { ...counts, listed };
}

export const hasUnplacedErrors = ({ corrected, uncorrected, listed }: EccBook): boolean =>
  corrected + uncorrected > listed.filter(({ address }) => address !== undefined).length;
