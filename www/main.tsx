import './styles/index.css';
import './models/discover.ts';
import './results/all.ts';
import { effect } from '@preact/signals';
import { render } from 'preact';
import { workOffline } from './offline/register.ts';
import { App } from './shell/app.tsx';
import { listenForTables } from './shell/intake.ts';
import { arrive } from './shell/places.ts';
import { startEngine } from './state/engine.ts';
import { isBuiltIn, source, status, threads } from './state/store.ts';

const container = document.getElementById('app');
if (container) render(<App />, container);

effect(() => {
  document.body.dataset.state = status.value;
  if (threads.value) document.body.dataset.threads = String(threads.value);
});

listenForTables();
void startEngine();
void arrive();
addEventListener('popstate', arrive);
void workOffline(() => !source.value || isBuiltIn(source.value));
