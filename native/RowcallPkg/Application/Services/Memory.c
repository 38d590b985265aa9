// Pages: those that Rowcall lives in, and those that it claims to test.
#include "Host.h"

#define MAX_OWN_RANGES  16
#define MAX_ATTEMPTS    16

typedef struct {
  UINT64 Start;
  UINT64 End;
} RANGE;

STATIC RANGE mOwnRanges[MAX_OWN_RANGES];
STATIC UINTN mOwnRangeCount;

STATIC BOOLEAN
AllocateRange (UINTN Bytes, RANGE *Range)
{
  UINTN                Pages = EFI_SIZE_TO_PAGES (Bytes);
  EFI_PHYSICAL_ADDRESS Start;

  if ((mOwnRangeCount == MAX_OWN_RANGES) ||
      EFI_ERROR (gBS->AllocatePages (AllocateAnyPages, EfiLoaderData, Pages, &Start)))
  {
    return FALSE;
  }

  *Range = (RANGE){ Start, Start + EFI_PAGES_TO_SIZE (Pages) };
  return TRUE;
}

STATIC VOID *
MoveInto (RANGE Range)
{
  mOwnRanges[mOwnRangeCount++] = Range;
  return __builtin_memset ((VOID *)(UINTN)Range.Start, 0, (UINTN)(Range.End - Range.Start));
}

VOID *
AllocateOwnPages (UINTN Bytes)
{
  RANGE Range;

  return AllocateRange (Bytes, &Range) ? MoveInto (Range) : NULL;
}

// Pages that fail stay allocated, so that the firmware does not offer them again.
VOID *
AllocateTestedPages (UINTN Bytes)
{
  RANGE Range;
  UINTN Failures = 0;

  for ( ; Failures < MAX_ATTEMPTS && AllocateRange (Bytes, &Range); Failures++) {
    if (TestPages (Range.Start, Range.End)) {
      return MoveInto (Range);
    }
  }

  if (Failures > 0) {
    Fatal ("memory errors wherever it tried to run, last in 0x%lX - 0x%lX", Range.Start, Range.End);
  }

  return NULL;
}

STATIC EFI_STATUS
FreeRange (RANGE Range)
{
  return gBS->FreePages (Range.Start, (UINTN)RShiftU64 (Range.End - Range.Start, EFI_PAGE_SHIFT));
}

VOID
FreeOwnPages (VOID)
{
  while (mOwnRangeCount > 0) {
    FreeRange (mOwnRanges[--mOwnRangeCount]);
  }
}

INT64
HostAllocateOwnPages (CONST HOST_CALL *Call)
{
  VOID *Pages = AllocateTestedPages (NumberArgument (Call, 0));

  return HostResult (Pages == NULL ? EFI_OUT_OF_RESOURCES : EFI_SUCCESS, (UINTN)Pages);
}

INT64
HostReadOwnRanges (CONST HOST_CALL *Call)
{
  RANGE *Ranges = BytesArgument (Call, 0, sizeof (RANGE) + sizeof mOwnRanges, NULL);
  UINTN Base    = (UINTN)OwnImage ()->ImageBase;

  Ranges[0] = (RANGE){ Base, Base + OwnImage ()->ImageSize };
  CopyMem (Ranges + 1, mOwnRanges, sizeof mOwnRanges);
  return 1 + mOwnRangeCount;
}

INT64
HostReadMemoryMap (CONST HOST_CALL *Call)
{
  UINT32     *Sizes = BytesArgument (Call, 1, 2 * sizeof (UINT32), NULL);
  UINTN      MapBytes;
  VOID       *Map            = BytesArgument (Call, 0, 0, &MapBytes);
  UINTN      DescriptorBytes = 0;
  UINTN      Key;
  UINT32     Version;
  EFI_STATUS Status = gBS->GetMemoryMap (&MapBytes, Map, &Key, &DescriptorBytes, &Version);

  Sizes[0] = (UINT32)MapBytes;
  Sizes[1] = (UINT32)DescriptorBytes;
  return HostResult (Status, 0);
}

STATIC INT64
AllocateAs (EFI_MEMORY_TYPE Type, CONST HOST_CALL *Call)
{
  EFI_PHYSICAL_ADDRESS Start = NumberArgument (Call, 0);
  UINTN                Pages = NumberArgument (Call, 1);

  return HostResult (gBS->AllocatePages (AllocateAddress, Type, Pages, &Start), 0);
}

INT64
HostClaimPages (CONST HOST_CALL *Call)
{
  return AllocateAs (EfiLoaderData, Call);
}

// The allocation outlives the program, and an operating system leaves such pages alone.
INT64
HostFencePages (CONST HOST_CALL *Call)
{
  return AllocateAs (EfiUnusableMemory, Call);
}

INT64
HostReleasePages (CONST HOST_CALL *Call)
{
  return HostResult (gBS->FreePages (NumberArgument (Call, 0), NumberArgument (Call, 1)), 0);
}
