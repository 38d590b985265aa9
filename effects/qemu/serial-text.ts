/** Code page 437 from 0xB0 to 0xDF: the shades, lines and blocks that OVMF's terminal draws with. */
const drawingCharacters = '░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀';
const firstDrawingByte = 0xb0;

/** OVMF drives its serial port as a PC-ANSI terminal, one byte a character. */
export function decodeSerial(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(
      /[\x80-\xff]/g,
      (byte) => drawingCharacters[byte.charCodeAt(0) - firstDrawingByte] ?? '?',
    );
}

/** Terminals send DEL for the backspace key, where PC-ANSI expects BS. */
export function encodeKeys(typed: Buffer): Uint8Array {
  return typed.map((byte) => (byte === 0x7f ? 0x08 : byte));
}
