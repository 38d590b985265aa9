// The text screen and the keyboard. A headless machine may have neither.
#include "Host.h"

#define NO_DEVICE  HostResult (EFI_UNSUPPORTED, 0)

STATIC VOID
PrintWideText (CHAR16 *Text)
{
  if (gST->ConOut != NULL) {
    gST->ConOut->OutputString (gST->ConOut, Text);
  }
}

VOID
PrintText (CONST CHAR8 *Text)
{
  for ( ; *Text != 0; Text++) {
    PrintWideText (*Text == '\n' ? L"\r\n" : (CHAR16[]){ *Text, 0 });
  }
}

// Never returns without a keyboard.
VOID
AwaitKey (VOID)
{
  EFI_INPUT_KEY Key;

  if (gST->ConIn != NULL) {
    gST->ConIn->Reset (gST->ConIn, FALSE);
  }

  while (gST->ConIn == NULL || EFI_ERROR (gST->ConIn->ReadKeyStroke (gST->ConIn, &Key))) {
    __asm__ volatile ("hlt");
  }
}

INT64
HostPrint (CONST HOST_CALL *Call)
{
  for (UINT32 Index = 0; Index < Call->ArgumentCount; Index++) {
    PrintText (Index == 0 ? "" : " ");
    PrintWideText (TextArgument (Call, Index));
  }

  PrintText ("\n");
  return 0;
}

INT64
HostReadKey (CONST HOST_CALL *Call)
{
  EFI_INPUT_KEY Key = { 0, 0 };

  if (gST->ConIn == NULL) {
    return NO_DEVICE;
  }

  EFI_STATUS Status = gST->ConIn->ReadKeyStroke (gST->ConIn, &Key);
  return HostResult (Status, (UINT32)Key.ScanCode << 16 | Key.UnicodeChar);
}

INT64
HostReadConsoleSize (CONST HOST_CALL *Call)
{
  UINTN Columns = 0;
  UINTN Rows    = 0;

  if (gST->ConOut == NULL) {
    return NO_DEVICE;
  }

  EFI_STATUS Status = gST->ConOut->QueryMode (gST->ConOut, gST->ConOut->Mode->Mode, &Columns, &Rows);
  return HostResult (Status, Columns << 16 | Rows);
}

INT64
HostShowCursor (CONST HOST_CALL *Call)
{
  if (gST->ConOut == NULL) {
    return NO_DEVICE;
  }

  return HostResult (gST->ConOut->EnableCursor (gST->ConOut, NumberArgument (Call, 0) != 0), 0);
}

INT64
HostReadConsoleMode (CONST HOST_CALL *Call)
{
  return gST->ConOut == NULL ? NO_DEVICE : gST->ConOut->Mode->Mode;
}

INT64
HostSetConsoleMode (CONST HOST_CALL *Call)
{
  if (gST->ConOut == NULL) {
    return NO_DEVICE;
  }

  return HostResult (gST->ConOut->SetMode (gST->ConOut, NumberArgument (Call, 0)), 0);
}

INT64
ClearOutput (EFI_SIMPLE_TEXT_OUTPUT_PROTOCOL *Output, CONST HOST_CALL *Call)
{
  if (Output == NULL) {
    return NO_DEVICE;
  }

  Output->SetAttribute (Output, NumberArgument (Call, 0));
  return HostResult (Output->ClearScreen (Output), 0);
}

INT64
WriteOutput (EFI_SIMPLE_TEXT_OUTPUT_PROTOCOL *Output, CONST HOST_CALL *Call)
{
  if (Output == NULL) {
    return NO_DEVICE;
  }

  Output->SetAttribute (Output, NumberArgument (Call, 2));
  EFI_STATUS Status = Output->SetCursorPosition (Output, NumberArgument (Call, 0), NumberArgument (Call, 1));
  if (!EFI_ERROR (Status)) {
    Status = Output->OutputString (Output, TextArgument (Call, 3));
  }

  return HostResult (Status, 0);
}

INT64
HostClearConsole (CONST HOST_CALL *Call)
{
  return ClearOutput (gST->ConOut, Call);
}

INT64
HostWriteConsole (CONST HOST_CALL *Call)
{
  return WriteOutput (gST->ConOut, Call);
}
