// Runs one instruction under an interrupt table of our own, which turns its fault into a result.
#include "Host.h"
#include "Instructions.h"

#define EXCEPTION_COUNT     32
#define GENERAL_PROTECTION  13
#define PAGE_FAULT          14

typedef struct {
  IA32_IDT_GATE_DESCRIPTOR Gates[EXCEPTION_COUNT];
  IA32_DESCRIPTOR          Firmware;
  BOOLEAN                  InterruptsWereEnabled;
} GUARD;

// Drops the error code, steps over the instruction and clears EBX. RDMSR, WRMSR and REP MOVSB are
// all two bytes long.
__attribute__ ((naked)) STATIC VOID
SkipInstruction (VOID)
{
 #ifdef MDE_CPU_X64
  __asm__ ("addq $8, %rsp; addq $2, (%rsp); xorl %ebx, %ebx; iretq");
 #else
  __asm__ ("addl $4, %esp; addl $2, (%esp); xorl %ebx, %ebx; iretl");
 #endif
}

// On a copy, since the firmware's table may be read-only, and other CPUs share it.
STATIC VOID
RaiseGuard (GUARD *Guard)
{
  UINTN                    Handler = (UINTN)SkipInstruction;
  IA32_IDT_GATE_DESCRIPTOR Gate    = { .Bits.GateType = IA32_IDT_GATE_TYPE_INTERRUPT_32 };

  Gate.Bits.Selector   = AsmReadCs ();
  Gate.Bits.OffsetLow  = (UINT16)Handler;
  Gate.Bits.OffsetHigh = (UINT16)(Handler >> 16);
 #ifdef MDE_CPU_X64
  Gate.Bits.OffsetUpper = (UINT32)(Handler >> 32);
 #endif

  Guard->InterruptsWereEnabled = SaveAndDisableInterrupts ();
  AsmReadIdtr (&Guard->Firmware);
  ZeroMem (Guard->Gates, sizeof Guard->Gates);
  if (Guard->Firmware.Base != 0) {
    CopyMem (Guard->Gates, (VOID *)Guard->Firmware.Base, MIN (Guard->Firmware.Limit + 1u, sizeof Guard->Gates));
  }

  Guard->Gates[GENERAL_PROTECTION] = Gate;
  Guard->Gates[PAGE_FAULT]         = Gate;
  AsmWriteIdtr (&(IA32_DESCRIPTOR){ sizeof Guard->Gates - 1, (UINTN)Guard->Gates });
}

STATIC VOID
LowerGuard (CONST GUARD *Guard)
{
  AsmWriteIdtr (&Guard->Firmware);
  SetInterruptState (Guard->InterruptsWereEnabled);
}

EFI_STATUS
Execute (INSTRUCTION *It)
{
  if (It->Kind == InstructionCpuid) {
    AsmCpuidEx (It->Eax, It->Ecx, &It->Eax, &It->Ebx, &It->Ecx, &It->Edx);
    return EFI_SUCCESS;
  }

  GUARD  Guard;
  UINT32 Ran = TRUE;

  RaiseGuard (&Guard);
  if (It->Kind == InstructionReadMsr) {
    __asm__ volatile ("rdmsr" : "+a" (It->Eax), "+d" (It->Edx), "+b" (Ran) : "c" (It->Ecx) : "memory");
  } else {
    __asm__ volatile ("wrmsr" : "+b" (Ran) : "a" (It->Eax), "d" (It->Edx), "c" (It->Ecx) : "memory");
  }

  LowerGuard (&Guard);
  return Ran ? EFI_SUCCESS : EFI_UNSUPPORTED;
}

INT64
HostExecute (CONST HOST_CALL *Call)
{
  return HostResult (Execute (BytesArgument (Call, 0, sizeof (INSTRUCTION), NULL)), 0);
}

INT64
HostCopyMemory (CONST HOST_CALL *Call)
{
  UINTN  Bytes;
  VOID   *Source = POINTER_ARGUMENT (Call, 0);
  VOID   *Copy   = BytesArgument (Call, 1, 0, &Bytes);
  GUARD  Guard;
  UINT32 Ran = TRUE;

  RaiseGuard (&Guard);
  __asm__ volatile ("rep movsb" : "+S" (Source), "+D" (Copy), "+c" (Bytes), "+b" (Ran) :: "memory");
  LowerGuard (&Guard);
  return HostResult (Ran ? EFI_SUCCESS : EFI_UNSUPPORTED, 0);
}
