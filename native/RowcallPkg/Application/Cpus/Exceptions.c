// CPU exceptions. The firmware's own handler would stop the CPU, with at most a dump on a debug port.
#include "Rowcall.h"

#include <Protocol/Cpu.h>

// By vector. MachineCheck.c has the machine check, and a debugger keeps its own two.
STATIC CONST CHAR8 *CONST mNames[] = {
  [EXCEPT_IA32_DIVIDE_ERROR]    = "a division error",
  [EXCEPT_IA32_NMI]             = "a non-maskable interrupt",
  [EXCEPT_IA32_OVERFLOW]        = "an overflow",
  [EXCEPT_IA32_BOUND]           = "a bound error",
  [EXCEPT_IA32_INVALID_OPCODE]  = "an invalid instruction",
  [7]                           = "a switched-off vector unit",
  [EXCEPT_IA32_DOUBLE_FAULT]    = "a double fault",
  [EXCEPT_IA32_INVALID_TSS]     = "an invalid task segment",
  [EXCEPT_IA32_SEG_NOT_PRESENT] = "a missing segment",
  [EXCEPT_IA32_STACK_FAULT]     = "a stack fault",
  [EXCEPT_IA32_GP_FAULT]        = "a general protection fault",
  [EXCEPT_IA32_PAGE_FAULT]      = "a page fault",
  [EXCEPT_IA32_FP_ERROR]        = "a floating-point error",
  [EXCEPT_IA32_ALIGNMENT_CHECK] = "an alignment fault",
  [EXCEPT_IA32_SIMD]            = "a vector floating-point error",
};

typedef struct {
  EFI_EXCEPTION_TYPE Vector;
  UINT32             ApicId;
  UINTN              Instruction;
  UINTN              Address;
} FAULT;

STATIC EFI_CPU_ARCH_PROTOCOL *mCpu;
STATIC UINT32                mCaughtVectors;
STATIC UINT32                mBootApicId;

// The first worker to fault takes the record, and raises the second flag once it is filled in.
STATIC FAULT   mWorkerFault;
STATIC BOOLEAN mIsTaken;
STATIC BOOLEAN mIsFilled;

STATIC _Noreturn VOID
Report (CONST FAULT *Fault)
{
  CHAR8 Who[32]   = "the boot CPU";
  CHAR8 Where[32] = "";

  if (Fault->ApicId != mBootApicId) {
    NameWorker (Fault->ApicId, Who, sizeof Who);
  }

  if (Fault->Vector == EXCEPT_IA32_PAGE_FAULT) {
    AsciiSPrint (Where, sizeof Where, " at 0x%lX", (UINT64)Fault->Address);
  }

  Fatal (
    "%a met %a%a\n(instruction 0x%lX, program at 0x%lX)",
    Who,
    mNames[Fault->Vector],
    Where,
    (UINT64)Fault->Instruction,
    (UINT64)(UINTN)OwnImage ()->ImageBase
    );
}

STATIC VOID EFIAPI
OnException (EFI_EXCEPTION_TYPE Vector, EFI_SYSTEM_CONTEXT Context)
{
 #ifdef MDE_CPU_X64
  FAULT Fault = { Vector, OwnApicId (), Context.SystemContextX64->Rip, Context.SystemContextX64->Cr2 };
 #else
  FAULT Fault = { Vector, OwnApicId (), Context.SystemContextIa32->Eip, Context.SystemContextIa32->Cr2 };
 #endif

  // It may have come in an uncached burst, and drawing a message would then take minutes.
  EnableCaches ();
  if (Fault.ApicId == mBootApicId) {
    Report (&Fault);
  }

  // A worker may not call the firmware, so it leaves the telling to the boot CPU.
  if (!__atomic_exchange_n (&mIsTaken, TRUE, __ATOMIC_ACQUIRE)) {
    mWorkerFault = Fault;
    __atomic_store_n (&mIsFilled, TRUE, __ATOMIC_RELEASE);
  }

  HaltForEver ();
}

VOID
ReportWorkerException (VOID)
{
  if (__atomic_load_n (&mIsFilled, __ATOMIC_ACQUIRE)) {
    Report (&mWorkerFault);
  }
}

// The firmware refuses a vector that one of its drivers handles, and that one is not ours to release.
VOID
CatchExceptions (VOID)
{
  mBootApicId = OwnApicId ();
  if (EFI_ERROR (gBS->LocateProtocol (&gEfiCpuArchProtocolGuid, NULL, (VOID **)&mCpu))) {
    return;
  }

  for (UINTN Vector = 0; Vector < ARRAY_SIZE (mNames); Vector++) {
    if ((mNames[Vector] != NULL) && !EFI_ERROR (mCpu->RegisterInterruptHandler (mCpu, Vector, OnException))) {
      mCaughtVectors |= 1u << Vector;
    }
  }
}

VOID
ReleaseExceptions (VOID)
{
  for (UINTN Vector = 0; Vector < ARRAY_SIZE (mNames); Vector++) {
    if (mCaughtVectors & (1u << Vector)) {
      mCpu->RegisterInterruptHandler (mCpu, Vector, NULL);
    }
  }
}
