// A UEFI program that only waits, and leaves the firmware's watchdog running.
void efi_main(void) {
  for (;;) __asm__ volatile("hlt");
}
