// Files in the folder that this program was loaded from. The script holds an open one by address.
#include "Host.h"

#include <Guid/FileInfo.h>
#include <Protocol/SimpleFileSystem.h>

#define PATH_LENGTH  512
#define END_OF_FILE  MAX_UINT64
#define CREATE_MODE  (EFI_FILE_MODE_READ | EFI_FILE_MODE_WRITE | EFI_FILE_MODE_CREATE)

enum { OpenToRead, CreateFile, CreateFolder };

// NULL when the program did not come from a file system.
STATIC EFI_FILE_PROTOCOL *mFolder;

STATIC BOOLEAN mHasFlushed;

// A device path may spread a file's path over several nodes, which need not be aligned.
STATIC VOID
ReadOwnPath (CHAR16 *Path)
{
  UINTN Length = 0;

  for (EFI_DEVICE_PATH_PROTOCOL *Node = OwnImage ()->FilePath; Node != NULL; ) {
    UINT16 NodeBytes = ReadUnaligned16 ((UINT16 *)Node->Length);
    if ((Node->Type == END_DEVICE_PATH_TYPE) || (NodeBytes < sizeof *Node)) {
      break;
    }

    UINTN NameBytes = NodeBytes - sizeof *Node;
    if ((Node->Type == MEDIA_DEVICE_PATH) && (Node->SubType == MEDIA_FILEPATH_DP) &&
        (Length + NameBytes / sizeof (CHAR16) + 2 < PATH_LENGTH))
    {
      Path[Length] = L'\\';
      CopyMem (Path + Length + 1, Node + 1, NameBytes);
      PathCleanUpDirectories (Path);
      Length = StrLen (Path);
    }

    Node = (VOID *)((UINT8 *)Node + NodeBytes);
  }
}

VOID
OpenOwnFolder (VOID)
{
  EFI_SIMPLE_FILE_SYSTEM_PROTOCOL *Volume;
  EFI_FILE_PROTOCOL               *Root;
  CHAR16                          Path[PATH_LENGTH] = L"";
  EFI_HANDLE                      Device            = OwnImage ()->DeviceHandle;

  if (EFI_ERROR (gBS->HandleProtocol (Device, &gEfiSimpleFileSystemProtocolGuid, (VOID **)&Volume)) ||
      EFI_ERROR (Volume->OpenVolume (Volume, &Root)))
  {
    return;
  }

  ReadOwnPath (Path);
  PathRemoveLastItem (Path);

  // Not every FAT driver opens a name that ends in a backslash.
  UINTN Length = StrLen (Path);
  if (Length <= 1) {
    mFolder = Root;
    return;
  }

  Path[Length - 1] = 0;
  if (EFI_ERROR (Root->Open (Root, &mFolder, Path, EFI_FILE_MODE_READ, 0))) {
    mFolder = NULL;
  }

  Root->Close (Root);
}

VOID
CloseOwnFolder (VOID)
{
  if (mFolder != NULL) {
    mFolder->Close (mFolder);
  }
}

STATIC EFI_STATUS
Open (CHAR16 *Name, UINT64 Purpose, EFI_FILE_PROTOCOL **File)
{
  if (mFolder == NULL) {
    return EFI_NO_MEDIA;
  }

  UINT64 Mode = Purpose == OpenToRead ? EFI_FILE_MODE_READ : CREATE_MODE;
  return mFolder->Open (mFolder, File, Name, Mode, Purpose == CreateFolder ? EFI_FILE_DIRECTORY : 0);
}

VOID
AppendToFile (CHAR16 *Name, CHAR8 *Text)
{
  EFI_FILE_PROTOCOL *File;
  UINTN             Bytes = AsciiStrLen (Text);

  if (EFI_ERROR (Open (Name, CreateFile, &File))) {
    return;
  }

  if (!EFI_ERROR (File->SetPosition (File, END_OF_FILE))) {
    File->Write (File, &Bytes, Text);
    File->Flush (File);
  }

  File->Close (File);
}

BOOLEAN
HasFlushedFile (VOID)
{
  return mHasFlushed;
}

INT64
HostOpenFile (CONST HOST_CALL *Call)
{
  EFI_FILE_PROTOCOL *File  = NULL;
  EFI_STATUS        Status = Open (TextArgument (Call, 0), NumberArgument (Call, 1), &File);

  return HostResult (Status, (UINTN)File);
}

INT64
HostCloseFile (CONST HOST_CALL *Call)
{
  EFI_FILE_PROTOCOL *File = POINTER_ARGUMENT (Call, 0);

  return HostResult (File->Close (File), 0);
}

INT64
HostDeleteFile (CONST HOST_CALL *Call)
{
  EFI_FILE_PROTOCOL *File = POINTER_ARGUMENT (Call, 0);

  return HostResult (File->Delete (File), 0);
}

INT64
HostFlushFile (CONST HOST_CALL *Call)
{
  EFI_FILE_PROTOCOL *File = POINTER_ARGUMENT (Call, 0);

  mHasFlushed = TRUE;
  return HostResult (File->Flush (File), 0);
}

INT64
HostFileSize (CONST HOST_CALL *Call)
{
  EFI_FILE_PROTOCOL *File  = POINTER_ARGUMENT (Call, 0);
  UINT64            Bytes  = 0;
  EFI_STATUS        Status = File->SetPosition (File, END_OF_FILE);

  if (!EFI_ERROR (Status)) {
    Status = File->GetPosition (File, &Bytes);
  }

  return HostResult (Status, Bytes);
}

STATIC INT64
Transfer (CONST HOST_CALL *Call, BOOLEAN Writing)
{
  EFI_FILE_PROTOCOL *File = POINTER_ARGUMENT (Call, 0);
  UINTN             Bytes;
  VOID              *Buffer = BytesArgument (Call, 2, 0, &Bytes);
  EFI_STATUS        Status  = File->SetPosition (File, NumberArgument (Call, 1));

  if (!EFI_ERROR (Status)) {
    Status = (Writing ? File->Write : File->Read)(File, &Bytes, Buffer);
  }

  return HostResult (Status, Bytes);
}

INT64
HostReadFile (CONST HOST_CALL *Call)
{
  return Transfer (Call, FALSE);
}

INT64
HostReadFolderEntry (CONST HOST_CALL *Call)
{
  EFI_FILE_PROTOCOL *Folder = POINTER_ARGUMENT (Call, 0);
  UINTN             Bytes;
  VOID              *Entry = BytesArgument (Call, 1, SIZE_OF_EFI_FILE_INFO, &Bytes);
  EFI_STATUS        Status = Folder->Read (Folder, &Bytes, Entry);

  return HostResult (Status, Bytes);
}

INT64
HostWriteFile (CONST HOST_CALL *Call)
{
  return Transfer (Call, TRUE);
}

INT64
HostTruncateFile (CONST HOST_CALL *Call)
{
  EFI_FILE_PROTOCOL *File = POINTER_ARGUMENT (Call, 0);

  struct {
    EFI_FILE_INFO Info;
    CHAR16        RestOfName[PATH_LENGTH];
  } Entry;
  UINTN      Bytes  = sizeof Entry;
  EFI_STATUS Status = File->GetInfo (File, &gEfiFileInfoGuid, &Bytes, &Entry);

  if (!EFI_ERROR (Status)) {
    Entry.Info.FileSize = NumberArgument (Call, 1);
    Status              = File->SetInfo (File, &gEfiFileInfoGuid, Bytes, &Entry);
  }

  return HostResult (Status, 0);
}
