// Instructions that may fault. Nothing here calls the firmware, so workers may use it.
#pragma once

#include "Rowcall.h"

typedef enum { InstructionCpuid, InstructionReadMsr, InstructionWriteMsr } INSTRUCTION_KIND;

// The registers go in and come out as the instruction has them.
typedef struct {
  UINT32 Kind;
  UINT32 Eax;
  UINT32 Ebx;
  UINT32 Ecx;
  UINT32 Edx;
} INSTRUCTION;

// EFI_UNSUPPORTED when the CPU refuses it.
EFI_STATUS Execute (INSTRUCTION *Instruction);

// Mailbox.c: executes what the boot CPU has asked of this worker, if anything.
VOID AnswerMailbox (UINT32 Cpu);
