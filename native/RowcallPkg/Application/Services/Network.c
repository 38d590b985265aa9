// TFTP over the network card that this program was loaded from.
#include "Host.h"

#include <Protocol/DevicePath.h>
#include <Protocol/Mtftp4.h>
#include <Protocol/PxeBaseCode.h>
#include <Protocol/ServiceBinding.h>
#include <Protocol/SimpleFileSystem.h>

#define TFTP_PORT  69

enum { DhcpAck, ProxyOffer, PxeReply };

typedef struct {
  EFI_IPv4_ADDRESS Station;
  EFI_IPv4_ADDRESS Mask;
  EFI_IPv4_ADDRESS Gateway;
  EFI_IPv4_ADDRESS Server;
} ROUTE;

// One upload at a time.
STATIC EFI_SERVICE_BINDING_PROTOCOL *mService;
STATIC EFI_HANDLE                   mChild;
STATIC EFI_MTFTP4_PROTOCOL          *mClient;
STATIC EFI_MTFTP4_TOKEN             mToken;
STATIC volatile BOOLEAN             mIsOver;

STATIC EFI_PXE_BASE_CODE_PROTOCOL *
LeasedPxe (EFI_HANDLE Device)
{
  EFI_PXE_BASE_CODE_PROTOCOL *Pxe = ProtocolOf (Device, &gEfiPxeBaseCodeProtocolGuid);

  return Pxe != NULL && Pxe->Mode->DhcpAckReceived && !Pxe->Mode->UsingIpv6 ? Pxe : NULL;
}

// A boot menu that loads this program from its own buffer may name no device for it.
STATIC EFI_HANDLE
BootCard (VOID)
{
  EFI_HANDLE Own = OwnImage ()->DeviceHandle;
  EFI_HANDLE Cards[MOST_HANDLES];

  if (LeasedPxe (Own) != NULL) {
    return Own;
  }

  if (ProtocolOf (Own, &gEfiSimpleFileSystemProtocolGuid) != NULL) {
    return NULL;
  }

  UINTN Count = FindHandles (&gEfiPxeBaseCodeProtocolGuid, Cards);
  for (UINTN Index = 0; Index < Count; Index++) {
    if (LeasedPxe (Cards[Index]) != NULL) {
      return Cards[Index];
    }
  }

  return NULL;
}

INT64
HostReadBootPacket (CONST HOST_CALL *Call)
{
  EFI_PXE_BASE_CODE_PROTOCOL *Pxe = LeasedPxe (BootCard ());
  UINT64                     Kind = NumberArgument (Call, 0);

  if ((Pxe == NULL) || ((Kind == ProxyOffer) && !Pxe->Mode->ProxyOfferReceived) ||
      ((Kind == PxeReply) && !Pxe->Mode->PxeReplyReceived))
  {
    return HostResult (EFI_NOT_FOUND, 0);
  }

  EFI_PXE_BASE_CODE_PACKET *Packet = Kind == DhcpAck ? &Pxe->Mode->DhcpAck :
                                     Kind == ProxyOffer ? &Pxe->Mode->ProxyOffer : &Pxe->Mode->PxeReply;
  CopyMem (BytesArgument (Call, 1, sizeof *Packet, NULL), Packet, sizeof *Packet);
  return 0;
}

INT64
HostReadLoadOptions (CONST HOST_CALL *Call)
{
  UINTN Bytes;
  VOID  *Copy = BytesArgument (Call, 0, 0, &Bytes);

  Bytes = OwnImage ()->LoadOptions == NULL ? 0 : MIN (Bytes, OwnImage ()->LoadOptionsSize);
  CopyMem (Copy, OwnImage ()->LoadOptions, Bytes);
  return Bytes;
}

INT64
HostDownload (CONST HOST_CALL *Call)
{
  EFI_PXE_BASE_CODE_PROTOCOL *Pxe   = LeasedPxe (BootCard ());
  ROUTE                      *Route = BytesArgument (Call, 0, sizeof (ROUTE), NULL);
  UINT8                      *Path  = BytesArgument (Call, 1, 1, NULL);
  EFI_IP_ADDRESS             Server = { .v4 = Route->Server };
  UINTN                      Room;
  VOID                       *Buffer = BytesArgument (Call, 2, 1, &Room);
  UINT64                     Bytes   = Room;

  if (Pxe == NULL) {
    return HostResult (EFI_UNSUPPORTED, 0);
  }

  EFI_STATUS Status = Pxe->Mtftp (Pxe, EFI_PXE_BASE_CODE_TFTP_READ_FILE, Buffer, FALSE, &Bytes, NULL, &Server, Path, NULL, FALSE);
  return HostResult (Status, Bytes);
}

STATIC EFI_STATUS
OpenClient (VOID)
{
  EFI_DEVICE_PATH_PROTOCOL *Path = ProtocolOf (BootCard (), &gEfiDevicePathProtocolGuid);
  EFI_HANDLE               Card;

  if ((Path == NULL) || EFI_ERROR (gBS->LocateDevicePath (&gEfiMtftp4ServiceBindingProtocolGuid, &Path, &Card))) {
    return EFI_UNSUPPORTED;
  }

  mService = ProtocolOf (Card, &gEfiMtftp4ServiceBindingProtocolGuid);
  EFI_STATUS Status = mService->CreateChild (mService, &mChild);
  return EFI_ERROR (Status) ? Status : gBS->HandleProtocol (mChild, &gEfiMtftp4ProtocolGuid, (VOID **)&mClient);
}

// UEFI wants a token's event to notify, and an event of that type cannot be polled.
STATIC VOID EFIAPI
OnUploadOver (EFI_EVENT Event, VOID *Unused)
{
  mIsOver = TRUE;
}

// Not PxeBaseCode.Mtftp, which blocks for as long as a server is silent and calls back only when a
// packet arrives. The driver beneath it works in the background.
INT64
HostStartUpload (CONST HOST_CALL *Call)
{
  ROUTE                  *Route = BytesArgument (Call, 0, sizeof (ROUTE), NULL);
  EFI_MTFTP4_CONFIG_DATA Config = {
    .StationIp         = Route->Station,
    .SubnetMask        = Route->Mask,
    .GatewayIp         = Route->Gateway,
    .ServerIp          = Route->Server,
    .InitialServerPort = TFTP_PORT,
    .TryCount          = (UINT16)NumberArgument (Call, 3),
    .TimeoutValue      = (UINT16)NumberArgument (Call, 4),
  };
  UINTN Bytes;

  ZeroMem (&mToken, sizeof mToken);
  mIsOver           = FALSE;
  mToken.Filename   = BytesArgument (Call, 1, 1, NULL);
  mToken.Buffer     = BytesArgument (Call, 2, 0, &Bytes);
  mToken.BufferSize = Bytes;

  EFI_STATUS Status = OpenClient ();
  if (!EFI_ERROR (Status)) {
    Status = mClient->Configure (mClient, &Config);
  }

  if (!EFI_ERROR (Status)) {
    Status = gBS->CreateEvent (EVT_NOTIFY_SIGNAL, TPL_CALLBACK, OnUploadOver, NULL, &mToken.Event);
  }

  return HostResult (EFI_ERROR (Status) ? Status : mClient->WriteFile (mClient, &mToken), 0);
}

INT64
HostPollUpload (CONST HOST_CALL *Call)
{
  mClient->Poll (mClient);
  return mIsOver ? HostResult (mToken.Status, 1) : 0;
}

INT64
HostEndUpload (CONST HOST_CALL *Call)
{
  if (mClient != NULL) {
    mClient->Configure (mClient, NULL);
  }

  if (mChild != NULL) {
    mService->DestroyChild (mService, mChild);
  }

  if (mToken.Event != NULL) {
    gBS->CloseEvent (mToken.Event);
  }

  mClient      = NULL;
  mChild       = NULL;
  mToken.Event = NULL;
  return 0;
}
