// The end of a program that cannot go on. It needs neither the heap nor the script.
#include "Rowcall.h"

#include <wasm-rt.h>

#define MESSAGE_BYTES  1024

STATIC CHAR8 mCause[MESSAGE_BYTES];

STATIC VOID
Show (VOID)
{
  if (gST->ConOut != NULL) {
    gST->ConOut->SetAttribute (gST->ConOut, EFI_TEXT_ATTR (EFI_WHITE, EFI_BLACK));
    gST->ConOut->ClearScreen (gST->ConOut);
  }

  PrintText ("Rowcall cannot go on: ");
  PrintText (mCause);
  PrintText ("\n\nThe test is incomplete. Faulty memory can cause this. Press a key to restart.\n");
}

// If this boot has logged nothing, a replay must not take the line for the end of the boot before.
STATIC VOID
Log (VOID)
{
  STATIC CHAR8 Line[MESSAGE_BYTES + 64];
  EFI_TIME     Now;

  if (EFI_ERROR (gRT->GetTime (&Now, NULL))) {
    Now = (EFI_TIME){ .Year = 1970, .Month = 1, .Day = 1 };
  }

  UINTN Length = AsciiSPrint (
                   Line,
                   sizeof Line,
                   "%04u-%02u-%02u %02u:%02u:%02u - Rowcall cannot %a: ",
                   Now.Year,
                   Now.Month,
                   Now.Day,
                   Now.Hour,
                   Now.Minute,
                   Now.Second,
                   HasFlushedFile () ? "go on" : "start"
                   );

  // The log is ASCII, and each of its lines starts with a time.
  for (CONST CHAR8 *Message = mCause; *Message != 0; Message++) {
    Line[Length++] = *Message >= ' ' && *Message <= '~' ? *Message : ' ';
  }

  CopyMem (Line + Length, "\r\n", sizeof "\r\n");
  AppendToFile (L"MemTest86.log", Line);
}

// A restart without a key would wipe the message, and an unattended machine would loop. Nor can we
// return: the firmware would be left without the memory that the script has claimed.
STATIC VOID
Restart (VOID)
{
  AwaitKey ();
  gRT->ResetSystem (EfiResetCold, EFI_ABORTED, 0, NULL);
}

// An exception may have come with interrupts masked or inside the firmware. Disks and keyboards
// need the lowest priority level, and its timer.
STATIC VOID
LowerPriority (VOID)
{
  gBS->RaiseTPL (TPL_HIGH_LEVEL);
  gBS->RestoreTPL (TPL_APPLICATION);
  EnableInterrupts ();
}

// A step that faults comes back here. The first cause stands, and the next step has its turn.
_Noreturn VOID EFIAPI
Fatal (CONST CHAR8 *Format, ...)
{
  STATIC VOID (*CONST Steps[])(VOID) = { DismissWorkers, Show, Log, Restart };
  STATIC UINTN StepsBegun;
  VA_LIST      Values;

  if (StepsBegun == 0) {
    VA_START (Values, Format);
    AsciiVSPrint (mCause, sizeof mCause, Format, Values);
    VA_END (Values);
  }

  while (StepsBegun < ARRAY_SIZE (Steps)) {
    UINTN Step = StepsBegun++;
    LowerPriority ();
    Steps[Step]();
  }

  HaltForEver ();
}

_Noreturn VOID
wasm_rt_trap (wasm_rt_trap_t Trap)
{
  STATIC CONST CHAR8 *CONST Causes[] = {
    [WASM_RT_TRAP_OOB]                = "an access outside the heap",
    [WASM_RT_TRAP_INT_OVERFLOW]       = "an integer overflow",
    [WASM_RT_TRAP_DIV_BY_ZERO]        = "a division by zero",
    [WASM_RT_TRAP_INVALID_CONVERSION] = "an invalid conversion",
    [WASM_RT_TRAP_UNREACHABLE]        = "a failed internal check",
    [WASM_RT_TRAP_CALL_INDIRECT]      = "a call through a bad pointer",
    [WASM_RT_TRAP_EXHAUSTION]         = "a full stack",
  };

  Fatal ("the interpreter stopped at %a", Causes[Trap]);
}
