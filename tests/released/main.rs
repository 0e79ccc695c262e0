//! What each release recorded, replayed against this commit. README.md says what is promised.

mod analyses;
mod commands;
mod corrections;
mod defaults;
mod json;
mod recordings;
mod text;

// rustfmt and the lints move on, and a recording does not.
#[rustfmt::skip]
#[allow(warnings, clippy::all, reason = "a recording is never edited")]
#[path = "b32357a"]
mod release_b32357a {
    mod program;
    mod surface;
}

#[test]
fn every_release_has_its_programs_compiled() {
    for release in recordings::releases() {
        let module = format!("#[path = \"{}\"]", recordings::name(&release));
        assert!(include_str!("main.rs").contains(&module), "main.rs lacks `{module}`");
    }
}
