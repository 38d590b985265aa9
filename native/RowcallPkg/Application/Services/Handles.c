// Devices are looked up at each use: a pointer kept to one that is then unplugged would dangle.
#include "Rowcall.h"

UINTN
FindHandles (EFI_GUID *Protocol, EFI_HANDLE Handles[MOST_HANDLES])
{
  UINTN      Bytes  = MOST_HANDLES * sizeof (EFI_HANDLE);
  EFI_STATUS Status = gBS->LocateHandle (ByProtocol, Protocol, NULL, &Bytes, Handles);

  if (Status != EFI_BUFFER_TOO_SMALL) {
    return EFI_ERROR (Status) ? 0 : Bytes / sizeof (EFI_HANDLE);
  }

  // A buffer that is too small need not have been filled at all.
  EFI_HANDLE *All;
  UINTN      Count;
  if (EFI_ERROR (gBS->LocateHandleBuffer (ByProtocol, Protocol, NULL, &Count, &All))) {
    return 0;
  }

  Count = MIN (Count, MOST_HANDLES);
  CopyMem (Handles, All, Count * sizeof (EFI_HANDLE));
  gBS->FreePool (All);
  return Count;
}

VOID *
ProtocolOf (EFI_HANDLE Handle, EFI_GUID *Protocol)
{
  VOID *Interface;

  return EFI_ERROR (gBS->HandleProtocol (Handle, Protocol, &Interface)) ? NULL : Interface;
}
