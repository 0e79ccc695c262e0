export type { Note, Remedy, Report, ReportEdge, ReportNetwork, ReportNode, Spec } from '#bindings';
export { EdgewiseError, type ErrorKind } from '../engine/error.ts';
export type { Progress } from '../engine/protocol.ts';
export type { AnalyzeOptions, TableInput } from './analyze.ts';
