// A UEFI driver that holds OVMF's MP Services to the PI specification: it refuses every start in
// the background. It also switches each CPU's AVX off before a procedure, as a reset may.
#include <PiDxe.h>
#include <Protocol/MpService.h>

#define CR4_XSAVE BIT18

static EFI_MP_SERVICES_STARTUP_ALL_APS start_all;
static EFI_AP_PROCEDURE wanted_procedure;

static VOID EFIAPI wake_without_avx(VOID *argument) {
  UINTN cr4;
  __asm__ volatile("mov %%cr4, %0" : "=r"(cr4));
  __asm__ volatile("mov %0, %%cr4" ::"r"(cr4 & ~(UINTN)CR4_XSAVE));
  wanted_procedure(argument);
}

static EFI_STATUS EFIAPI start_all_blocking(EFI_MP_SERVICES_PROTOCOL *services,
                                            EFI_AP_PROCEDURE procedure, BOOLEAN one_by_one,
                                            EFI_EVENT event, UINTN timeout_microseconds,
                                            VOID *argument, UINTN **failed_cpus) {
  if (event != NULL) return EFI_UNSUPPORTED;
  wanted_procedure = procedure;
  return start_all(services, wake_without_avx, one_by_one, NULL, timeout_microseconds, argument,
                   failed_cpus);
}

EFI_STATUS EFIAPI efi_main(EFI_HANDLE image, EFI_SYSTEM_TABLE *system) {
  static EFI_GUID guid = EFI_MP_SERVICES_PROTOCOL_GUID;
  EFI_MP_SERVICES_PROTOCOL *services;
  EFI_STATUS status = system->BootServices->LocateProtocol(&guid, NULL, (VOID **)&services);
  if (EFI_ERROR(status)) return status;
  start_all = services->StartupAllAPs;
  services->StartupAllAPs = start_all_blocking;
  return EFI_SUCCESS;
}
