// Finds sound memory for the script, moves in, and runs it.
#include "Host.h"

#define HEAP_BYTES   (9 * SIZE_1MB)
#define STACK_BYTES  SIZE_2MB

// Lower codes are reserved for the firmware.
#define WATCHDOG_CODE  0x10000

STATIC BASE_LIBRARY_JUMP_BUFFER mFirmwareStack;

STATIC VOID EFIAPI
RunOnOwnStack (VOID *Heap, VOID *Unused)
{
  RunScript (Heap, HEAP_BYTES);
  LongJump (&mFirmwareStack, 1);
}

EFI_STATUS EFIAPI
RowcallMain (EFI_HANDLE ImageHandle, EFI_SYSTEM_TABLE *SystemTable)
{
  // Or the firmware resets the machine after five minutes.
  gBS->SetWatchdogTimer (0, WATCHDOG_CODE, 0, NULL);

  OpenOwnFolder ();
  CatchExceptions ();
  CalibrateClock ();
  EnableVectorState ();

  UINT8 *Stack = EFI_ERROR (PrepareEngine ()) ? NULL : AllocateTestedPages (STACK_BYTES);
  UINT8 *Heap  = Stack == NULL ? NULL : AllocateTestedPages (HEAP_BYTES);
  if (Heap == NULL) {
    Fatal ("there is too little free memory to run in");
  }

  // The firmware promises only 128 KiB of stack.
  if (SetJump (&mFirmwareStack) == 0) {
    SwitchStack (RunOnOwnStack, Heap, NULL, Stack + STACK_BYTES);
  }

  if (EFI_ERROR (StopWorkers ())) {
    Fatal ("a CPU did not stop, so it is not safe to return to the firmware");
  }

  // The firmware unloads this image, and must keep no pointer into it.
  ReleaseExceptions ();
  HostReleaseMachineChecks (NULL);
  HostEndUpload (NULL);
  CloseOwnFolder ();
  FreeOwnPages ();
  return ExitStatus ();
}
