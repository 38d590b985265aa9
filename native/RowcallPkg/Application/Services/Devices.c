// Ports, PCI configuration space, memory-mapped registers and the firmware's tables.
#include "Host.h"

#define PCI_ADDRESS_PORT  0xCF8
#define PCI_DATA_PORT     0xCFC

STATIC UINT32
ReadPort (UINT16 Port, UINT64 Bytes)
{
  UINT32 Value = 0;

  switch (Bytes) {
    case 1: __asm__ volatile ("inb %1, %b0" : "+a" (Value) : "d" (Port)); break;
    case 2: __asm__ volatile ("inw %1, %w0" : "+a" (Value) : "d" (Port)); break;
    case 4: __asm__ volatile ("inl %1, %0" : "+a" (Value) : "d" (Port)); break;
  }

  return Value;
}

STATIC VOID
WritePort (UINT16 Port, UINT64 Bytes, UINT32 Value)
{
  switch (Bytes) {
    case 1: __asm__ volatile ("outb %b0, %1" :: "a" (Value), "d" (Port)); break;
    case 2: __asm__ volatile ("outw %w0, %1" :: "a" (Value), "d" (Port)); break;
    case 4: __asm__ volatile ("outl %0, %1" :: "a" (Value), "d" (Port)); break;
  }
}

INT64
HostReadPort (CONST HOST_CALL *Call)
{
  return ReadPort ((UINT16)NumberArgument (Call, 0), NumberArgument (Call, 1));
}

INT64
HostWritePort (CONST HOST_CALL *Call)
{
  WritePort ((UINT16)NumberArgument (Call, 0), NumberArgument (Call, 1), (UINT32)NumberArgument (Call, 2));
  return 0;
}

// The firmware's timer handlers use the same two ports, so none may run between the two accesses.
STATIC UINT32
AccessPci (CONST HOST_CALL *Call, OPTIONAL CONST UINT32 *Written)
{
  UINT32  Address               = (UINT32)NumberArgument (Call, 0);
  UINT64  Bytes                 = NumberArgument (Call, 1);
  UINT16  Port                  = PCI_DATA_PORT + (Address & 3);
  UINT32  Value                 = 0;
  BOOLEAN InterruptsWereEnabled = SaveAndDisableInterrupts ();

  WritePort (PCI_ADDRESS_PORT, 4, BIT31 | (Address & ~3u));
  if (Written == NULL) {
    Value = ReadPort (Port, Bytes);
  } else {
    WritePort (Port, Bytes, *Written);
  }

  SetInterruptState (InterruptsWereEnabled);
  return Value;
}

INT64
HostReadPci (CONST HOST_CALL *Call)
{
  return AccessPci (Call, NULL);
}

INT64
HostWritePci (CONST HOST_CALL *Call)
{
  return AccessPci (Call, &(UINT32){ (UINT32)NumberArgument (Call, 2) });
}

STATIC INT64
MoveOnce (volatile VOID *To, CONST volatile VOID *From, UINT64 Bytes)
{
  switch (Bytes) {
    case 1: *(volatile UINT8 *)To = *(CONST volatile UINT8 *)From; break;
    case 2: *(volatile UINT16 *)To = *(CONST volatile UINT16 *)From; break;
    case 4: *(volatile UINT32 *)To = *(CONST volatile UINT32 *)From; break;
    case 8: *(volatile UINT64 *)To = *(CONST volatile UINT64 *)From; break;
  }

  return 0;
}

INT64
HostReadRegister (CONST HOST_CALL *Call)
{
  return MoveOnce (BytesArgument (Call, 2, sizeof (UINT64), NULL), POINTER_ARGUMENT (Call, 0), NumberArgument (Call, 1));
}

INT64
HostWriteRegister (CONST HOST_CALL *Call)
{
  return MoveOnce (POINTER_ARGUMENT (Call, 0), BytesArgument (Call, 2, sizeof (UINT64), NULL), NumberArgument (Call, 1));
}

INT64
HostFindTable (CONST HOST_CALL *Call)
{
  CONST EFI_GUID *Guid = BytesArgument (Call, 0, sizeof (EFI_GUID), NULL);

  for (UINTN Index = 0; Index < gST->NumberOfTableEntries; Index++) {
    if (CompareGuid (&gST->ConfigurationTable[Index].VendorGuid, Guid)) {
      return (UINTN)gST->ConfigurationTable[Index].VendorTable;
    }
  }

  return HostResult (EFI_NOT_FOUND, 0);
}
