// The boot CPU asks a worker for one instruction, which that executes between two bursts.
#include "Host.h"
#include "Instructions.h"

#define EMPTY  MAX_UINT32
#define TAKEN  (MAX_UINT32 - 1)

// A CPU's number, or one of the two above. Whoever replaces the number owns the rest.
STATIC UINT32      mAddressee = EMPTY;
STATIC INSTRUCTION mInstruction;
STATIC EFI_STATUS  mStatus;

STATIC UINT32
Addressee (VOID)
{
  return __atomic_load_n (&mAddressee, __ATOMIC_ACQUIRE);
}

STATIC BOOLEAN
Readdress (UINT32 From, UINT32 To)
{
  return Addressee () == From && __sync_bool_compare_and_swap (&mAddressee, From, To);
}

VOID
AnswerMailbox (UINT32 Cpu)
{
  if (Readdress (Cpu, TAKEN)) {
    mStatus = Execute (&mInstruction);
    Readdress (TAKEN, EMPTY);
  }
}

INT64
HostExecuteOn (CONST HOST_CALL *Call)
{
  UINT32      Cpu          = (UINT32)NumberArgument (Call, 0);
  INSTRUCTION *Instruction = BytesArgument (Call, 1, sizeof (INSTRUCTION), NULL);
  UINT64      Deadline     = DeadlineAfter ((UINT32)NumberArgument (Call, 2));

  if (!IsServing (Cpu) || (Addressee () != EMPTY)) {
    return HostResult (EFI_NOT_READY, 0);
  }

  mInstruction = *Instruction;
  Readdress (EMPTY, Cpu);
  while (Addressee () != EMPTY) {
    if (HasPassed (Deadline)) {
      Readdress (Cpu, EMPTY);
      return HostResult (EFI_TIMEOUT, 0);
    }

    Relax (Cpu);
  }

  *Instruction = mInstruction;
  return HostResult (mStatus, 0);
}
