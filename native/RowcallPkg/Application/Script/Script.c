// Runs the bytecode that the build put in this image's `.script` section.
#include "Host.h"
#include "Script.h"

// Of the stack that QuickJS keeps inside its heap. Beyond it, a call throws a RangeError.
#define SCRIPT_STACK_BYTES  SIZE_256KB

// Kept free of garbage, for a long report; but with at least the second between two collections.
#define CLEAR_BYTES          (3 * SIZE_1MB)
#define LEAST_GARBAGE_BYTES  SIZE_256KB

// As QuickJS defines them. A value keeps its tag in its upper half.
#define JS_READ_OBJ_BYTECODE  1
#define JS_TAG_EXCEPTION      6
#define IS_EXCEPTION(Value)   (RShiftU64 (Value, 32) == JS_TAG_EXCEPTION)

Z_js_instance_t gQuickJs;

// The reason of the latest rejected promise that nothing has handled, or 0.
STATIC UINT32 mRejection;

STATIC UINT32 mLimitBytes;

VOID *
HeapPointer (UINT32 Offset, UINTN Bytes)
{
  if ((UINT64)Offset + Bytes > gQuickJs.w2c_memory.size) {
    wasm_rt_trap (WASM_RT_TRAP_OOB);
  }

  return gQuickJs.w2c_memory.data + Offset;
}

UINT32
CopyToHeap (CONST VOID *Source, UINTN Bytes)
{
  UINT32 Block = QUICKJS (wasm_malloc, (UINT32)Bytes + 1);

  if (Block == 0) {
    Fatal ("the heap is full");
  }

  UINT8 *Copy = CopyMem (HeapPointer (Block, Bytes + 1), Source, Bytes);
  Copy[Bytes] = 0;
  return Block;
}

// QuickJS collects cycles once the heap has grown by half, even where that lies beyond its limit.
VOID
BringCollectionForward (VOID)
{
  UINT32 Soonest = QUICKJS (qjs_get_allocated_size) + LEAST_GARBAGE_BYTES;
  UINT32 Latest  = MAX (Soonest, mLimitBytes - CLEAR_BYTES);

  if (QUICKJS (qjs_get_gc_threshold) > Latest) {
    QUICKJS (qjs_set_gc_threshold, Latest);
  }
}

INT64
HostHeapUsedBytes (CONST HOST_CALL *Call)
{
  return QUICKJS (qjs_get_allocated_size);
}

INT64
HostHeapPeakBytes (CONST HOST_CALL *Call)
{
  return gQuickJs.w2c_memory.size;
}

STATIC CONST CHAR8 *
TextOf (UINT32 Value)
{
  UINT32 Text = QUICKJS (qjs_get_string, Value);

  return Text == 0 ? "the heap is full" : HeapPointer (Text, 1);
}

STATIC _Noreturn VOID
FailWith (UINT32 Thrown)
{
  // QuickJS throws null when it has no room left for an error.
  if (QUICKJS (qjs_is_null, Thrown)) {
    Fatal ("the heap is full");
  }

  if (!QUICKJS (qjs_is_error, Thrown)) {
    Fatal ("%a", TextOf (Thrown));
  }

  UINT32 Stack = QUICKJS (qjs_get_prop_string, Thrown, CopyToHeap ("stack", sizeof "stack"));
  Fatal ("%a\n%a", TextOf (Thrown), TextOf (Stack));
}

VOID
Z_envZ_host_promise_rejection (struct Z_env_instance_t *Env, u32 Promise, u32 Reason, u32 Handled)
{
  QUICKJS (qjs_free_value, Promise);
  if (mRejection != 0) {
    QUICKJS (qjs_free_value, mRejection);
  }

  if (Handled) {
    QUICKJS (qjs_free_value, Reason);
  }

  mRejection = Handled ? 0 : Reason;
}

// QuickJS's own qjs_eval_bytecode would leave the copy in the heap for as long as the script runs.
STATIC BOOLEAN
Evaluate (CONST VOID *Bytecode, UINT32 Bytes)
{
  UINT32 Context = QUICKJS (qjs_get_context_ptr);
  UINT32 Copy    = CopyToHeap (Bytecode, Bytes);
  UINT64 Value   = QUICKJS (JS_ReadObject, Context, Copy, Bytes, JS_READ_OBJ_BYTECODE);

  QUICKJS (wasm_free, Copy);
  return !IS_EXCEPTION (Value) && !IS_EXCEPTION (QUICKJS (JS_EvalFunction, Context, Value));
}

VOID
RunScript (VOID *Heap, UINT32 HeapBytes)
{
  UINT32     Bytes;
  CONST VOID *Bytecode = FindOwnSection (".script", &Bytes);

  if (Bytecode == NULL) {
    Fatal ("this file has no script in it");
  }

  wasm_rt_provide_memory (Heap, HeapBytes);
  Z_js_init_module ();
  Z_js_instantiate (&gQuickJs, NULL, NULL);
  QUICKJS (_initialize);
  if (QUICKJS (qjs_init) != 0) {
    Fatal ("QuickJS did not start");
  }

  QUICKJS (qjs_set_max_stack_size, SCRIPT_STACK_BYTES);
  QUICKJS (qjs_set_promise_rejection_handler, TRUE);
  // Leaves room to describe the failure when the script runs out.
  mLimitBytes = HeapBytes - gQuickJs.w2c_memory.size - SIZE_256KB;
  QUICKJS (qjs_set_memory_limit, mLimitBytes);
  InstallHost ();

  BOOLEAN Threw = !Evaluate (Bytecode, Bytes);
  while (!Threw && QUICKJS (qjs_is_job_pending)) {
    Threw = (INT32)QUICKJS (qjs_execute_pending_job) < 0;
  }

  if (Threw || (mRejection != 0)) {
    FailWith (Threw ? QUICKJS (qjs_get_exception) : mRejection);
  }
}
