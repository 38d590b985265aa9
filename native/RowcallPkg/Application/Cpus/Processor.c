// The CPU that the caller runs on. Nothing here calls the firmware, so workers may use it.
#include "Host.h"

#define CPUID_FEATURES     0x1
#define CPUID_TOPOLOGY     0xB
#define CPUID_STATE_SAVE   0xD
#define FEATURE_XSAVE_AVX  (BIT26 | BIT28)

#define CR0_MONITOR_FPU    BIT1
#define CR0_EMULATE_FPU    BIT2
#define CR0_TASK_SWITCHED  BIT3
#define CR0_NO_WRITE_THRU  BIT29
#define CR0_CACHE_DISABLE  BIT30
#define CR4_SSE            (BIT9 | BIT10)
#define CR4_XSAVE          BIT18

#define STATE_AVX     0x07
#define STATE_AVX512  0xE7

// The bits that EnableVectorState set in XCR0. The CPUs of one machine all get the same.
STATIC UINT32 mVectorState;

// UEFI promises only SSE. Firmware may wake a CPU by INIT, so a worker runs this at every start.
VOID
EnableVectorState (VOID)
{
  UINT32 Features;
  UINT32 Supported;

  AsmWriteCr0 ((AsmReadCr0 () & ~(UINTN)(CR0_EMULATE_FPU | CR0_TASK_SWITCHED)) | CR0_MONITOR_FPU);
  AsmWriteCr4 (AsmReadCr4 () | CR4_SSE);

  AsmCpuid (CPUID_FEATURES, NULL, NULL, &Features, NULL);
  if ((Features & FEATURE_XSAVE_AVX) != FEATURE_XSAVE_AVX) {
    return;
  }

  AsmCpuidEx (CPUID_STATE_SAVE, 0, &Supported, NULL, NULL, NULL);
  if ((Supported & STATE_AVX) != STATE_AVX) {
    return;
  }

  mVectorState = (Supported & STATE_AVX512) == STATE_AVX512 ? STATE_AVX512 : STATE_AVX;
  AsmWriteCr4 (AsmReadCr4 () | CR4_XSAVE);
  AsmXSetBv (0, AsmXGetBv (0) | mVectorState);
}

// The firmware's SSE code runs slowly while the upper halves of the registers are in use.
VOID
LeaveVectorCode (VOID)
{
  if (mVectorState != 0) {
    __asm__ volatile ("vzeroupper");
  }
}

VOID
DisableCaches (VOID)
{
  AsmWriteCr0 ((AsmReadCr0 () & ~(UINTN)CR0_NO_WRITE_THRU) | CR0_CACHE_DISABLE);
  AsmWbinvd ();
}

// Both bits go: the CPU faults on the first without the second, and an INIT may leave both set.
VOID
EnableCaches (VOID)
{
  AsmWriteCr0 (AsmReadCr0 () & ~(UINTN)(CR0_NO_WRITE_THRU | CR0_CACHE_DISABLE));
}

_Noreturn VOID
HaltForEver (VOID)
{
  for ( ; ;) {
    __asm__ volatile ("hlt");
  }
}

UINT32
OwnApicId (VOID)
{
  UINT32 LastLeaf;
  UINT32 ThreadCount = 0;
  UINT32 Id;

  AsmCpuid (0, &LastLeaf, NULL, NULL, NULL);
  if (LastLeaf >= CPUID_TOPOLOGY) {
    AsmCpuidEx (CPUID_TOPOLOGY, 0, NULL, &ThreadCount, NULL, &Id);
  }

  if (ThreadCount != 0) {
    return Id;
  }

  AsmCpuid (CPUID_FEATURES, NULL, &Id, NULL, NULL);
  return Id >> 24;
}

INT64
HostVectorState (CONST HOST_CALL *Call)
{
  return mVectorState;
}
