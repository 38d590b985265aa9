// This program's own file, as the firmware loaded it.
#include "Rowcall.h"

#include <IndustryStandard/PeImage.h>

EFI_LOADED_IMAGE_PROTOCOL *
OwnImage (VOID)
{
  EFI_LOADED_IMAGE_PROTOCOL *Image;

  gBS->HandleProtocol (gImageHandle, &gEfiLoadedImageProtocolGuid, (VOID **)&Image);
  return Image;
}

CONST VOID *
FindOwnSection (CONST CHAR8 *Name, UINT32 *Bytes)
{
  UINT8                    *Base     = OwnImage ()->ImageBase;
  EFI_IMAGE_NT_HEADERS32   *Headers  = (VOID *)(Base + ((EFI_IMAGE_DOS_HEADER *)Base)->e_lfanew);
  EFI_IMAGE_FILE_HEADER    *File     = &Headers->FileHeader;
  EFI_IMAGE_SECTION_HEADER *Sections = (VOID *)((UINT8 *)(File + 1) + File->SizeOfOptionalHeader);

  for (UINTN Index = 0; Index < File->NumberOfSections; Index++) {
    if (AsciiStrnCmp ((CHAR8 *)Sections[Index].Name, Name, EFI_IMAGE_SIZEOF_SHORT_NAME) == 0) {
      *Bytes = Sections[Index].Misc.VirtualSize;
      return Base + Sections[Index].VirtualAddress;
    }
  }

  return NULL;
}
