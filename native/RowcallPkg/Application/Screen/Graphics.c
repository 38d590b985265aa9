// The screen as pixels, in the mode that the firmware chose. Blt works with every pixel format.
#include "Host.h"
#include "Painter.h"

#include <Protocol/GraphicsOutput.h>

STATIC EFI_GRAPHICS_OUTPUT_PROTOCOL *
FindScreen (VOID)
{
  EFI_GUID   *Guid = &gEfiGraphicsOutputProtocolGuid;
  EFI_HANDLE Handles[MOST_HANDLES];
  UINTN      Count = FindHandles (Guid, Handles);

  for (UINTN Index = 0; Index < Count; Index++) {
    // The console's own handle reaches every monitor, but may be there without one.
    if (ProtocolOf (Handles[Index], &gEfiDevicePathProtocolGuid) != NULL) {
      VOID *Every = ProtocolOf (gST->ConsoleOutHandle, Guid);
      return Every != NULL ? Every : ProtocolOf (Handles[Index], Guid);
    }
  }

  return NULL;
}

INT64
HostReadScreenSize (CONST HOST_CALL *Call)
{
  EFI_GRAPHICS_OUTPUT_PROTOCOL *Screen = FindScreen ();

  if ((Screen == NULL) || (Screen->Mode == NULL) || (Screen->Mode->Info == NULL)) {
    return HostResult (EFI_UNSUPPORTED, 0);
  }

  return Screen->Mode->Info->HorizontalResolution << 16 | Screen->Mode->Info->VerticalResolution;
}

// The first five arguments are an area and a draw list.
STATIC UINT32 *
PaintArguments (CONST HOST_CALL *Call, AREA *Area)
{
  STATIC CHAR16 List[DRAW_LIST_UNITS];
  UINT32        FontBytes;
  CONST FONT    *Font = FindOwnSection (".font", &FontBytes);

  *Area = (AREA){
    (UINT16)NumberArgument (Call, 0),
    (UINT16)NumberArgument (Call, 1),
    (UINT16)NumberArgument (Call, 2),
    (UINT16)NumberArgument (Call, 3)
  };
  if ((Font == NULL) || ((UINT32)Area->Width * Area->Height > TILE_PIXELS)) {
    Fatal ("firmware.%a has no font, or too large an area", Call->Name);
  }

  return PaintTile (Font, List, (UINT32)CopyTextArgument (Call, 4, List, DRAW_LIST_UNITS), Area);
}

INT64
HostPaintTile (CONST HOST_CALL *Call)
{
  AREA                         Area;
  VOID                         *Pixels = PaintArguments (Call, &Area);
  EFI_GRAPHICS_OUTPUT_PROTOCOL *Screen = FindScreen ();

  if (Screen == NULL) {
    return HostResult (EFI_UNSUPPORTED, 0);
  }

  return HostResult (
           Screen->Blt (Screen, Pixels, EfiBltBufferToVideo, 0, 0, Area.Left, Area.Top, Area.Width, Area.Height, 0),
           0
           );
}

INT64
HostDeflateTile (CONST HOST_CALL *Call)
{
  AREA   Area;
  UINT32 *Pixels = PaintArguments (Call, &Area);
  UINT32 *Adler  = BytesArgument (Call, 5, sizeof (UINT32), NULL);

  return DeflateTile (Pixels, &Area, Adler, BytesArgument (Call, 6, DEFLATED_TILE_BYTES, NULL));
}
