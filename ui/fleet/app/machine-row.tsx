import { useMemo } from 'preact/hooks';
import { conditionOf, type Row, secondsLeftOf, serialOf } from '../../../effects/fleet/row.ts';
import { enUS } from '../../locales/en-US.ts';
import { formatDuration, formatPercent, formatSize } from '../../locales/format.ts';
import { counted } from '../../web/counted.ts';
import { nameOf } from '../selection.ts';

const clock = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium', hourCycle: 'h23' });
const calendar = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

const UNDECIDED = {
  failed: 'Failing',
  silent: 'Silent',
  incomplete: 'Not tested',
  testing: 'Testing',
  waiting: 'Waiting',
  passed: 'PASS',
};

/** The server sends a new row only for a change, so the others are not drawn again. */
export const MachineRow = ({ row }: { readonly row: Row }) => useMemo(() => drawRow(row), [row]);

function drawRow(row: Row) {
  const { machine, run } = row.status ?? {};
  const condition = conditionOf(row);
  const secondsLeft = secondsLeftOf(row);
  const serial = serialOf(row.status);
  return (
    <tr class={row.superseded ? `${condition} superseded` : condition}>
      <td>
        <span class="verdict">{run?.verdict ?? UNDECIDED[condition]}</span>
        {row.silent && condition !== 'silent' && <small class="silent toned">Gone silent</small>}
        {row.superseded && <small>Earlier boot</small>}
        {row.earlierFailures > 0 && (
          <small class="failed toned">{counted(row.earlierFailures, 'earlier failure')}</small>
        )}
      </td>
      <td>
        <b title={nameOf(row)}>{nameOf(row)}</b>
        <small title={machine?.cpu}>{[serial, machine?.cpu].filter(Boolean).join(' · ')}</small>
      </td>
      <td class="code">
        {machine?.ip}
        <small>{row.mac}</small>
      </td>
      <td class="number" data-label="Memory">
        {!!machine?.memoryBytes && formatSize(enUS, machine.memoryBytes)}
      </td>
      <td>{drawProgress(row)}</td>
      <td class="number" data-label="Time left">
        {secondsLeft !== null && formatDuration(secondsLeft * 1000)}
      </td>
      <td class="number" data-label="Errors">
        {run && (
          <b class={run.errorCount > 0 ? 'toned' : 'zero'}>{run.errorCount.toLocaleString('en')}</b>
        )}
        {!!run?.warningCount && (
          <small class="silent toned">{counted(run.warningCount, 'warning')}</small>
        )}
      </td>
      <td class="number" data-label="Heard">
        <span class={row.silent ? 'silent toned' : undefined}>{clock.format(row.heardAtMs)}</span>
        <small>{calendar.format(row.heardAtMs)}</small>
      </td>
      <td class="files">
        {row.hasLog && drawLink(row, 'replay', 'Replay')}
        {row.hasReport && drawLink(row, 'report', 'Report')}
        {row.hasLog && drawLink(row, 'log', 'Log')}
      </td>
      {!!run?.findings.length && (
        <td class="findings">
          {run.findings.map(({ summary, confidence }) => (
            <p key={summary} class="finding">
              {summary} <i>{confidence} confidence</i>
            </p>
          ))}
        </td>
      )}
    </tr>
  );
}

function drawProgress({ status }: Row) {
  if (!status?.run) return <small>{status ? 'No run' : 'No status yet'}</small>;
  const { progress, pass, passCount, test, verdict, elapsedSeconds } = status.run;
  const work = verdict ? `took ${formatDuration(elapsedSeconds * 1000)}` : test?.name;
  const detail = [`Pass ${pass} of ${passCount}`, work].filter(Boolean).join(' · ');
  return (
    <>
      <div class="progress">
        <progress value={progress} aria-label="Progress" />
        <span>{formatPercent(enUS, progress)}</span>
      </div>
      <small title={detail}>{detail}</small>
    </>
  );
}

const drawLink = ({ bootId }: Row, part: string, label: string) => (
  <a class={part} href={`boots/${bootId}/${part}`} target="_blank" rel="noreferrer">
    {label}
  </a>
);
