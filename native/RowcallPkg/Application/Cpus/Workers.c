// The other CPUs. The firmware wakes them all, and the wanted ones serve the engine: in the
// background until the stop, or for one slice while the boot CPU waits.
#include "Host.h"
#include "Instructions.h"

#include <Protocol/MpService.h>
#include <engine.h>

enum { NeverWoke, Serving, Left };

// One for each wanted CPU, in a table that the script keeps alive, and reads, until the stop.
typedef struct {
  UINT32          ApicId;
  UINT32          Cpu;
  volatile UINT32 State;
} WORKER;

STATIC EFI_MP_SERVICES_PROTOCOL *mServices;
STATIC WORKER                   *mWorkers;
STATIC UINTN                    mWorkerCount;
STATIC UINT32                   mSliceMs;
STATIC volatile BOOLEAN         mStopping;

// The firmware signals it once every CPU has returned. NULL while none is in the background.
STATIC EFI_EVENT mReturned;

STATIC WORKER *
FindWorker (UINT32 ApicId)
{
  for (UINTN Row = 0; Row < mWorkerCount; Row++) {
    if (mWorkers[Row].ApicId == ApicId) {
      return &mWorkers[Row];
    }
  }

  return NULL;
}

STATIC VOID
ServeUntilStop (UINT32 Cpu)
{
  while (!mStopping) {
    AnswerMailbox (Cpu);
    if (!engine_work (Cpu)) {
      Relax (Cpu);
    }
  }
}

// Runs on a stack of a few KiB, and may not call the firmware: not even to ask which CPU it is.
STATIC VOID EFIAPI
Serve (OPTIONAL VOID *SliceMs)
{
  WORKER *Worker = FindWorker (OwnApicId ());

  if (Worker == NULL) {
    return;
  }

  EnableVectorState ();
  Worker->State = Serving;
  if (SliceMs == NULL) {
    ServeUntilStop (Worker->Cpu);
  } else {
    WorkWithoutWaiting (Worker->Cpu, *(UINT32 *)SliceMs);
  }

  Worker->State = Left;
}

BOOLEAN
IsServing (UINT32 Cpu)
{
  for (UINTN Row = 0; mReturned != NULL && !mStopping && Row < mWorkerCount; Row++) {
    if (mWorkers[Row].Cpu == Cpu) {
      return mWorkers[Row].State == Serving;
    }
  }

  return FALSE;
}

VOID
NameWorker (UINT32 ApicId, CHAR8 *Name, UINTN Capacity)
{
  WORKER *Worker = FindWorker (ApicId);

  if (Worker == NULL) {
    AsciiSPrint (Name, Capacity, "the CPU of APIC ID %u", ApicId);
  } else {
    AsciiSPrint (Name, Capacity, "CPU %u", Worker->Cpu);
  }
}

VOID
DismissWorkers (VOID)
{
  mStopping = TRUE;
}

// PI says that a timeout ends a CPU's procedure. A CPU that has not said so itself is not trusted.
STATIC BOOLEAN
IsAnyOut (VOID)
{
  for (UINTN Row = 0; Row < mWorkerCount; Row++) {
    if (mWorkers[Row].State == Serving) {
      return TRUE;
    }
  }

  return mReturned != NULL;
}

STATIC VOID
CloseReturned (VOID)
{
  gBS->CloseEvent (mReturned);
  mReturned = NULL;
}

EFI_STATUS
StopWorkers (VOID)
{
  DismissWorkers ();
  if ((mReturned != NULL) && (gBS->CheckEvent (mReturned) == EFI_SUCCESS)) {
    CloseReturned ();
  }

  if (IsAnyOut ()) {
    return EFI_NOT_READY;
  }

  mWorkerCount = 0;
  return EFI_SUCCESS;
}

// The other functions of this file need this one to have succeeded.
INT64
HostCountCpus (CONST HOST_CALL *Call)
{
  UINTN      Count = 0;
  UINTN      EnabledCount;
  EFI_STATUS Status = gBS->LocateProtocol (&gEfiMpServiceProtocolGuid, NULL, (VOID **)&mServices);

  if (!EFI_ERROR (Status)) {
    Status = mServices->GetNumberOfProcessors (mServices, &Count, &EnabledCount);
  }

  return HostResult (Status, Count);
}

INT64
HostReadCpu (CONST HOST_CALL *Call)
{
  VOID *Information = BytesArgument (Call, 1, sizeof (EFI_PROCESSOR_INFORMATION), NULL);

  return HostResult (mServices->GetProcessorInfo (mServices, NumberArgument (Call, 0), Information), 0);
}

INT64
HostEnlistWorkers (CONST HOST_CALL *Call)
{
  if (IsAnyOut ()) {
    return HostResult (EFI_ALREADY_STARTED, 0);
  }

  UINTN TableBytes;
  mWorkers     = BytesArgument (Call, 0, 0, &TableBytes);
  mWorkerCount = TableBytes / sizeof (WORKER);
  mStopping    = FALSE;
  return 0;
}

INT64
HostStartWorkers (CONST HOST_CALL *Call)
{
  EFI_EVENT  Returned;
  EFI_STATUS Status = gBS->CreateEvent (0, 0, NULL, NULL, &Returned);

  if (EFI_ERROR (Status)) {
    return HostResult (Status, 0);
  }

  mReturned = Returned;
  Status    = mServices->StartupAllAPs (mServices, Serve, FALSE, mReturned, 0, NULL, NULL);
  if (EFI_ERROR (Status)) {
    CloseReturned ();
  }

  return HostResult (Status, 0);
}

INT64
HostRunWorkers (CONST HOST_CALL *Call)
{
  UINTN TimeoutMicroseconds = (UINTN)NumberArgument (Call, 1);

  mSliceMs = (UINT32)NumberArgument (Call, 0);
  return HostResult (mServices->StartupAllAPs (mServices, Serve, FALSE, NULL, TimeoutMicroseconds, &mSliceMs, NULL), 0);
}

INT64
HostStopWorkers (CONST HOST_CALL *Call)
{
  return HostResult (StopWorkers (), 0);
}
