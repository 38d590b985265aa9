// The firmware's serial terminals alone. Its console would also write over the graphics.
#include "Host.h"

#include <Protocol/DevicePath.h>

STATIC BOOLEAN
IsOnSerialLine (EFI_HANDLE Handle)
{
  EFI_DEVICE_PATH_PROTOCOL *Node = ProtocolOf (Handle, &gEfiDevicePathProtocolGuid);

  while (Node != NULL && Node->Type != END_DEVICE_PATH_TYPE) {
    UINT16 Bytes = ReadUnaligned16 ((UINT16 *)Node->Length);
    if ((Node->Type == MESSAGING_DEVICE_PATH) && (Node->SubType == MSG_UART_DP)) {
      return TRUE;
    }

    Node = Bytes < sizeof *Node ? NULL : (VOID *)((UINT8 *)Node + Bytes);
  }

  return FALSE;
}

STATIC UINTN
FindTerminals (EFI_SIMPLE_TEXT_OUTPUT_PROTOCOL *Terminals[MOST_HANDLES])
{
  EFI_HANDLE Handles[MOST_HANDLES];
  UINTN      Count = FindHandles (&gEfiSimpleTextOutProtocolGuid, Handles);
  UINTN      Found = 0;

  for (UINTN Index = 0; Index < Count; Index++) {
    if (IsOnSerialLine (Handles[Index])) {
      Terminals[Found++] = ProtocolOf (Handles[Index], &gEfiSimpleTextOutProtocolGuid);
    }
  }

  return Found;
}

INT64
HostCountTerminals (CONST HOST_CALL *Call)
{
  EFI_SIMPLE_TEXT_OUTPUT_PROTOCOL *Terminals[MOST_HANDLES];

  return FindTerminals (Terminals);
}

INT64
HostClearTerminals (CONST HOST_CALL *Call)
{
  EFI_SIMPLE_TEXT_OUTPUT_PROTOCOL *Terminals[MOST_HANDLES];

  for (UINTN Left = FindTerminals (Terminals); Left > 0; Left--) {
    ClearOutput (Terminals[Left - 1], Call);
  }

  return 0;
}

INT64
HostWriteTerminals (CONST HOST_CALL *Call)
{
  EFI_SIMPLE_TEXT_OUTPUT_PROTOCOL *Terminals[MOST_HANDLES];

  for (UINTN Left = FindTerminals (Terminals); Left > 0; Left--) {
    WriteOutput (Terminals[Left - 1], Call);
  }

  return 0;
}
