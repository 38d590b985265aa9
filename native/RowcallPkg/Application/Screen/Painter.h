// Turns a draw list into pixels, and pixels into a PNG's data. It needs no firmware, so the specs
// run the same code as WebAssembly. effects/screen/draw-list.ts describes the list.
#pragma once

#include <stdint.h>

// The most that one call paints. A whole screen would take up to 32 MiB from the test.
#define TILE_PIXELS  32768

#define DRAW_LIST_UNITS  16384

// A pixel costs at most 27 bits, a row 8 more, and the ends of the block a few bytes.
#define DEFLATED_TILE_BYTES  (TILE_PIXELS * 5)

typedef struct {
  int32_t Left, Top, Width, Height;
} AREA;

// As native/build/font/encode.ts writes it: the glyphs by rising key, and then their points.
typedef struct {
  uint32_t Key;
  uint32_t FirstPoint;
  uint16_t PointCount;
  uint16_t Cells;
} GLYPH;

typedef struct {
  uint32_t GlyphCount;
  GLYPH    Glyphs[];
} FONT;

// Gives the area's pixels as 0x00RRGGBB, valid until the next call.
uint32_t *PaintTile (const FONT *Font, const uint16_t *List, uint32_t Units, const AREA *Area);

// Writes the rows as one chunk of a PNG, updates their Adler-32, and gives the size.
uint32_t DeflateTile (const uint32_t *Pixels, const AREA *Area, uint32_t *Adler, uint8_t *Output);
