// Mice, tablets and touch screens. Each call gives the news of the first device that has any.
#include "Host.h"

#include <Protocol/AbsolutePointer.h>
#include <Protocol/SimplePointer.h>

// The console's handle comes last: it takes the news of all the others, and EDK2's drops the wheel.
STATIC UINTN
FindPointers (EFI_GUID *Protocol, EFI_HANDLE Handles[MOST_HANDLES])
{
  UINTN Count = FindHandles (Protocol, Handles);

  for (UINTN Index = 0; Index + 1 < Count; Index++) {
    if (Handles[Index] == gST->ConsoleInHandle) {
      Handles[Index]     = Handles[Count - 1];
      Handles[Count - 1] = gST->ConsoleInHandle;
    }
  }

  return Count;
}

INT64
HostReadSimplePointer (CONST HOST_CALL *Call)
{
  EFI_HANDLE Handles[MOST_HANDLES];
  UINTN      Count = FindPointers (&gEfiSimplePointerProtocolGuid, Handles);

  for (UINTN Index = 0; Index < Count; Index++) {
    EFI_SIMPLE_POINTER_PROTOCOL *Device = ProtocolOf (Handles[Index], &gEfiSimplePointerProtocolGuid);
    EFI_SIMPLE_POINTER_STATE    State;
    if ((Device != NULL) && !EFI_ERROR (Device->GetState (Device, &State))) {
      CopyMem (BytesArgument (Call, 0, sizeof State, NULL), &State, sizeof State);
      CopyMem (BytesArgument (Call, 1, sizeof *Device->Mode, NULL), Device->Mode, sizeof *Device->Mode);
      return 0;
    }
  }

  return HostResult (EFI_NOT_READY, 0);
}

INT64
HostReadAbsolutePointer (CONST HOST_CALL *Call)
{
  EFI_HANDLE Handles[MOST_HANDLES];
  UINTN      Count = FindPointers (&gEfiAbsolutePointerProtocolGuid, Handles);

  for (UINTN Index = 0; Index < Count; Index++) {
    EFI_ABSOLUTE_POINTER_PROTOCOL *Device = ProtocolOf (Handles[Index], &gEfiAbsolutePointerProtocolGuid);
    EFI_ABSOLUTE_POINTER_STATE    State;
    if ((Device != NULL) && !EFI_ERROR (Device->GetState (Device, &State))) {
      CopyMem (BytesArgument (Call, 0, sizeof State, NULL), &State, sizeof State);
      CopyMem (BytesArgument (Call, 1, sizeof *Device->Mode, NULL), Device->Mode, sizeof *Device->Mode);
      return 0;
    }
  }

  return HostResult (EFI_NOT_READY, 0);
}
