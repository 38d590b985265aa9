import { useEffect, useMemo, useState } from 'preact/hooks';
import type { LogError } from '../../../effects/log/reader.ts';
import { speltOut } from '../../report/spelt-out.ts';
import type { Recording } from '../recording/recorder.ts';
import { type LogSource, load } from './load.ts';
import { Runs } from './runs.tsx';

/** The whole page. A file that cannot be read leaves the last good one on show. */
export function Viewer({ first }: { first: LogSource }) {
  const [source, setSource] = useState(first);
  const [shown, setShown] = useState<{ source: LogSource; recording: Recording }>();
  const [progress, setProgress] = useState<number | undefined>(0);
  const [problem, setProblem] = useState<string>();
  const open = (file?: File) => file && setSource({ name: file.name, read: async () => file });

  useEffect(() => {
    const loading = new AbortController();
    setProblem(undefined);
    setProgress(0);
    load(source, loading.signal, setProgress)
      .then((recording) => {
        setShown({ source, recording });
        document.title = `${speltOut(source.name)} - Rowcall replay`;
      })
      .catch(({ line, message }: LogError) => {
        if (!loading.signal.aborted)
          setProblem(`${source.name}${line ? `:${line}` : ''}: ${message}`);
      })
      .finally(() => loading.signal.aborted || setProgress(undefined));
    return () => loading.abort();
  }, [source]);

  useEffect(() => {
    document.ondragover = (event) => event.preventDefault();
    document.ondrop = (event) => {
      event.preventDefault();
      open(event.dataTransfer?.files[0]);
    };
  }, []);

  // Kept, so that the progress of the next log does not diagnose this one again and again.
  const runs = useMemo(
    () => shown && <Runs key={shown} name={shown.source.name} recording={shown.recording} />,
    [shown],
  );
  return (
    <>
      <header>
        <h1>Rowcall replay</h1>
        <span class="file">{speltOut(shown?.source.name ?? '')}</span>
        <span class="dim">Drop a log here. It stays on this computer.</span>
        <label class="button">
          Open a log
          <input
            type="file"
            onChange={({ currentTarget }) => {
              open(currentTarget.files?.[0]);
              currentTarget.value = '';
            }}
          />
        </label>
      </header>
      <main>
        {problem && (
          <p class="card problem" role="alert">
            {speltOut(problem)}
          </p>
        )}
        {progress !== undefined && (
          <label class="card loading">
            Replaying {speltOut(source.name)} <progress value={progress} />
          </label>
        )}
        {runs}
      </main>
    </>
  );
}
