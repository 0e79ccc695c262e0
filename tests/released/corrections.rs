//! What a recorded release wrote wrongly.

/// A recorded file without its wrong lines, and with its wrong citations put right.
pub fn corrected(name: &str, old: &str, new: &str) -> String {
    let without = |text: &str, is_wrong: &dyn Fn(&str) -> bool| {
        text.lines().filter(|line| !is_wrong(line)).collect::<Vec<_>>().join("\n")
    };
    match name.rsplit('/').next().unwrap_or(name) {
        "methods.txt" => {
            // It cited a preprint of a published paper, and one paper for the EBIC of every binary method.
            let text = without(old, &|line| line.starts_with("Viallon, V."))
                .replace("Viallon et al., 2010", "Viallon et al., 2014");
            let is_nodewise = old.contains("lasso logistic regression of each")
                || !old.contains("(van Borkulo et al., 2014)");
            let right = if old.contains("pseudo-likelihood (") {
                "Chen & Chen, 2008"
            } else {
                "Foygel & Drton, 2010"
            };
            match is_nodewise {
                true => text,
                false => without(&text, &|line| line.contains("(2014). A new method"))
                    .replace("van Borkulo et al., 2014", right),
            }
        }
        // It asked for a cleaned copy of the file, and could not read answers in words from the user's own.
        "analysis.R" if !new.contains("as plain CSV") => without(old, &|line| {
            line.starts_with("# Repeats an")
                || line.starts_with("# row, answers")
                || (line.contains("read.csv") && new.contains("colClasses"))
        }),
        _ => old.to_owned(),
    }
}
