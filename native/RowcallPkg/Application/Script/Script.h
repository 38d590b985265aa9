// QuickJS, as wasm2c presents it. Its pointers are 32-bit offsets into its heap.
#pragma once

#include "Rowcall.h"

#include <quickjs.h>

extern Z_js_instance_t gQuickJs;

#define QUICKJS(Function, ...)  Z_jsZ_##Function (&gQuickJs, ##__VA_ARGS__)

// Traps unless all the bytes lie in the heap.
VOID *HeapPointer (UINT32 Offset, UINTN Bytes);

// Copies into a new block of the heap, and adds a terminating zero.
UINT32 CopyToHeap (CONST VOID *Source, UINTN Bytes);

VOID BringCollectionForward (VOID);

// Defines the globals `firmware` and `console`.
VOID InstallHost (VOID);
