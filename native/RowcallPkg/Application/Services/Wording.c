// The translations, which the build put in this image's `.wording` section.
#include "Host.h"

INT64
HostReadWording (CONST HOST_CALL *Call)
{
  UINT32      SectionBytes;
  CONST UINT8 *Section = FindOwnSection (".wording", &SectionBytes);
  UINT64      Offset   = NumberArgument (Call, 0);
  UINTN       Bytes;
  VOID        *Buffer = BytesArgument (Call, 1, 0, &Bytes);

  if ((Section == NULL) || (Offset + Bytes > SectionBytes)) {
    Fatal ("this file's translations are missing or cut short");
  }

  CopyMem (Buffer, Section + (UINTN)Offset, Bytes);
  return 0;
}
