// What the application's files offer each other. What they offer TypeScript is in Host.h.
#pragma once

#include <PiDxe.h>

#include <Library/BaseLib.h>
#include <Library/BaseMemoryLib.h>
#include <Library/PrintLib.h>
#include <Library/UefiBootServicesTableLib.h>
#include <Library/UefiRuntimeServicesTableLib.h>
#include <Protocol/LoadedImage.h>

// Fatal.c
_Noreturn VOID EFIAPI Fatal (CONST CHAR8 *Format, ...);

// Cpus/Engine.c
EFI_STATUS PrepareEngine (VOID);
BOOLEAN    TestPages (UINT64 Start, UINT64 End);
VOID       WorkWithoutWaiting (UINT32 Cpu, UINT32 Milliseconds);
VOID       Relax (UINT32 Cpu);

// Cpus/Exceptions.c
VOID CatchExceptions (VOID);
VOID ReleaseExceptions (VOID);
VOID ReportWorkerException (VOID);

// Cpus/Processor.c
VOID   EnableVectorState (VOID);
VOID   LeaveVectorCode (VOID);
VOID   EnableCaches (VOID);
VOID   DisableCaches (VOID);
UINT32 OwnApicId (VOID);

_Noreturn VOID HaltForEver (VOID);

// Cpus/Workers.c
VOID       DismissWorkers (VOID);
EFI_STATUS StopWorkers (VOID);
VOID       NameWorker (UINT32 ApicId, CHAR8 *Name, UINTN Capacity);
BOOLEAN    IsServing (UINT32 Cpu);

// Screen/Console.c
VOID PrintText (CONST CHAR8 *Text);
VOID AwaitKey (VOID);

// Script/Script.c
VOID RunScript (VOID *Heap, UINT32 HeapBytes);

// Services/Clock.c
VOID    CalibrateClock (VOID);
UINT64  TicksPerSecond (VOID);
UINT64  ElapsedMicroseconds (VOID);
UINT64  DeadlineAfter (UINT32 Milliseconds);
BOOLEAN HasPassed (UINT64 Deadline);

// Services/Files.c
VOID    OpenOwnFolder (VOID);
VOID    CloseOwnFolder (VOID);
VOID    AppendToFile (CHAR16 *Name, CHAR8 *Text);
BOOLEAN HasFlushedFile (VOID);

// Services/Handles.c
#define MOST_HANDLES  32
UINTN FindHandles (EFI_GUID *Protocol, EFI_HANDLE Handles[MOST_HANDLES]);
VOID  *ProtocolOf (EFI_HANDLE Handle, EFI_GUID *Protocol);

// Services/Image.c
EFI_LOADED_IMAGE_PROTOCOL *OwnImage (VOID);
CONST VOID                *FindOwnSection (CONST CHAR8 *Name, UINT32 *Bytes);

// Services/Memory.c. Both allocators give zeroed pages, or NULL.
VOID *AllocateOwnPages (UINTN Bytes);
VOID *AllocateTestedPages (UINTN Bytes);
VOID FreeOwnPages (VOID);

// Services/System.c
EFI_STATUS ExitStatus (VOID);
