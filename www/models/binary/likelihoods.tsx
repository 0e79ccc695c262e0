import type { Likelihood, LikelihoodFit, Report } from '#bindings';
import { GroupPicker, pickedNetwork } from '../../results/group-picker.tsx';
import type { View } from '../../results/view.ts';
import { byPair } from '../../state/lookup.ts';
import { counted, fixed, largest } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/table.tsx';

const NAMES: Record<Likelihood, string> = {
  exact: 'Exact',
  pseudo: 'Pseudo-likelihood',
  'half-pseudo': 'Pseudo-likelihood, halved',
  gausscor: 'On correlations',
  gausscov: 'On covariances',
  'gausscov-third': 'On relaxed covariances',
};

function Likelihoods({ report }: { report: Report }) {
  const fits = pickedNetwork(report).likelihoods ?? [];
  const exact = fits.find((fit) => fit.likelihood === 'exact');
  const exactly = byPair(exact?.edges ?? []);
  const error = (fit: LikelihoodFit) =>
    largest(fit.edges.map((edge) => Math.abs(edge.weight - (exactly(edge)?.weight ?? 0))));
  const columns: Column<LikelihoodFit>[] = [
    { label: 'Likelihood', value: (fit) => NAMES[fit.likelihood] },
    { label: 'Deviance', value: (fit) => fit.deviance, show: (fit) => fixed(fit.deviance, 1) },
    {
      label: 'Largest error',
      help: 'The furthest that one of its log odds ratios lies from the exact estimate.',
      value: error,
      show: (fit) => fixed(error(fit)),
    },
  ];
  return (
    <>
      <p class="lead">
        How much fit is lost by leaving out {counted(exact?.degrees_of_freedom ?? 0, 'pair')} (the deviance). An
        approximation suits these data if it comes close to the exact value.
      </p>
      <GroupPicker report={report} />
      <Table label="Likelihoods" rows={fits} columns={columns} />
    </>
  );
}

export const LIKELIHOODS: View = {
  id: 'likelihoods',
  title: 'Likelihoods',
  when: ({ networks }) => networks.some((network) => network.likelihoods),
  component: Likelihoods,
};
