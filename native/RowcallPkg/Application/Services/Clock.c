// Time, from the time-stamp counter: the firmware's timer loses ticks while interrupts are masked.
#include "Host.h"

#define CALIBRATION_ROUNDS        5
#define CALIBRATION_MICROSECONDS  10000
#define MICROSECONDS_PER_SECOND   1000000
#define TIMER_UNITS_PER_MS        10000

STATIC UINT64 mFirstTick;
STATIC UINT64 mTicksPerSecond;

VOID
CalibrateClock (VOID)
{
  UINT64 Fewest = MAX_UINT64;

  mFirstTick = AsmReadTsc ();

  // An SMI or a hypervisor can lengthen a stall but never shorten it.
  for (UINTN Round = 0; Round < CALIBRATION_ROUNDS; Round++) {
    UINT64 Start = AsmReadTsc ();
    gBS->Stall (CALIBRATION_MICROSECONDS);
    UINT64 Ticks = AsmReadTsc () - Start;
    Fewest = MIN (Fewest, Ticks);
  }

  mTicksPerSecond = MultU64x32 (Fewest, MICROSECONDS_PER_SECOND / CALIBRATION_MICROSECONDS);
}

UINT64
TicksPerSecond (VOID)
{
  return mTicksPerSecond;
}

UINT64
ElapsedMicroseconds (VOID)
{
  UINT64 Rest;
  UINT64 Seconds = DivU64x64Remainder (AsmReadTsc () - mFirstTick, mTicksPerSecond, &Rest);

  return MultU64x32 (Seconds, MICROSECONDS_PER_SECOND) +
         DivU64x64Remainder (MultU64x32 (Rest, MICROSECONDS_PER_SECOND), mTicksPerSecond, NULL);
}

UINT64
DeadlineAfter (UINT32 Milliseconds)
{
  return AsmReadTsc () + DivU64x32 (MultU64x32 (mTicksPerSecond, Milliseconds), 1000);
}

BOOLEAN
HasPassed (UINT64 Deadline)
{
  return AsmReadTsc () >= Deadline;
}

INT64
HostElapsedMicroseconds (CONST HOST_CALL *Call)
{
  return ElapsedMicroseconds ();
}

INT64
HostTicksPerSecond (CONST HOST_CALL *Call)
{
  return mTicksPerSecond;
}

INT64
HostReadTime (CONST HOST_CALL *Call)
{
  return HostResult (gRT->GetTime (BytesArgument (Call, 0, sizeof (EFI_TIME), NULL), NULL), 0);
}

// The firmware halts the CPU while it waits for an event.
INT64
HostIdle (CONST HOST_CALL *Call)
{
  EFI_EVENT  Events[] = { NULL, gST->ConIn == NULL ? NULL : gST->ConIn->WaitForKey };
  UINT64     Duration = MultU64x32 (NumberArgument (Call, 0), TIMER_UNITS_PER_MS);
  UINTN      Signalled;
  EFI_STATUS Status = gBS->CreateEvent (EVT_TIMER, 0, NULL, NULL, &Events[0]);

  if (EFI_ERROR (Status)) {
    return HostResult (Status, 0);
  }

  Status = gBS->SetTimer (Events[0], TimerRelative, Duration);
  if (!EFI_ERROR (Status)) {
    Status = gBS->WaitForEvent (Events[1] == NULL ? 1 : 2, Events, &Signalled);
  }

  gBS->CloseEvent (Events[0]);
  return HostResult (Status, 0);
}

INT64
HostStall (CONST HOST_CALL *Call)
{
  return HostResult (gBS->Stall ((UINTN)NumberArgument (Call, 0)), 0);
}
