import { useEffect, useState } from 'preact/hooks';
import { version } from '../../package.json';
import { exportFiles } from '../publish/files.ts';
import { result } from '../state/store.ts';

export function Cite() {
  const shown = result.value;
  const [methods, setMethods] = useState<string>();
  useEffect(() => {
    let current = true;
    setMethods(undefined);
    const take = (files: { name: string; text: string }[]) =>
      current && setMethods(files.find(({ name }) => name === 'methods.txt')?.text);
    if (shown) exportFiles(shown).then(take, () => undefined);
    return () => {
      current = false;
    };
  }, [shown]);
  return (
    <>
      <h3>The program</h3>
      <p>Name the version, and the address from which you ran it.</p>
      <blockquote>Edgewise (Version {version}) [Computer software].</blockquote>
      <h3>The methods</h3>
      <p>
        Cite their authors too. Each analysis has a methods paragraph with the references for exactly what was run
        {methods ? ':' : '. It appears here once a table is open.'}
      </p>
      {methods && <blockquote>{methods.trim()}</blockquote>}
    </>
  );
}
