// The engine, with the hooks that suit firmware.
#include "Host.h"

#include <engine.h>

#define SPINS_PER_PAUSE  2000

STATIC UINT32  mBootCpu;
STATIC BOOLEAN mInterruptsWereEnabled;

STATIC VOID
EnterBurst (uint32_t Cpu, bool Uncached)
{
  // The firmware's interrupt handlers save only the SSE part of the vector registers.
  if (Cpu == mBootCpu) {
    mInterruptsWereEnabled = SaveAndDisableInterrupts ();
  }

  if (Uncached) {
    DisableCaches ();
  }
}

STATIC VOID
LeaveBurst (uint32_t Cpu, bool Uncached)
{
  if (Uncached) {
    EnableCaches ();
  }

  LeaveVectorCode ();
  if (Cpu == mBootCpu) {
    SetInterruptState (mInterruptsWereEnabled);
  }
}

STATIC VOID
FlushCaches (uint32_t Cpu)
{
  AsmWbinvd ();
}

// Under QEMU's emulation each PAUSE takes a lock that the boot CPU needs for all of its I/O.
VOID
Relax (UINT32 Cpu)
{
  for (UINTN Spin = 0; Spin < SPINS_PER_PAUSE; Spin++) {
    __asm__ volatile ("nop");
  }

  CpuPause ();
}

STATIC VOID
InitEngine (VOID *Storage, UINT32 CpuCount, UINT32 BootCpu)
{
  STATIC EngineHooks Hooks = {
    .enter_burst  = EnterBurst,
    .leave_burst  = LeaveBurst,
    .flush_caches = FlushCaches,
    .relax        = Relax,
  };

  Hooks.ticks_per_second = TicksPerSecond ();
  mBootCpu               = BootCpu;
  engine_init (Storage, CpuCount, &Hooks);
}

// For this CPU alone, since only the script knows whether MP Services may be called.
EFI_STATUS
PrepareEngine (VOID)
{
  VOID *Storage = AllocateOwnPages (engine_storage_bytes (1));

  if (Storage == NULL) {
    return EFI_OUT_OF_RESOURCES;
  }

  InitEngine (Storage, 1, 0);
  return EFI_SUCCESS;
}

BOOLEAN
TestPages (UINT64 Start, UINT64 End)
{
  return engine_test_pages (mBootCpu, Start, End);
}

// Never waits at a barrier: the CPUs that it would wait for may be asleep until it returns.
VOID
WorkWithoutWaiting (UINT32 Cpu, UINT32 Milliseconds)
{
  UINT64 Deadline = DeadlineAfter (Milliseconds);

  while (engine_work (Cpu) && !HasPassed (Deadline)) {
  }
}

INT64
HostEngineStorageBytes (CONST HOST_CALL *Call)
{
  return engine_storage_bytes ((UINT32)NumberArgument (Call, 0));
}

INT64
HostEngineReportBytes (CONST HOST_CALL *Call)
{
  return engine_report_bytes ();
}

INT64
HostEngineInit (CONST HOST_CALL *Call)
{
  UINT32 CpuCount = (UINT32)NumberArgument (Call, 1);

  InitEngine (POINTER_ARGUMENT (Call, 0), CpuCount, (UINT32)NumberArgument (Call, 2));
  return 0;
}

INT64
HostEngineStart (CONST HOST_CALL *Call)
{
  UINTN      Bytes;
  CONST VOID *Job = BytesArgument (Call, 0, 0, &Bytes);

  return engine_start (Job, Bytes);
}

INT64
HostEngineWork (CONST HOST_CALL *Call)
{
  UINT64 Deadline = DeadlineAfter ((UINT32)NumberArgument (Call, 0));

  do {
    if (!engine_work (mBootCpu)) {
      Relax (mBootCpu);
    }
  } while (!engine_finished () && !HasPassed (Deadline));

  return 0;
}

INT64
HostEngineWorkWithoutWaiting (CONST HOST_CALL *Call)
{
  WorkWithoutWaiting (mBootCpu, (UINT32)NumberArgument (Call, 0));
  return 0;
}

INT64
HostEngineAwaitsOthers (CONST HOST_CALL *Call)
{
  return engine_awaits_others (mBootCpu);
}

INT64
HostEnginePoll (CONST HOST_CALL *Call)
{
  return engine_poll (BytesArgument (Call, 0, engine_report_bytes (), NULL));
}

INT64
HostEngineStopListing (CONST HOST_CALL *Call)
{
  engine_stop_listing ();
  return 0;
}

INT64
HostEngineArmTrigger (CONST HOST_CALL *Call)
{
  return engine_arm_trigger ();
}

INT64
HostEngineAbort (CONST HOST_CALL *Call)
{
  engine_abort ();
  return 0;
}
