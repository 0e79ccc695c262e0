import './styles/index.css';
import './models/discover.ts';
import './results/all.ts';
import { effect } from '@preact/signals';
import { render } from 'preact';
import { workOffline } from './offline/register.ts';
import { App } from './shell/app.tsx';
import { listenForTables } from './shell/intake.ts';
import { arrive } from './shell/places.ts';
import { isSupported } from './shell/supported.ts';
import { hasWork, wouldLoseWork } from './state/at-risk.ts';
import { startEngine } from './state/engine.ts';
import { keepUpToDate } from './state/kept.ts';
import { status, threads } from './state/store.ts';

function start(container: HTMLElement): void {
  render(<App />, container);
  effect(() => {
    document.body.dataset.state = status.value;
    if (threads.value) document.body.dataset.threads = String(threads.value);
  });
  listenForTables();
  addEventListener('popstate', arrive);
  addEventListener('beforeunload', (event) => {
    if (!wouldLoseWork()) return;
    event.preventDefault();
    // Chrome asks only for this before version 119.
    event.returnValue = true;
  });
  void startEngine();
  void keepUpToDate();
  void arrive();
  void workOffline(() => !hasWork());
}

void isSupported().then((supported) => {
  const [needs, container] = [document.getElementById('needs'), document.getElementById('app')];
  if (supported && container) {
    needs?.remove();
    start(container);
  } else if (needs) {
    needs.querySelector('span')?.replaceChildren('This browser lacks part of that. Update it, or use another.');
    needs.setAttribute('role', 'alert');
    document.body.dataset.state = 'error';
  }
});
