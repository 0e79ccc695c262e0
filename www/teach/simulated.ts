import type { Design, Spec } from '#bindings';
import type { Example } from '../models/model.ts';
import { simulated } from './lab.ts';

interface Simulated extends Omit<Example, 'credit' | 'load'> {
  design: Design;
  /** The names of V1, V2 and so on, with commas between them. */
  names: string;
  /** Links from the first release give the same numbers under the simulator's own names. */
  numbered: { id: string; spec?: Spec };
}

/** An example from the simulator, and its unlisted twin for old links. */
export function simulatedExample({ design, names, numbered, ...example }: Simulated): Example[] {
  const header = names.split(/,\s*/);
  const named = (name: string) => header[Number(name.slice(1)) - 1] ?? name;
  const load = async () => {
    const { default: csv, truth } = await simulated({ ...design, nodes: header.length });
    return {
      default: header.join() + csv.slice(csv.indexOf('\n')),
      truth: truth.map((edge) => ({ ...edge, from: named(edge.from), to: named(edge.to) })),
    };
  };
  const plain = () => simulated({ ...design, nodes: header.length });
  return [
    { ...example, credit: 'Simulated: the names and numbers are made up', load },
    { ...example, ...numbered, credit: 'Simulated', notice: '', unlisted: true, load: plain },
  ];
}
