// What QuickJS expects of an operating system. The script has no modules, streams or time zone.
#include "Script.h"

#define WASI_SUCCESS        0
#define WASI_NOT_SUPPORTED  52

typedef struct Z_env_instance_t                    ENV;
typedef struct Z_wasi_snapshot_preview1_instance_t WASI;

#define WASI_IMPORT(Name, ...)  u32 Z_wasi_snapshot_preview1Z_##Name (WASI *Wasi, __VA_ARGS__)

WASI_IMPORT (clock_time_get, u32 Clock, u64 Precision, u32 Nanoseconds) {
  WriteUnaligned64 (
    HeapPointer (Nanoseconds, sizeof (UINT64)),
    MultU64x32 (ElapsedMicroseconds (), 1000)
    );
  return WASI_SUCCESS;
}

// Only seeds the interpreter's hash tables and Math.random.
WASI_IMPORT (random_get, u32 Buffer, u32 Bytes) {
  UINT8 *Random = HeapPointer (Buffer, Bytes);

  for (UINT32 Index = 0; Index < Bytes; Index++) {
    Random[Index] = (UINT8)AsmReadTsc ();
  }

  return WASI_SUCCESS;
}

WASI_IMPORT (fd_write, u32 File, u32 Vectors, u32 Count, u32 Written) {
  return WASI_NOT_SUPPORTED;
}

WASI_IMPORT (fd_seek, u32 File, u64 Offset, u32 Whence, u32 Position) {
  return WASI_NOT_SUPPORTED;
}

WASI_IMPORT (fd_fdstat_get, u32 File, u32 Status) {
  return WASI_NOT_SUPPORTED;
}

WASI_IMPORT (fd_close, u32 File) {
  return WASI_NOT_SUPPORTED;
}

u32
Z_envZ_host_get_timezone_offset (ENV *Env, u32 High, u32 Low)
{
  return 0;
}

u32
Z_envZ_host_interrupt (ENV *Env)
{
  return FALSE;
}

u32
Z_envZ_host_module_load (ENV *Env, u32 Name, u32 Length)
{
  return 0;
}

u32
Z_envZ_host_module_normalize (ENV *Env, u32 Base, u32 Name)
{
  return 0;
}
