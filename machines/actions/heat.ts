import { castDraft } from 'immer';
import { isHot, withReadings } from '../hardware/temperatures.ts';
import { command, fold, foldRun, runOf, type Situation } from './define.ts';
import { addNotice } from './notices.ts';

export const heatActions = {
  readTemperatures: command((context) => ({ type: 'temperatures.read', context })),
  noteTemperatures: fold<'temperatures.read'>((draft, { readings, at }, { run }) => {
    draft.temperatures = castDraft(readings);
    if (!draft.run || !run || run.ending) return;
    const sensors = withReadings(run.heat.sensors, readings, at);
    draft.run.heat.sensors = sensors;
    for (const [index, { sensor, excuse }] of sensors.entries()) {
      const isNew = excuse !== run.heat.sensors[index]?.excuse;
      if (excuse && isNew) addNotice(draft, { kind: excuse, sensor });
    }
  }),

  notePause: fold((draft, { at }, before) => {
    if (draft.run) draft.run.heat.pausedSinceMs = at;
    for (const { sensor } of runOf(before).heat.sensors.filter(isHot)) {
      addNotice(draft, { kind: 'overheated', sensor });
    }
  }),
  notePauseEnd: foldRun(({ heat }, { at }) => {
    heat.pausedMs += at - (heat.pausedSinceMs ?? at);
    delete heat.pausedSinceMs;
  }),
};

const isTooHot = ({ context }: Situation) => runOf(context).heat.sensors.some(isHot);

export const heatGuards = {
  isTooHot,
  isCoolEnough: (situation: Situation) => !isTooHot(situation),
};
