// Times accesses to a claimed block. No address comes from the block, which may be faulty.
#include "Host.h"

// Between two looks at the clock, which costs as much as some 50 accesses to the first cache.
#define BATCH_ACCESSES  8192
#define UNROLLED        16
#define LINE_BYTES      64

// These visit each of 2^n lines once, in an order that no prefetcher follows.
#define CHASE_FACTOR     1664525
#define CHASE_INCREMENT  1013904223

#define INLINE  STATIC inline __attribute__ ((always_inline, target ("sse2")))

// As effects/uefi/meter.ts writes it. Sizes are powers of two.
enum { Read, Write, Chase };

typedef struct {
  UINT32 Access, WidthBytes, StepBytes, BlockBytes;
  // Where the next call goes on, and how many accesses this one made.
  UINT32 Position, Count;
} WALK;

// In assembly, so that the compiler neither splits, joins nor drops an access.
// Stores take the stack pointer for their value, since some CPUs skip the writing of zeros.
#define TOUCH(Load, Store) \
  if (Writes) { \
    __asm__ volatile (Store ", %0" : "=m" (*Place)); \
  } else { \
    __asm__ volatile (Load : : "m" (*Place) : "eax", "xmm0"); \
  }

INLINE VOID
Touch (UINT8 *Place, UINT32 WidthBytes, BOOLEAN Writes)
{
  switch (WidthBytes) {
    case 1: TOUCH ("movzbl %0, %%eax", "movb $0x5A") break;
    case 2: TOUCH ("movzwl %0, %%eax", "movw %%sp") break;
    case 4: TOUCH ("movl %0, %%eax", "movl %%esp") break;
 #ifdef MDE_CPU_X64
    case 8: TOUCH ("movq %0, %%rax", "movq %%rsp") break;
 #else
    case 8: TOUCH ("movq %0, %%xmm0", "movq %%xmm1") break;
 #endif
    default: TOUCH ("movaps %0, %%xmm0", "movaps %%xmm1") break;
  }
}

INLINE VOID
Stride (UINT8 *Block, WALK *Walk, UINTN StepBytes, UINT32 WidthBytes, BOOLEAN Writes)
{
  UINTN BlockBytes = Walk->BlockBytes;
  UINTN Offset     = Walk->Position;
  UINTN RunCount   = MIN (BATCH_ACCESSES, BlockBytes / StepBytes);

  for (UINTN Done = 0; Done < BATCH_ACCESSES; Done += RunCount) {
    UINT8 *Place = Block + Offset;
    UINTN Left   = RunCount / UNROLLED;
    do {
      _Pragma ("clang loop unroll(full)")
      for (UINTN Index = 0; Index < UNROLLED; Index++, Place += StepBytes) {
        Touch (Place, WidthBytes, Writes);
      }
    } while (--Left > 0);

    // Each round of long steps takes other lines, or its few lines would fit into a cache.
    Offset += RunCount * StepBytes;
    if (Offset >= BlockBytes) {
      Offset = (Offset + LINE_BYTES) & (StepBytes - 1);
    }
  }

  Walk->Position = (UINT32)Offset;
}

// A loop of its own for each case: a choice inside would cost more than the access.
#define STRIDE(Width, Writes) \
  (Walk->StepBytes == Width ? Stride (Block, Walk, Width, Width, Writes) : Stride (Block, Walk, Walk->StepBytes, Width, Writes))
#define STRIDE_CASE(Width) \
  case Width: Walk->Access == Write ? STRIDE (Width, TRUE) : STRIDE (Width, FALSE); break

STATIC __attribute__ ((noinline, target ("sse2"))) VOID
StrideBatch (UINT8 *Block, WALK *Walk)
{
  switch (Walk->WidthBytes) {
    STRIDE_CASE (1);
    STRIDE_CASE (2);
    STRIDE_CASE (4);
    STRIDE_CASE (8);
    STRIDE_CASE (16);
  }
}

// Each address waits for the read before it, whose value is then masked away.
STATIC VOID
ChaseBatch (UINT8 *Block, WALK *Walk)
{
  UINT32 LastLine = Walk->BlockBytes / LINE_BYTES - 1;
  UINT32 Line     = Walk->Position;
  UINTN  Zero     = 0;
  UINTN  Carried  = 0;

  __asm__ ("" : "+r" (Zero));
  for (UINTN Done = 0; Done < BATCH_ACCESSES; Done++) {
    Line    = (Line * CHASE_FACTOR + CHASE_INCREMENT) & LastLine;
    Carried = *(volatile UINTN *)(Block + Line * LINE_BYTES + Carried) & Zero;
  }

  Walk->Position = Line;
}

INT64
HostTimeWalk (CONST HOST_CALL *Call)
{
  UINT8   *Block       = POINTER_ARGUMENT (Call, 0);
  UINT32  Milliseconds = (UINT32)NumberArgument (Call, 2);
  WALK    *Walk        = BytesArgument (Call, 1, sizeof (WALK), NULL);
  BOOLEAN Interrupts   = SaveAndDisableInterrupts ();
  UINT64  Deadline     = DeadlineAfter (Milliseconds);
  UINT64  Start        = AsmReadTsc ();

  Walk->Count = 0;
  do {
    (Walk->Access == Chase ? ChaseBatch : StrideBatch)(Block, Walk);
    Walk->Count += BATCH_ACCESSES;
  } while (!HasPassed (Deadline));

  UINT64 Ticks = AsmReadTsc () - Start;
  SetInterruptState (Interrupts);
  return Ticks;
}
