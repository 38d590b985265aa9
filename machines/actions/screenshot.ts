import { command, fold } from './define.ts';

export const screenshotActions = {
  saveScreenshot: command(() => ({ type: 'screenshot.save' })),
  noteScreenshot: fold<'screenshot.saved'>((draft, { at, name }) => {
    draft.screenshot = { atMs: at, name };
  }),
  noteScreenshotFailure: fold<'screenshot.failed'>((draft, { at, cause }) => {
    draft.screenshot = { atMs: at, cause };
  }),
};
