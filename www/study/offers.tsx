// What another model could show of this table. It stands beside what was understood of the study.

import type { Report } from '#bindings';
import { chooseModel } from '../settings/model.tsx';
import { changeSpec } from '../state/actions.ts';
import { remedied } from '../state/spec.ts';
import { clipped } from '../ui/format.ts';

export function Offers({ report }: { report: Report }) {
  const offers = report.spec.outcome == null ? report.notes.filter(({ code }) => code.startsWith('offer-')) : [];
  return offers.map(({ code, message, columns, remedies = [] }) => (
    <span key={code} class="offer" title={message}>
      {columns.length > 0 && <span>Left out: {clipped(columns.join(', '), 36)}.</span>}
      {remedies.map((remedy) => {
        const { model } = remedied({}, remedy);
        const take = () =>
          model ? chooseModel(model, (rest) => remedied(rest, remedy)) : changeSpec((all) => remedied(all, remedy));
        return (
          <button key={remedy.label} type="button" class="link" onClick={take}>
            {remedy.label}
          </button>
        );
      })}
    </span>
  ));
}
