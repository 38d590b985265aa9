// The firmware itself.
#include "Host.h"

// A script that ends without a word, as after a reset that failed, must not look like a pass.
STATIC EFI_STATUS mExitStatus = EFI_ABORTED;

INT64
HostPointerBits (CONST HOST_CALL *Call)
{
  return 8 * sizeof (VOID *);
}

INT64
HostEfiRevision (CONST HOST_CALL *Call)
{
  return gST->Hdr.Revision;
}

INT64
HostReadVendor (CONST HOST_CALL *Call)
{
  UINTN Bytes;
  VOID  *Buffer = BytesArgument (Call, 0, 0, &Bytes);
  UINTN Length  = MIN (StrnLenS (gST->FirmwareVendor, Bytes), Bytes / sizeof (CHAR16));

  CopyMem (Buffer, gST->FirmwareVendor, Length * sizeof (CHAR16));
  return Length;
}

EFI_STATUS
ExitStatus (VOID)
{
  return mExitStatus;
}

INT64
HostSetExitStatus (CONST HOST_CALL *Call)
{
  UINTN Code = (UINTN)NumberArgument (Call, 0);

  mExitStatus = Code == 0 ? EFI_SUCCESS : ENCODE_ERROR (Code);
  return 0;
}

INT64
HostReset (CONST HOST_CALL *Call)
{
  gRT->ResetSystem ((EFI_RESET_TYPE)NumberArgument (Call, 0), EFI_SUCCESS, 0, NULL);
  return HostResult (EFI_UNSUPPORTED, 0);
}
