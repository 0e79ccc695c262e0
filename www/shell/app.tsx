import { HelpButton, HelpPanel } from '../help/help.tsx';
import { ExportMenu } from '../publish/menu.tsx';
import { undo } from '../state/actions.ts';
import { history, message, source } from '../state/store.ts';
import { LessonScreen } from '../teach/lesson.tsx';
import { Button } from '../ui/controls.tsx';
import { IconButton } from '../ui/icon.tsx';
import { dark } from '../ui/theme.ts';
import { chooseFile, dragging, ENDINGS, fileInput, openFiles } from './intake.ts';
import { Landing } from './landing.tsx';
import { goHome } from './places.ts';
import { Rail } from './rail.tsx';
import { NewRelease } from './release.tsx';
import { WorkMenu } from './work.tsx';
import { Workspace } from './workspace.tsx';

function Logo() {
  return (
    <svg viewBox="0 0 24 24" width="22" height="22" aria-hidden="true">
      <path d="M5 18 11 5" stroke="var(--positive)" stroke-width="3" />
      <path d="m11 5 9 10" stroke="var(--negative)" stroke-width="2" />
      <g fill="var(--ink)">
        <circle cx="5" cy="18" r="3.5" />
        <circle cx="11" cy="5" r="3.5" />
        <circle cx="20" cy="15" r="3.5" />
      </g>
    </svg>
  );
}

function TopBar() {
  const opened = source.value;
  const others = opened?.parts?.map(({ name }) => name).filter((name) => name !== opened.name);
  const remark = others ? `with ${others.join(', ')}` : opened?.credit;
  return (
    <header class="top-bar">
      <button type="button" class="brand" title="Back to the start" onClick={goHome}>
        <Logo /> <span>Edgewise</span>
      </button>
      {opened && (
        <h1>
          {opened.name} {remark && <span class="term">{remark}</span>}
        </h1>
      )}
      {opened && <WorkMenu />}
      <nav aria-label="Analysis">
        {opened && !opened.lesson && (
          <IconButton icon="undo" label="Undo" disabled={history.value.length === 0} onClick={undo} />
        )}
        <span class="roomy">
          <IconButton
            icon={dark.value ? 'sun' : 'moon'}
            label={dark.value ? 'Use the light theme' : 'Use the dark theme'}
            onClick={() => {
              dark.value = !dark.value;
            }}
          />
        </span>
        <HelpButton />
        {opened && !opened.lesson && (
          <span class="roomy">
            <Button onClick={chooseFile}>Open</Button>
          </span>
        )}
        {opened && <ExportMenu />}
      </nav>
    </header>
  );
}

function Toast() {
  return (
    <div class="toast-slot" role="status">
      <NewRelease />
      {message.value && (
        <p class="toast">
          {message.value}
          <IconButton
            icon="close"
            label="Dismiss"
            onClick={() => {
              message.value = undefined;
            }}
          />
        </p>
      )}
    </div>
  );
}

function takeFile({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
  openFiles([...(input.files ?? [])]);
  // Choosing the same file again, perhaps after mending it, must count as a change.
  input.value = '';
}

function Screen() {
  const opened = source.value;
  if (!opened) return <Landing />;
  if (opened.lesson) return <LessonScreen at={opened.lesson} />;
  return (
    <>
      <Rail />
      <Workspace />
    </>
  );
}

export function App() {
  return (
    <div class={source.value ? 'app working' : 'app'}>
      <TopBar />
      <input
        type="file"
        hidden
        multiple
        accept={ENDINGS}
        ref={fileInput}
        aria-label="Table or saved analysis"
        onChange={takeFile}
      />
      <Screen />
      <HelpPanel />
      <Toast />
      {dragging.value && <div class="drop-veil">Drop to open</div>}
    </div>
  );
}
