// The other CPUs. Each start wakes them all once; the wanted ones serve the engine until the stop.
#include "Host.h"
#include "Instructions.h"

#include <Protocol/MpService.h>
#include <engine.h>

// One for each wanted CPU, in a table that the script keeps alive, and reads, until the stop.
typedef struct {
  UINT32          ApicId;
  UINT32          Cpu;
  volatile UINT32 Ready;
} WORKER;

STATIC EFI_MP_SERVICES_PROTOCOL *mServices;
STATIC WORKER                   *mWorkers;
STATIC UINTN                    mWorkerCount;
STATIC volatile BOOLEAN         mStopping;

// The firmware signals it once every CPU has returned. NULL while none is out.
STATIC EFI_EVENT mReturned;

// Runs on a stack of a few KiB, and may not call the firmware: not even to ask which CPU it is.
STATIC VOID EFIAPI
Serve (VOID *Unused)
{
  UINT32 ApicId = OwnApicId ();

  for (WORKER *Worker = mWorkers; Worker < mWorkers + mWorkerCount; Worker++) {
    if (Worker->ApicId != ApicId) {
      continue;
    }

    UINT32 Cpu = Worker->Cpu;
    EnableVectorState ();
    Worker->Ready = TRUE;
    while (!mStopping) {
      AnswerMailbox (Cpu);
      if (!engine_work (Cpu)) {
        Relax (Cpu);
      }
    }
  }
}

BOOLEAN
IsServing (UINT32 Cpu)
{
  for (UINTN Row = 0; mReturned != NULL && !mStopping && Row < mWorkerCount; Row++) {
    if (mWorkers[Row].Cpu == Cpu) {
      return mWorkers[Row].Ready != FALSE;
    }
  }

  return FALSE;
}

VOID
NameWorker (UINT32 ApicId, CHAR8 *Name, UINTN Capacity)
{
  AsciiSPrint (Name, Capacity, "the CPU of APIC ID %u", ApicId);
  for (UINTN Row = 0; mReturned != NULL && Row < mWorkerCount; Row++) {
    if (mWorkers[Row].ApicId == ApicId) {
      AsciiSPrint (Name, Capacity, "CPU %u", mWorkers[Row].Cpu);
    }
  }
}

VOID
DismissWorkers (VOID)
{
  mStopping = TRUE;
}

EFI_STATUS
StopWorkers (VOID)
{
  DismissWorkers ();
  if (mReturned != NULL) {
    if (gBS->CheckEvent (mReturned) != EFI_SUCCESS) {
      return EFI_NOT_READY;
    }

    gBS->CloseEvent (mReturned);
    mReturned = NULL;
  }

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
HostStartWorkers (CONST HOST_CALL *Call)
{
  if (mReturned != NULL) {
    return HostResult (EFI_ALREADY_STARTED, 0);
  }

  UINTN TableBytes;
  mWorkers     = BytesArgument (Call, 0, 0, &TableBytes);
  mWorkerCount = TableBytes / sizeof (WORKER);
  mStopping    = FALSE;

  // A failed call may have written to its result.
  EFI_STATUS Status = gBS->CreateEvent (0, 0, NULL, NULL, &mReturned);
  if (EFI_ERROR (Status)) {
    mReturned = NULL;
    return HostResult (Status, 0);
  }

  Status = mServices->StartupAllAPs (mServices, Serve, FALSE, mReturned, 0, NULL, NULL);
  if (EFI_ERROR (Status)) {
    gBS->CloseEvent (mReturned);
    mReturned = NULL;
  }

  return HostResult (Status, 0);
}

INT64
HostStopWorkers (CONST HOST_CALL *Call)
{
  return HostResult (StopWorkers (), 0);
}
