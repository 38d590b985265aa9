import type { Cpu } from '../../machines/hardware/system.ts';
import { readSystemFile } from './system-file.ts';

/** Such as `0-3,8`. */
function parseCpuList(text: string): number[] {
  return [...text.matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, first, last = first]) =>
    Array.from({ length: Number(last) - Number(first) + 1 }, (_, index) => Number(first) + index),
  );
}

/** The CPUs that this process may use, under Linux's numbers. */
export function readCpus(read = readSystemFile): Cpu[] {
  const [, mask = '0'] = /^Cpus_allowed_list:(.*)$/m.exec(read('/proc/self/status')) ?? [];
  // The mask also names sockets that are empty and CPUs that are switched off.
  const online = parseCpuList(read('/sys/devices/system/cpu/online'));
  const allowed = parseCpuList(mask).filter((id) => online.length === 0 || online.includes(id));
  return allowed.map((id) => {
    const core = read(`/sys/devices/system/cpu/cpu${id}/topology/thread_siblings_list`);
    // Counted among the allowed, so that a core is used even if only its second thread is ours.
    return [id, parseCpuList(core).filter((other) => other < id && allowed.includes(other)).length];
  });
}
