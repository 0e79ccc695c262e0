// What a lesson's step draws.

import type { Report, ReportEdge } from '#bindings';
import { mainExhibit } from '../graph/exhibit.ts';
import { drawn, type Exhibit, type Picture } from '../graph/picture.ts';
import { truthExhibit } from '../results/truth.tsx';
import { byPair } from '../state/lookup.ts';
import { counted } from '../ui/format.ts';
import type { LessonStep } from './lessons.ts';

/** Without rings or colours, which no lesson explains. */
function plain(edges: ReportEdge[]): Picture {
  return { group: null, directed: false, edges: edges.map((edge) => drawn(edge)), edgeCount: edges.length };
}

const edgesOf = (report: Report) => report.networks[0]?.edges ?? [];

const confirmedIn = (report: Report) =>
  edgesOf(report).filter(byPair(report.edge_tests?.edges.filter((edge) => edge.significant) ?? []));

export function exhibitFor(shows: LessonStep['shows'], correlations: ReportEdge[]): (report: Report) => Exhibit {
  switch (shows) {
    case 'correlations':
      return () => ({
        headline: 'Every pair is correlated',
        pictures: [plain(correlations)],
        weightName: 'correlation',
      });
    case 'network':
      return (report) => ({ headline: mainExhibit(report).headline, pictures: [plain(edgesOf(report))] });
    case 'confirmed':
      return (report) => {
        const edges = confirmedIn(report);
        return { headline: counted(edges.length, 'confirmed edge'), pictures: [plain(edges)] };
      };
    default:
      return truthExhibit;
  }
}
