import { createContext } from 'preact';

/** True inside the HTML report, where a view shows more rows and nothing can be pressed. */
export const Printing = createContext(false);
