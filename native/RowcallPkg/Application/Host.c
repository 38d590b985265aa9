// Carries calls from the script to the host functions.
#include "Host.h"
#include "Script/Script.h"

#define HOST_TABLE_ROW(Name, Function)  { #Name, sizeof #Name - 1, Function },

STATIC CONST struct {
  CONST CHAR8   *Name;
  UINT32        NameLength;
  HOST_FUNCTION *Function;
} mFunctions[] = { HOST_FUNCTIONS (HOST_TABLE_ROW) };

STATIC CONST CHAR8 *CONST mConsoleMethods[] = { "log", "info", "warn", "error" };

STATIC UINT32 mContext;

// A word of the heap, in which QuickJS returns lengths.
STATIC UINT32 mLength;

STATIC UINT32
HeapWord (UINT32 Offset)
{
  return ReadUnaligned32 (HeapPointer (Offset, sizeof (UINT32)));
}

STATIC VOID
RequireArgument (BOOLEAN Sound, CONST HOST_CALL *Call, UINT32 Index)
{
  if (!Sound) {
    Fatal ("argument %u of firmware.%a is wrong", Index + 1, Call->Name);
  }
}

STATIC UINT32
ArgumentHandle (CONST HOST_CALL *Call, UINT32 Index)
{
  RequireArgument (Index < Call->ArgumentCount, Call, Index);
  return HeapWord (Call->Arguments + Index * sizeof (UINT32));
}

STATIC UINT64
ArgumentValue (CONST HOST_CALL *Call, UINT32 Index)
{
  return ReadUnaligned64 (HeapPointer (ArgumentHandle (Call, Index), sizeof (UINT64)));
}

UINT64
NumberArgument (CONST HOST_CALL *Call, UINT32 Index)
{
  double Number = QUICKJS (qjs_get_float64, ArgumentHandle (Call, Index));

  RequireArgument (Number >= 0 && Number <= 0x1p53, Call, Index);
  return (INT64)Number;
}

VOID *
BytesArgument (CONST HOST_CALL *Call, UINT32 Index, UINTN LeastBytes, UINTN *Bytes)
{
  UINT32 Data = QUICKJS (JS_GetUint8Array, mContext, mLength, ArgumentValue (Call, Index));

  RequireArgument (Data != 0 && HeapWord (mLength) >= LeastBytes, Call, Index);
  if (Bytes != NULL) {
    *Bytes = HeapWord (mLength);
  }

  return HeapPointer (Data, HeapWord (mLength));
}

UINTN
CopyTextArgument (CONST HOST_CALL *Call, UINT32 Index, CHAR16 *Copy, UINTN Capacity)
{
  UINT32 Text = QUICKJS (JS_ToCStringLenUTF16, mContext, mLength, ArgumentValue (Call, Index));

  RequireArgument (Text != 0, Call, Index);
  UINTN Length = MIN (HeapWord (mLength), Capacity);
  CopyMem (Copy, HeapPointer (Text, Length * sizeof (CHAR16)), Length * sizeof (CHAR16));
  QUICKJS (JS_FreeCStringUTF16, mContext, Text);
  return Length;
}

CHAR16 *
TextArgument (CONST HOST_CALL *Call, UINT32 Index)
{
  STATIC CHAR16 Copy[TEXT_ARGUMENT_LENGTH + 1];

  Copy[CopyTextArgument (Call, Index, Copy, TEXT_ARGUMENT_LENGTH)] = 0;
  return Copy;
}

u32
Z_envZ_host_call (struct Z_env_instance_t *Env, u32 Name, u32 Length, u32 This, u32 Count, u32 Values)
{
  CONST CHAR8 *Wanted = HeapPointer (Name, Length);

  ReportWorkerException ();
  BringCollectionForward ();
  for (UINTN Index = 0; Index < ARRAY_SIZE (mFunctions); Index++) {
    HOST_CALL Call = { mFunctions[Index].Name, Count, Values };
    if ((mFunctions[Index].NameLength == Length) && (CompareMem (Call.Name, Wanted, Length) == 0)) {
      return QUICKJS (qjs_new_number, (double)mFunctions[Index].Function (&Call));
    }
  }

  Fatal ("the script called a host function that does not exist");
}

// The host's objects last as long as the script, so nothing here is freed.
STATIC UINT32
Define (UINT32 Object, CONST CHAR8 *Name, UINT32 Value)
{
  QUICKJS (qjs_set_prop_string, Object, CopyToHeap (Name, AsciiStrLen (Name)), Value);
  return Value;
}

STATIC UINT32
NewHostFunction (CONST CHAR8 *Name)
{
  UINT32 Length = (UINT32)AsciiStrLen (Name);

  return QUICKJS (qjs_new_host_function, CopyToHeap (Name, Length), Length, 0);
}

VOID
InstallHost (VOID)
{
  mContext = QUICKJS (qjs_get_context_ptr);
  mLength  = QUICKJS (wasm_malloc, sizeof (UINT32));

  UINT32 Global   = QUICKJS (qjs_get_global);
  UINT32 Firmware = Define (Global, "firmware", QUICKJS (qjs_new_object));
  for (UINTN Index = 0; Index < ARRAY_SIZE (mFunctions); Index++) {
    Define (Firmware, mFunctions[Index].Name, NewHostFunction (mFunctions[Index].Name));
  }

  UINT32 Console = Define (Global, "console", QUICKJS (qjs_new_object));
  for (UINTN Index = 0; Index < ARRAY_SIZE (mConsoleMethods); Index++) {
    Define (Console, mConsoleMethods[Index], NewHostFunction ("print"));
  }
}
