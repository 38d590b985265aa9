import { useEffect, useState } from 'preact/hooks';
import type { Changes, Row } from '../../../effects/fleet/row.ts';

interface LiveFleet {
  readonly link: 'connecting' | 'live' | 'lost';
  readonly rows: readonly Row[];
  readonly problem: string | null;
}

/** The server's rows. They stay while it is away, and it sends them all again on its return. */
export function useFleet(): LiveFleet {
  const [fleet, setFleet] = useState<LiveFleet>({ link: 'connecting', rows: [], problem: null });
  useEffect(() => {
    const known = new Map<string, Row>();
    const source = new EventSource('changes');
    source.onopen = () => known.clear();
    source.onerror = () => setFleet((last) => ({ ...last, link: 'lost' }));
    source.onmessage = ({ data }) => {
      const { rows, removed, problem }: Changes = JSON.parse(data);
      for (const row of rows) known.set(row.bootId, row);
      for (const id of removed) known.delete(id);
      setFleet({ link: 'live', rows: [...known.values()], problem });
    };
    return () => source.close();
  }, []);
  return fleet;
}
