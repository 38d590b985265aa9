// The functions of the global `firmware`, which effects/uefi/firmware.ts describes. To add one,
// give it a row here, a body in the file of its subject, and a signature there.
#pragma once

#include "Rowcall.h"

#define HOST_FUNCTIONS(ROW) \
  ROW (elapsedMicroseconds, HostElapsedMicroseconds) \
  ROW (ticksPerSecond, HostTicksPerSecond) \
  ROW (readTime, HostReadTime) \
  ROW (idle, HostIdle) \
  ROW (print, HostPrint) \
  ROW (readKey, HostReadKey) \
  ROW (readConsoleSize, HostReadConsoleSize) \
  ROW (showCursor, HostShowCursor) \
  ROW (clearConsole, HostClearConsole) \
  ROW (writeConsole, HostWriteConsole) \
  ROW (readConsoleMode, HostReadConsoleMode) \
  ROW (setConsoleMode, HostSetConsoleMode) \
  ROW (countTerminals, HostCountTerminals) \
  ROW (clearTerminals, HostClearTerminals) \
  ROW (writeTerminals, HostWriteTerminals) \
  ROW (readScreenSize, HostReadScreenSize) \
  ROW (paintTile, HostPaintTile) \
  ROW (deflateTile, HostDeflateTile) \
  ROW (readSimplePointer, HostReadSimplePointer) \
  ROW (readAbsolutePointer, HostReadAbsolutePointer) \
  ROW (openFile, HostOpenFile) \
  ROW (closeFile, HostCloseFile) \
  ROW (deleteFile, HostDeleteFile) \
  ROW (fileSize, HostFileSize) \
  ROW (readFile, HostReadFile) \
  ROW (writeFile, HostWriteFile) \
  ROW (truncateFile, HostTruncateFile) \
  ROW (flushFile, HostFlushFile) \
  ROW (readFolderEntry, HostReadFolderEntry) \
  ROW (readBootPacket, HostReadBootPacket) \
  ROW (readLoadOptions, HostReadLoadOptions) \
  ROW (download, HostDownload) \
  ROW (startUpload, HostStartUpload) \
  ROW (pollUpload, HostPollUpload) \
  ROW (endUpload, HostEndUpload) \
  ROW (timeWalk, HostTimeWalk) \
  ROW (readMemoryMap, HostReadMemoryMap) \
  ROW (heapUsedBytes, HostHeapUsedBytes) \
  ROW (heapPeakBytes, HostHeapPeakBytes) \
  ROW (readOwnRanges, HostReadOwnRanges) \
  ROW (allocateOwnPages, HostAllocateOwnPages) \
  ROW (claimPages, HostClaimPages) \
  ROW (fencePages, HostFencePages) \
  ROW (releasePages, HostReleasePages) \
  ROW (vectorState, HostVectorState) \
  ROW (countCpus, HostCountCpus) \
  ROW (readCpu, HostReadCpu) \
  ROW (enlistWorkers, HostEnlistWorkers) \
  ROW (startWorkers, HostStartWorkers) \
  ROW (runWorkers, HostRunWorkers) \
  ROW (stopWorkers, HostStopWorkers) \
  ROW (execute, HostExecute) \
  ROW (executeOn, HostExecuteOn) \
  ROW (copyMemory, HostCopyMemory) \
  ROW (readPort, HostReadPort) \
  ROW (writePort, HostWritePort) \
  ROW (readPci, HostReadPci) \
  ROW (writePci, HostWritePci) \
  ROW (readRegister, HostReadRegister) \
  ROW (writeRegister, HostWriteRegister) \
  ROW (findTable, HostFindTable) \
  ROW (interceptMachineChecks, HostInterceptMachineChecks) \
  ROW (releaseMachineChecks, HostReleaseMachineChecks) \
  ROW (takeMachineCheckCount, HostTakeMachineCheckCount) \
  ROW (stall, HostStall) \
  ROW (engineStorageBytes, HostEngineStorageBytes) \
  ROW (engineReportBytes, HostEngineReportBytes) \
  ROW (engineInit, HostEngineInit) \
  ROW (engineStart, HostEngineStart) \
  ROW (engineWork, HostEngineWork) \
  ROW (engineWorkWithoutWaiting, HostEngineWorkWithoutWaiting) \
  ROW (engineAwaitsOthers, HostEngineAwaitsOthers) \
  ROW (enginePoll, HostEnginePoll) \
  ROW (engineStopListing, HostEngineStopListing) \
  ROW (engineAbort, HostEngineAbort) \
  ROW (engineArmTrigger, HostEngineArmTrigger) \
  ROW (pointerBits, HostPointerBits) \
  ROW (efiRevision, HostEfiRevision) \
  ROW (readVendor, HostReadVendor) \
  ROW (setExitStatus, HostSetExitStatus) \
  ROW (readWording, HostReadWording) \
  ROW (reset, HostReset)

typedef struct {
  CONST CHAR8 *Name;
  UINT32      ArgumentCount;
  // In the script's heap: an array of pointers to values.
  UINT32      Arguments;
} HOST_CALL;

// Returns a whole number below 2^53, or a failure from HostResult.
typedef INT64 HOST_FUNCTION (CONST HOST_CALL *Call);

#define DECLARE_HOST_FUNCTION(Name, Function)  HOST_FUNCTION Function;
HOST_FUNCTIONS (DECLARE_HOST_FUNCTION)

// An argument that is missing, of another type or too short is a bug in Rowcall, and fatal.
UINT64 NumberArgument (CONST HOST_CALL *Call, UINT32 Index);
VOID   *BytesArgument (CONST HOST_CALL *Call, UINT32 Index, UINTN LeastBytes, OPTIONAL UINTN *Bytes);

// Cut to TEXT_ARGUMENT_LENGTH, and valid until the next use.
#define TEXT_ARGUMENT_LENGTH  1024
CHAR16 *TextArgument (CONST HOST_CALL *Call, UINT32 Index);

// Cut to `Capacity`, with no zero added. Gives the length.
UINTN CopyTextArgument (CONST HOST_CALL *Call, UINT32 Index, CHAR16 *Copy, UINTN Capacity);

// Screen/Console.c: what `clearConsole` and `writeConsole` do, on any text device.
INT64 ClearOutput (EFI_SIMPLE_TEXT_OUTPUT_PROTOCOL *Output, CONST HOST_CALL *Call);
INT64 WriteOutput (EFI_SIMPLE_TEXT_OUTPUT_PROTOCOL *Output, CONST HOST_CALL *Call);

#define POINTER_ARGUMENT(Call, Index)  ((VOID *)(UINTN)NumberArgument (Call, Index))

// `Value`, or after a failure the negative of its error number.
STATIC inline INT64
HostResult (EFI_STATUS Status, UINT64 Value)
{
  return EFI_ERROR (Status) ? -(INT64)(Status & MAX_INT32) : (INT64)Value;
}
