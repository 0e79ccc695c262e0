//! What each laboratory tool writes. All of these have their variables in rows.
//!
//! Names are patterns, as in [`surveys`](super::surveys).

pub(crate) struct Lab {
    pub name: &'static str,
    /// The first heading.
    pub corners: &'static str,
    /// Columns of numbers that describe the variables, beside [`ANNOTATIONS`].
    pub annotations: &'static str,
    /// What starts the samples' names, the best kind of quantity first. All else is annotation.
    pub quantities: &'static [&'static str],
    /// Columns in which `+` marks a row that is no real variable.
    pub flags: &'static str,
    /// Whether zero means that nothing was measured.
    pub zero_is_missing: bool,
}

const PLAIN: Lab = Lab {
    name: "",
    corners: "",
    annotations: "",
    quantities: &[],
    flags: "",
    zero_is_missing: false,
};

pub(super) const GCT: Lab = Lab { name: "GCT", ..PLAIN };

pub(super) const LABS: [Lab; 9] = [
    Lab { name: "QIIME", corners: "otuid|featureid", ..PLAIN },
    Lab { name: "DADA2", corners: "asvid", ..PLAIN },
    Lab { name: "mothur", corners: "representativesequence", ..PLAIN },
    Lab { name: "MetaPhlAn", corners: "cladename", annotations: "cladetaxid|coverage", ..PLAIN },
    Lab { name: "HUMAnN", corners: "# pathway|# gene family", ..PLAIN },
    Lab { name: "featureCounts", corners: "geneid", ..PLAIN },
    Lab { name: "GEO", corners: "idref", annotations: "detectionpval*|*detectionpval", ..PLAIN },
    Lab {
        name: "MaxQuant",
        corners: "proteinids|majorityproteinids",
        quantities: &["LFQ intensity ", "Reporter intensity corrected ", "iBAQ ", "Intensity "],
        flags: "reverse|potentialcontaminant|contaminant|onlyidentifiedbysite",
        zero_is_missing: true,
        ..PLAIN
    },
    Lab { corners: "probeid|probesetid|ensemblgeneid", ..PLAIN },
];

/// Numbers that describe a gene, a taxon or a compound, in a table from any tool.
pub(crate) const ANNOTATIONS: &str = "chr|chrom|chromosome|start|end|stop|strand|length|genelength|\
    effectivelength|width|*taxid|taxonomyid|entrez*|geneid|mz|rowmz|averagemz|mass|rt|rtmin|retentiontime*|\
    rowretentiontime|confidence|total|sum|mean|basemean|logfc|log2fc|log2foldchange|pvalue|padj|fdr|qvalue|\
    gweight|peptides";

/// What QIIME 2 writes under the header of its metadata.
pub(super) const DIRECTIVE: &str = "#q2:";
