import { useRef, useState } from 'preact/hooks';
import type { ReplayedRun } from '../../../../effects/replay/replayer.ts';
import { diagnose } from '../../../../machines/diagnosis/diagnose.ts';
import type { Verdict } from '../../../../machines/results/verdict.ts';
import { enUS } from '../../../locales/en-US.ts';
import { findingSentences, wordFixes } from '../../../locales/findings.ts';
import { reportData } from '../../../report/data.ts';
import { speltOut } from '../../../report/spelt-out.ts';
import { describeCourse, describeRemarks } from '../../../report/text.ts';
import { counted } from '../../../web/counted.ts';

export const toneOf = (verdict: Verdict): string =>
  verdict === 'PASS' ? 'good' : verdict.endsWith('FAIL') ? 'bad' : 'unsure';

function Snippet({ text }: { text: string }) {
  const ref = useRef<HTMLPreElement>(null);
  const [copied, setCopied] = useState<string>();
  // The newer clipboard interface is missing from a page served over plain HTTP.
  const copy = () => {
    getSelection()?.selectAllChildren(ref.current as Node);
    if (document.execCommand('copy')) setCopied(text);
  };
  return (
    <div class="snippet">
      <pre ref={ref}>{text}</pre>
      <button type="button" onClick={copy}>
        {copied === text ? 'Copied' : 'Copy'}
      </button>
    </div>
  );
}

/** What happened and what to do, whichever event is chosen. */
export function Outcome({ replayed }: { replayed: ReplayedRun }) {
  const { run, verdict } = replayed;
  const { errors, warnings, ecc } = run.results;
  const findings = diagnose(run);
  const data = reportData(run, 0, 0, { findings });
  return (
    <div class="columns even">
      <section class="card outcome" aria-label="Outcome">
        <h2>
          <span class={`verdict ${toneOf(verdict)}`}>{verdict}</span>{' '}
          {counted(errors.count, 'error')}
          {warnings.count > 0 && `, ${counted(warnings.count, 'warning')}`}
          {ecc.corrected > 0 && `, ${counted(ecc.corrected, 'corrected ECC error')}`}
          {ecc.uncorrected > 0 && `, ${counted(ecc.uncorrected, 'uncorrected ECC error')}`}
        </h2>
        {[...describeCourse(run, data), ...describeRemarks(run)].map((line) => (
          <p key={line} class="dim">
            {speltOut(line)}
          </p>
        ))}
        {findings.map((finding) => {
          const [summary, advice] = findingSentences(enUS, finding).map(speltOut);
          return (
            <article key={finding}>
              <p>
                <b>{finding.kind}</b> {summary}
              </p>
              <p class="dim">{advice}</p>
            </article>
          );
        })}
      </section>
      {data.fixes && (
        <section class="card fixes" aria-label="Fixes">
          <h2>Fixes</h2>
          {wordFixes(enUS, data.fixes).map(({ caption, lines }) => (
            <div key={caption}>
              <p class="dim">{caption}</p>
              {lines.length > 0 && <Snippet text={lines.join('\n')} />}
            </div>
          ))}
        </section>
      )}
    </div>
  );
}
