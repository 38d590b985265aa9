# The build passes in the objects that it compiles apart (QuickJS, its runtime and the engine) as
# ROWCALL_OBJECTS, and the folders of their headers as ROWCALL_INCLUDES.

[Defines]
  PLATFORM_NAME           = Rowcall
  PLATFORM_GUID           = 6f1d0c52-8a47-4b39-9e0b-52c7d3a1f6e4
  PLATFORM_VERSION        = 1.0
  DSC_SPECIFICATION       = 0x00010005
  OUTPUT_DIRECTORY        = Build
  SUPPORTED_ARCHITECTURES = IA32|X64
  BUILD_TARGETS           = RELEASE

[LibraryClasses]
  BaseLib|MdePkg/Library/BaseLib/BaseLib.inf
  BaseMemoryLib|MdePkg/Library/BaseMemoryLib/BaseMemoryLib.inf
  DebugLib|MdePkg/Library/BaseDebugLibNull/BaseDebugLibNull.inf
  PcdLib|MdePkg/Library/BasePcdLibNull/BasePcdLibNull.inf
  PrintLib|MdePkg/Library/BasePrintLib/BasePrintLib.inf
  RegisterFilterLib|MdePkg/Library/RegisterFilterLibNull/RegisterFilterLibNull.inf
  UefiApplicationEntryPoint|MdePkg/Library/UefiApplicationEntryPoint/UefiApplicationEntryPoint.inf
  UefiBootServicesTableLib|MdePkg/Library/UefiBootServicesTableLib/UefiBootServicesTableLib.inf
  UefiRuntimeServicesTableLib|MdePkg/Library/UefiRuntimeServicesTableLib/UefiRuntimeServicesTableLib.inf

[Components]
  RowcallPkg/Application/Rowcall.inf {
    <BuildOptions>
      # The AutoGen.c that EDK2 writes sets a variable that only a debug build reads.
      *_*_*_CC_FLAGS = -ffreestanding -Wextra -Wno-unused-parameter -Wno-unused-but-set-variable $(ROWCALL_INCLUDES)

      # In place of EDK2's flags, which pack sections 32 bytes apart and make constants writable.
      # Firmware that enforces W^X, and signing, need each section on pages of its own.
      *_*_*_DLINK_FLAGS == /NOLOGO /NODEFAULTLIB /WX /OPT:REF /ALIGN:4096 /FILEALIGN:512 /NXCOMPAT /TIMESTAMP:0 /DLL /NOIMPLIB /ENTRY:$(IMAGE_ENTRY_POINT) /SUBSYSTEM:EFI_APPLICATION /SAFESEH:NO /BASE:0 /DRIVER /MLLVM:-exception-model=wineh /lldmap
      *_*_*_DLINK2_FLAGS = $(ROWCALL_OBJECTS)
  }

[BuildOptions]
  *_*_*_CC_FLAGS = -DMDEPKG_NDEBUG
