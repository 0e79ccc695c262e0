import { signal } from '@preact/signals';

export type HelpPage = 'terms' | 'tutorial' | 'cite';

/** The open page of help, and the words whose terms come first. */
export const help = signal<{ page: HelpPage; about: string; remark?: string } | undefined>(undefined);
