// Devices are looked up at each use: a pointer kept to one that is then unplugged would dangle.
#include "Rowcall.h"

UINTN
FindHandles (EFI_GUID *Protocol, EFI_HANDLE Handles[MOST_HANDLES])
{
  UINTN Bytes = MOST_HANDLES * sizeof (EFI_HANDLE);

  if (EFI_ERROR (gBS->LocateHandle (ByProtocol, Protocol, NULL, &Bytes, Handles))) {
    return 0;
  }

  return Bytes / sizeof (EFI_HANDLE);
}

VOID *
ProtocolOf (EFI_HANDLE Handle, EFI_GUID *Protocol)
{
  VOID *Interface;

  return EFI_ERROR (gBS->HandleProtocol (Handle, Protocol, &Interface)) ? NULL : Interface;
}
