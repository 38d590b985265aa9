// The machine-check exception. Its handler may call nothing of the firmware, so it leaves the banks
// as they are: for the script's next poll or, through a warm reset, for the next boot.
#include "Host.h"

#include <Protocol/Cpu.h>

#define MCG_STATUS   0x17A
#define CAN_RESTART  BIT0

// Between two polls. An instruction that reads poison faults again each time that it restarts.
#define MOST_EXCEPTIONS  4096

// NULL while the firmware's own handler is in place.
STATIC EFI_CPU_ARCH_PROTOCOL *mCpu;
STATIC UINT32                mCount;

STATIC VOID EFIAPI
OnMachineCheck (EFI_EXCEPTION_TYPE Type, EFI_SYSTEM_CONTEXT Context)
{
  UINT32 Count = __atomic_add_fetch (&mCount, 1, __ATOMIC_RELAXED);

  if ((AsmReadMsr64 (MCG_STATUS) & CAN_RESTART) && (Count < MOST_EXCEPTIONS)) {
    AsmWriteMsr64 (MCG_STATUS, 0);
    return;
  }

  // A fault without an interrupt table resets the machine, from any CPU.
  AsmWriteIdtr (&(IA32_DESCRIPTOR){ 0, 0 });
  __asm__ volatile ("ud2");
}

INT64
HostInterceptMachineChecks (CONST HOST_CALL *Call)
{
  EFI_CPU_ARCH_PROTOCOL *Cpu;
  EFI_STATUS            Status = gBS->LocateProtocol (&gEfiCpuArchProtocolGuid, NULL, (VOID **)&Cpu);

  if (!EFI_ERROR (Status)) {
    Status = Cpu->RegisterInterruptHandler (Cpu, EXCEPT_IA32_MACHINE_CHECK, OnMachineCheck);
  }

  if (!EFI_ERROR (Status)) {
    mCpu = Cpu;
  }

  return HostResult (Status, 0);
}

INT64
HostReleaseMachineChecks (CONST HOST_CALL *Call)
{
  if (mCpu != NULL) {
    mCpu->RegisterInterruptHandler (mCpu, EXCEPT_IA32_MACHINE_CHECK, NULL);
    mCpu = NULL;
  }

  return 0;
}

INT64
HostTakeMachineCheckCount (CONST HOST_CALL *Call)
{
  return __atomic_exchange_n (&mCount, 0, __ATOMIC_RELAXED);
}
