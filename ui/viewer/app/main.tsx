import { render } from 'preact';
import { embeddedLog } from './load.ts';
import { Viewer } from './viewer.tsx';

render(<Viewer first={embeddedLog()} />, document.getElementById('viewer') as HTMLElement);
