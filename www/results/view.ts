import type { ComponentType } from 'preact';
import type { Report } from '#bindings';
import type { Exhibit } from '../graph/picture.ts';

/** A tab of results. It opens beside the graph, and goes into the HTML report. */
export interface View {
  id: string;
  /** A word or two, for its tab. */
  title: string;
  /** Whether the Report has what it shows. By default, always. */
  when?: (report: Report) => boolean;
  /** It should open with a `<p class="lead">` that says what it shows. */
  component: ComponentType<{ report: Report }>;
  /** Takes the whole stage, in place of the graph. */
  wide?: boolean;
  /** What the stage draws while it is open, if not the usual network. */
  exhibit?: (report: Report) => Exhibit | undefined;
}
