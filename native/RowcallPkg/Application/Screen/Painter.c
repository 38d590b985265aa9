// Whole numbers only: the firmware's interrupt handlers need not save floating-point registers.
#include "Painter.h"

#define LESSER(A, B)   ((A) < (B) ? (A) : (B))
#define GREATER(A, B)  ((A) > (B) ? (A) : (B))

#define OPAQUE  256

// Positions within a pixel: across, and the scan lines that sample it downwards.
#define FINE        256
#define SCAN_LINES  8
#define SCAN_STEP   (FINE / SCAN_LINES)

#define FONT_UNITS_PER_CELL  576
#define BOLD_KEY             0x10000
#define REPLACEMENT_KEY      0xFFFD
#define NEW_CONTOUR          INT16_MIN

enum { BOXES = 1, TEXT, LINE };

typedef struct {
  int16_t  Kind, Left, Top, Width, Height, Radius, Count, Pitch;
  uint16_t Red, GreenBlue;
} BOXES_SHAPE;

typedef struct {
  int16_t  Kind, Left, Baseline, CellWidth, IsBold;
  uint16_t Red, GreenBlue, Length, Characters[];
} TEXT_SHAPE;

typedef struct {
  int16_t  Kind, FromX, FromY, ToX, ToY, Length, Thickness;
  uint16_t Red, GreenBlue;
} LINE_SHAPE;

typedef struct {
  int16_t X, Y;
} POINT;

static AREA     mTile;
static uint32_t mPixels[TILE_PIXELS];

// For the glyph in hand: how much more of each pixel is covered than of the one to its left.
static int16_t mSteps[TILE_PIXELS];

static AREA
WithinTile (int32_t Left, int32_t Top, int32_t Right, int32_t Bottom)
{
  Left = GREATER (Left, mTile.Left);
  Top  = GREATER (Top, mTile.Top);
  return (AREA){
    Left,
    Top,
    LESSER (Right, mTile.Left + mTile.Width) - Left,
    LESSER (Bottom, mTile.Top + mTile.Height) - Top
  };
}

static uint32_t *
PixelAt (int32_t X, int32_t Y)
{
  return &mPixels[(Y - mTile.Top) * mTile.Width + X - mTile.Left];
}

// Most pixels are painted here, and EDK2 compiles for size.
static void
Fill (uint32_t *Row, int32_t Count, uint32_t Colour)
{
  for ( ; Count >= 4; Count -= 4, Row += 4) {
    Row[0] = Row[1] = Row[2] = Row[3] = Colour;
  }

  while (Count > 0) {
    Row[--Count] = Colour;
  }
}

static void
Blend (uint32_t *Pixel, uint32_t Colour, uint32_t Cover)
{
  uint32_t RedBlue = (Colour & 0xFF00FF) * Cover + (*Pixel & 0xFF00FF) * (OPAQUE - Cover);
  uint32_t Green   = (Colour & 0x00FF00) * Cover + (*Pixel & 0x00FF00) * (OPAQUE - Cover);

  *Pixel = (RedBlue / OPAQUE & 0xFF00FF) | (Green / OPAQUE & 0x00FF00);
}

// In half pixels: how far a pixel's centre lies beyond the straight part of a side.
static int32_t
IntoCorner (int32_t Offset, int32_t Length, int32_t Radius)
{
  return 2 * (Radius - LESSER (Offset, Length - 1 - Offset)) - 1;
}

static void
PaintBox (const BOXES_SHAPE *Box, int32_t Left)
{
  AREA     Area   = WithinTile (Left, Box->Top, Left + Box->Width, Box->Top + Box->Height);
  uint32_t Colour = (uint32_t)Box->Red << 16 | Box->GreenBlue;
  int32_t  Radius = Box->Radius;

  for (int32_t Y = Area.Top; Area.Width > 0 && Y < Area.Top + Area.Height; Y++) {
    uint32_t *Row = PixelAt (Area.Left, Y);
    int32_t  Down = IntoCorner (Y - Box->Top, Box->Height, Radius);
    if (Down <= 0) {
      Fill (Row, Area.Width, Colour);
      continue;
    }

    for (int32_t X = 0; X < Area.Width; X++) {
      int32_t Across = IntoCorner (Area.Left + X - Left, Box->Width, Radius);
      if (Across <= 0) {
        Row[X] = Colour;
        continue;
      }

      // Near a circle's edge, the distance to it is (r^2 - d^2) / 2r.
      int32_t Inside = (4 * Radius * Radius - Across * Across - Down * Down) * OPAQUE / (8 * Radius);
      Blend (&Row[X], Colour, GREATER (0, LESSER (OPAQUE, OPAQUE / 2 + Inside)));
    }
  }
}

static void
PaintLine (const LINE_SHAPE *Line)
{
  int32_t  Top    = LESSER (Line->FromY, Line->ToY) - Line->Thickness;
  AREA     Area   = WithinTile (Line->FromX, Top, Line->ToX, GREATER (Line->FromY, Line->ToY) + Line->Thickness);
  uint32_t Colour = (uint32_t)Line->Red << 16 | Line->GreenBlue;

  for (int32_t Y = Area.Top; Y < Area.Top + Area.Height; Y++) {
    for (int32_t X = Area.Left; X < Area.Left + Area.Width; X++) {
      // The distance of the pixel's centre from the line, in half pixels, times the length.
      int32_t Cross  = (2 * (X - Line->FromX) + 1) * (Line->ToY - Line->FromY) - (2 * (Y - Line->FromY) + 1) * (Line->ToX - Line->FromX);
      int32_t Inside = (Line->Thickness + 1) * Line->Length - GREATER (Cross, -Cross);
      if (Inside > 0) {
        Blend (PixelAt (X, Y), Colour, LESSER (OPAQUE, Inside * (OPAQUE / 2) / Line->Length));
      }
    }
  }
}

// The ends are in fine units from the area's corner.
static void
AddEdge (const AREA *Area, int32_t FromX, int32_t FromY, int32_t ToX, int32_t ToY)
{
  int32_t Sign   = ToY > FromY ? 1 : -1;
  int32_t Top    = GREATER (0, LESSER (FromY, ToY));
  int32_t Bottom = LESSER (Area->Height * FINE, GREATER (FromY, ToY));
  int32_t First  = (Top + SCAN_STEP / 2 - 1) / SCAN_STEP * SCAN_STEP + SCAN_STEP / 2;

  for (int32_t Y = First; Y < Bottom; Y += SCAN_STEP) {
    int32_t X      = GREATER (0, FromX + (ToX - FromX) * (Y - FromY) / (ToY - FromY));
    int32_t Column = X / FINE;
    int16_t *Row   = &mSteps[Y / FINE * Area->Width];
    if (Column < Area->Width) {
      Row[Column] += Sign * (FINE - X % FINE);
    }

    if (Column + 1 < Area->Width) {
      Row[Column + 1] += Sign * (X % FINE);
    }
  }
}

static void
PaintGlyph (const FONT *Font, const GLYPH *Glyph, const TEXT_SHAPE *Text, int32_t Left)
{
  const POINT *Point = (const POINT *)&Font->Glyphs[Font->GlyphCount] + Glyph->FirstPoint;
  int32_t     Cell   = Text->CellWidth;
  AREA        Area   = WithinTile (Left, Text->Baseline - 2 * Cell, Left + Glyph->Cells * Cell, Text->Baseline + Cell);
  int32_t     LastX  = 0;
  int32_t     LastY  = 0;

  if ((Glyph->PointCount == 0) || (Area.Width <= 0) || (Area.Height <= 0)) {
    return;
  }

  for (uint32_t Index = 1; Index < Glyph->PointCount; Index++) {
    int32_t X = (Left - Area.Left) * FINE + Point[Index].X * Cell * FINE / FONT_UNITS_PER_CELL;
    int32_t Y = (Text->Baseline - Area.Top) * FINE + Point[Index].Y * Cell * FINE / FONT_UNITS_PER_CELL;
    if ((Point[Index].X != NEW_CONTOUR) && (Point[Index - 1].X != NEW_CONTOUR)) {
      AddEdge (&Area, LastX, LastY, X, Y);
    }

    LastX = X;
    LastY = Y;
  }

  uint32_t Colour = (uint32_t)Text->Red << 16 | Text->GreenBlue;
  int16_t  *Step  = mSteps;
  for (int32_t Y = 0; Y < Area.Height; Y++) {
    uint32_t *Row = PixelAt (Area.Left, Area.Top + Y);
    int32_t  Sum  = 0;
    for (int32_t X = 0; X < Area.Width; X++) {
      Sum    += *Step;
      *Step++ = 0;
      if (Sum != 0) {
        Blend (&Row[X], Colour, LESSER (OPAQUE, GREATER (Sum, -Sum) / SCAN_LINES));
      }
    }
  }
}

static const GLYPH *
FindGlyph (const FONT *Font, uint32_t Key)
{
  uint32_t Low  = 0;
  uint32_t High = Font->GlyphCount;

  while (High - Low > 1) {
    uint32_t Middle = (Low + High) / 2;
    *(Font->Glyphs[Middle].Key <= Key ? &Low : &High) = Middle;
  }

  if ((Font->Glyphs[Low].Key == Key) || (Key == REPLACEMENT_KEY)) {
    return &Font->Glyphs[Low];
  }

  return FindGlyph (Font, Key >= BOLD_KEY ? Key - BOLD_KEY : REPLACEMENT_KEY);
}

static void
PaintText (const FONT *Font, const TEXT_SHAPE *Text)
{
  int32_t Left = Text->Left;

  for (uint32_t Index = 0; Index < Text->Length && Left < mTile.Left + mTile.Width; Index++) {
    const GLYPH *Glyph = FindGlyph (Font, Text->Characters[Index] + (Text->IsBold ? BOLD_KEY : 0));
    PaintGlyph (Font, Glyph, Text, Left);
    Left += Glyph->Cells * Text->CellWidth;
  }
}

uint32_t *
PaintTile (const FONT *Font, const uint16_t *List, uint32_t Units, const AREA *Area)
{
  mTile = *Area;
  for (const uint16_t *End = List + Units; List < End; ) {
    const BOXES_SHAPE *Boxes = (const void *)List;
    const TEXT_SHAPE  *Text  = (const void *)List;
    if ((*List == BOXES) && ((const uint16_t *)(Boxes + 1) <= End)) {
      for (int32_t Index = 0; Index < Boxes->Count; Index++) {
        PaintBox (Boxes, Boxes->Left + Index * Boxes->Pitch);
      }

      List = (const uint16_t *)(Boxes + 1);
    } else if ((*List == TEXT) && (Text->Characters <= End) && (Text->Characters + Text->Length <= End)) {
      PaintText (Font, Text);
      List = Text->Characters + Text->Length;
    } else if ((*List == LINE) && (List + sizeof (LINE_SHAPE) / sizeof *List <= End)) {
      PaintLine ((const void *)List);
      List += sizeof (LINE_SHAPE) / sizeof *List;
    } else {
      break;
    }
  }

  return mPixels;
}
