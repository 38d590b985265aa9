// The end of a program that cannot go on. It needs neither the heap nor the script.
#include "Rowcall.h"

#include <wasm-rt.h>

#define MESSAGE_BYTES  1024

STATIC VOID
Log (CONST CHAR8 *Message)
{
  STATIC CHAR8 Line[MESSAGE_BYTES + 64];
  EFI_TIME     Now;

  if (EFI_ERROR (gRT->GetTime (&Now, NULL))) {
    Now = (EFI_TIME){ .Year = 1970, .Month = 1, .Day = 1 };
  }

  UINTN Length = AsciiSPrint (
                   Line,
                   sizeof Line,
                   "%04u-%02u-%02u %02u:%02u:%02u - ",
                   Now.Year,
                   Now.Month,
                   Now.Day,
                   Now.Hour,
                   Now.Minute,
                   Now.Second
                   );

  // The log is ASCII, and each of its lines starts with a time.
  for ( ; *Message != 0; Message++) {
    Line[Length++] = *Message >= ' ' && *Message <= '~' ? *Message : ' ';
  }

  CopyMem (Line + Length, "\r\n", sizeof "\r\n");
  AppendToFile (L"MemTest86.log", Line);
}

_Noreturn VOID EFIAPI
Fatal (CONST CHAR8 *Format, ...)
{
  STATIC CHAR8 Message[MESSAGE_BYTES];
  VA_LIST      Values;
  UINTN        Length = AsciiSPrint (Message, sizeof Message, "Rowcall cannot go on: ");

  VA_START (Values, Format);
  AsciiVSPrint (Message + Length, sizeof Message - Length, Format, Values);
  VA_END (Values);

  if (gST->ConOut != NULL) {
    gST->ConOut->SetAttribute (gST->ConOut, EFI_TEXT_ATTR (EFI_WHITE, EFI_BLACK));
    gST->ConOut->ClearScreen (gST->ConOut);
  }

  PrintText (Message);
  Log (Message);
  StopWorkers ();

  // A restart without a key would wipe the message, and an unattended machine would loop. Nor can
  // we return: the firmware would be left without the memory that the script has claimed.
  PrintText ("\nThe test is incomplete. Faulty memory can cause this. Press a key to restart.\n");
  AwaitKey ();
  gRT->ResetSystem (EfiResetCold, EFI_ABORTED, 0, NULL);
  for ( ; ;) {
    __asm__ volatile ("hlt");
  }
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
