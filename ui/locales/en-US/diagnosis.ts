/** The wording of findings, by the readings of machines/diagnosis/finding.ts, and of fixes. */
export const diagnosis = {
  heading: 'Findings',
  confidence: {
    high: 'Confidence: high.',
    medium: 'Confidence: medium.',
    low: 'The evidence does not decide.',
  },
  summaries: {
    stuckBit:
      'Bit {bit} at {address} reads as {value} when it should not. Errors: {errors}. Tests: {tests}.',
    weakCell:
      'The word at {address} fails again and again, mostly in bit {bit}. Errors: {errors}. Tests: {tests}.',
    cellSeenOnce:
      'Bit {bit} at {address} held the wrong value once: a weak cell, or one bad write.',
    addressBit: 'Address bit {bit} has no effect: addresses {distance} apart share their cells.',
    mirroredRange: 'Addresses {distance} apart share their cells, from {lowest} on.',
    sharedLine: 'The 64 bytes at {address} and those at {other} share their cells.',
    addressOrDataLine:
      'The address tests read one bit wrong: address bit {bit} has no effect, or a data line is stuck.',
    mirroredOrAbsent:
      'All bits are wrong from {lowest} to {highest}: this range mirrors another, or is no memory.',
    dataLane: 'Errors at many addresses lie on the same data lines: {bits}. Words: {words}.',
    cluster: 'Bad cells lie close together, from {lowest} to {highest}. Words: {words}.',
    singleCpu:
      'Only CPU {cpu} of {cpus} saw errors: that CPU, or the memory that it tested. Words: {words}.',
    badReads: 'Reads went wrong now and then, and were right when repeated. Errors: {errors}.',
    scattered: 'Errors from {lowest} to {highest} follow no pattern. Words: {words}.',
    unlisted: 'Errors were counted, but none is listed: {errors}.',
    retention: 'Cells lose their data when left alone, from {lowest} to {highest}. Words: {words}.',
    hammerErrors:
      'Bits flip only under row hammer, but even at the rate that vendors allow. Words: {words}.',
    hammerWarnings:
      'Bits flip only when rows are hammered faster than vendors allow. Warnings: {errors}.',
    eccCorrected: 'ECC corrected errors that would otherwise have been seen: {errors}.',
    eccUncorrected: 'ECC met errors that it could not correct: {errors}.',
    overheated: '{sensor} reached {celsius} C, and the test had to wait. Pauses: {pauses}.',
    notRam: 'Most bits are wrong from {lowest} to {highest}: this may not be memory at all.',
    stalled:
      '{cpus} stopped answering in test {test}, sweep {sweep}, between {lowest} and {highest}.',
    cutOffTesting:
      'The log ends at {time} in test {test}, sweep {sweep}, with {cpus} between {lowest} and {highest}: a hang, a reset or a power cut.',
    resumed:
      'The run died and was resumed, last after {time} in pass {pass}: a hang, a reset or a power cut. Times: {crashes}.',
    cutOffInTest: 'The log ends at {time} in test {test}: a hang, a reset or a power cut.',
    cutOffStartingCpus: 'The log ends at {time}, while {cpus} was being started.',
    cutOffElsewhere:
      'The log ends at {time}, while no memory was being swept: most likely a power cut.',
  },
  advice: {
    'stuck-bit':
      'Replace the module, or fence the page off. To find the module, test one at a time.',
    'address-line':
      'Reseat the modules and the CPU. If it stays, try one module at a time: the module, slot or board is at fault. Fencing does not help.',
    'data-lane':
      'Turn off XMP or EXPO, and clean and reseat the modules. If it stays, a chip or the slot is at fault. Fencing does not help.',
    cluster:
      'A row, a column or part of a chip has failed. Replace the module; until then, fence the pages off.',
    'single-cpu':
      'Test again with CPUSEL=RROBIN. If the errors follow the CPU, undo its overclock or replace it.',
    intermittent:
      'Turn off XMP or EXPO, check the cooling and the power supply, and run more passes. Fencing does not help.',
    retention:
      'Check the cooling and the refresh interval (tREFI). At stock settings, replace the module.',
    'hammer-only':
      'Normal work rarely does this, but an attacker can. Use a faster refresh rate, ECC or other modules.',
    ecc: 'Replace the module if the errors come back: corrected ones often precede worse.',
    thermal: 'Improve the cooling, and test again before you blame the memory.',
    'not-ram':
      'Update the firmware, and leave the range out with ADDRLIMLO or ADDRLIMHI. The modules may be fine.',
    hang: 'Test again with DISABLEMP=1. If it stops at the same place, update the firmware or leave that range out.',
  },
  fixes: {
    heading: 'Fencing off the bad pages',
    grub: 'GRUB: add to /etc/default/grub, then run update-grub. It costs {size}.',
    linux: 'Linux: add to the kernel command line. It costs {size}.',
    windows: 'Windows: run in cmd.exe as administrator. It costs {size}.',
    tooMany: 'Windows: the bad pages are too many for one command.',
    retest: 'To test just the suspect memory again, save this as mt86.cfg:',
    partial: 'Not every error is listed, so these fixes are partial: other pages may be bad too.',
  },
};
