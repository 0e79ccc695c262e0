// Stands in for the optional libraries of jsPDF, to keep them out of the page.

export default undefined;
