export interface Failure {
  /** In plain words. */
  readonly cause: string;
  /** The server answered, with an error. */
  readonly refused?: boolean;
}

/** An upload that goes on in the background. There is one at a time. */
export interface Transfer {
  /** Never waits. Undefined while it is under way. */
  poll(): 'done' | Failure | undefined;
  /** Due once, whatever came of it. Breaks off one that is under way. */
  end(): void;
}

/** The TFTP server that the program was loaded from. */
export interface Network {
  readonly mac: string;
  readonly ip: string;
  readonly serverIp: string;
  /** The program's folder on the server: empty, or ending in its separator. */
  readonly folder: string;
  /** Waits, and never asks for the size. Throws when the server does not answer. */
  download(path: string, mostBytes: number): Uint8Array | 'absent' | 'tooLarge';
  upload(serverIp: string, path: string, bytes: Uint8Array): Transfer;
}
