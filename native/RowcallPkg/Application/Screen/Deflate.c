// A PNG's IDAT chunk. RFC 1951 with its fixed codes and one kind of match, the pixel before: a screen is mostly runs.
#include "Painter.h"

#define PIXEL_BYTES    3
#define LONGEST_RUN    85
#define END_OF_BLOCK   256
#define FIRST_LENGTH   257
#define ADLER_MODULUS  65521
#define NO_FILTER      0

#define IDAT            0x49444154
#define CRC_POLYNOMIAL  0xEDB88320

// Each header has its "last block" bit clear.
#define FIXED_BLOCK   2
#define STORED_BLOCK  0

static uint8_t  *mOutput;
static uint32_t mBits;
static uint32_t mBitCount;

static void
PutBits (uint32_t Value, uint32_t Count)
{
  mBits |= Value << mBitCount;
  for (mBitCount += Count; mBitCount >= 8; mBitCount -= 8) {
    *mOutput++ = (uint8_t)mBits;
    mBits    >>= 8;
  }
}

// Huffman codes go in with their highest bit first.
static void
PutCode (uint32_t Code, uint32_t Count)
{
  PutBits (__builtin_bitreverse32 (Code) >> (32 - Count), Count);
}

static void
PutSymbol (uint32_t Symbol)
{
  if (Symbol < 144) {
    PutCode (0x30 + Symbol, 8);
  } else if (Symbol < 256) {
    PutCode (0x190 + Symbol - 144, 9);
  } else if (Symbol < 280) {
    PutCode (Symbol - 256, 7);
  } else {
    PutCode (0xC0 + Symbol - 280, 8);
  }
}

static void
PutRepeats (uint32_t Pixels)
{
  uint32_t Length    = Pixels * PIXEL_BYTES - 3;
  uint32_t ExtraBits = Length < 8 ? 0 : 29 - __builtin_clz (Length);

  PutSymbol (FIRST_LENGTH + 4 * ExtraBits + (Length >> ExtraBits));
  PutBits (Length & ((1 << ExtraBits) - 1), ExtraBits);
  PutCode (PIXEL_BYTES - 1, 5);
}

static void
PutBigEndian (uint8_t *Place, uint32_t Word)
{
  for (int32_t Shift = 24; Shift >= 0; Shift -= 8) {
    *Place++ = (uint8_t)(Word >> Shift);
  }
}

static uint32_t
CrcOf (const uint8_t *Byte, const uint8_t *End)
{
  uint32_t Crc = UINT32_MAX;

  while (Byte < End) {
    Crc ^= *Byte++;
    for (int32_t Bit = 0; Bit < 8; Bit++) {
      Crc = Crc >> 1 ^ (CRC_POLYNOMIAL & -(Crc & 1));
    }
  }

  return ~Crc;
}

uint32_t
DeflateTile (const uint32_t *Pixels, const AREA *Area, uint32_t *Adler, uint8_t *Output)
{
  uint32_t Low  = *Adler & 0xFFFF;
  uint32_t High = *Adler >> 16;

  mOutput = Output + 8;
  PutBits (FIXED_BLOCK, 3);
  for (int32_t Y = 0; Y < Area->Height; Y++, Pixels += Area->Width) {
    PutSymbol (NO_FILTER);
    High += Low;
    for (int32_t X = 0, Run; X < Area->Width; X += Run) {
      uint32_t Pixel = Pixels[X];
      for (Run = 1; Run <= LONGEST_RUN && X + Run < Area->Width && Pixels[X + Run] == Pixel; ) {
        Run++;
      }

      uint32_t Red   = Pixel >> 16 & 0xFF;
      uint32_t Green = Pixel >> 8 & 0xFF;
      uint32_t Blue  = Pixel & 0xFF;
      PutSymbol (Red);
      PutSymbol (Green);
      PutSymbol (Blue);
      if (Run > 1) {
        PutRepeats (Run - 1);
      }

      // Adler-32 over the whole run at once.
      uint32_t Sum = Red + Green + Blue;
      High += Run * (3 * Low + 3 * Red + 2 * Green + Blue) + 3 * Sum * (Run * (Run - 1) / 2);
      High %= ADLER_MODULUS;
      Low   = (Low + Run * Sum) % ADLER_MODULUS;
    }
  }

  // An empty stored block brings the stream to the end of a byte.
  PutSymbol (END_OF_BLOCK);
  PutBits (STORED_BLOCK, 3);
  PutBits (0, -mBitCount % 8);
  PutBits (0, 16);
  PutBits (0xFFFF, 16);
  *Adler = High << 16 | Low;

  PutBigEndian (Output, (uint32_t)(mOutput - Output) - 8);
  PutBigEndian (Output + 4, IDAT);
  PutBigEndian (mOutput, CrcOf (Output + 4, mOutput));
  return (uint32_t)(mOutput - Output) + 4;
}
