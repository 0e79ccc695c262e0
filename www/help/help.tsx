// Help, in a panel beside the page. All of it is part of the site, and so works offline.

import './help.css';
import tutorial from 'virtual:tutorial';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Search, Segments } from '../ui/controls.tsx';
import { IconButton } from '../ui/icon.tsx';
import { Cite } from './cite.tsx';
import { type HelpPage, help } from './state.ts';
import { TERMS, type Term, termsIn } from './terms.ts';
import { wordsOf } from './words.ts';

const PAGES: { value: HelpPage; label: string }[] = [
  { value: 'tutorial', label: 'Tutorial' },
  { value: 'terms', label: 'Terms' },
  { value: 'cite', label: 'How to cite' },
];

function TermList({ terms }: { terms: Term[] }) {
  return (
    <dl>
      {terms.map(({ name, text }) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}

function Terms({ about }: { about: string }) {
  const [query, setQuery] = useState('');
  const wanted = query.trim().toLowerCase();
  const first = wanted
    ? TERMS.filter(
        ({ name, text, pattern }) => `${name} ${text}`.toLowerCase().includes(wanted) || pattern.test(wanted),
      )
    : termsIn(about);
  const rest = TERMS.filter((term) => !first.includes(term)).sort((a, b) => a.name.localeCompare(b.name));
  return (
    <>
      <Search label="Find a term" hint="Find a term" value={query} onChange={setQuery} />
      {wanted && first.length === 0 && <p>No term matches.</p>}
      <TermList terms={first} />
      {!wanted && first.length > 0 && <h3 class="term">Other terms</h3>}
      {!wanted && <TermList terms={rest} />}
    </>
  );
}

function close(): void {
  help.value = undefined;
}

function Panel({ page, about, remark }: NonNullable<typeof help.value>) {
  const body = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const opener = document.activeElement;
    body.current?.focus();
    body.current?.scrollTo(0, 0);
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, [about]);
  const turn = (to: HelpPage) => {
    help.value = { page: to, about, remark };
    body.current?.scrollTo(0, 0);
  };
  return (
    <div class="help-panel" role="dialog" aria-label="Help" onKeyDown={({ key }) => key === 'Escape' && close()}>
      <header>
        <Segments label="Page of help" value={page} options={PAGES} onChange={turn} />
        <IconButton icon="close" label="Close help" onClick={close} />
      </header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div class="prose" tabIndex={0} ref={body}>
        {page === 'terms' && remark && <p>{remark}</p>}
        {page === 'terms' && <Terms key={about} about={about} />}
        {page === 'cite' && <Cite />}
        {/* The build makes this from our own docs. */}
        {page === 'tutorial' && <div dangerouslySetInnerHTML={{ __html: tutorial }} />}
      </div>
    </div>
  );
}

export const HelpPanel = () => (help.value ? <Panel {...help.value} /> : null);

/** Opens at the terms of the result on screen, or else at the tutorial. */
export function HelpButton() {
  const toggle = () => {
    const about = wordsOf(document.querySelector('.workspace .bench, .lesson-screen'));
    help.value = help.value ? undefined : { page: about ? 'terms' : 'tutorial', about };
  };
  return <IconButton icon="help" label="Help" onClick={toggle} />;
}
