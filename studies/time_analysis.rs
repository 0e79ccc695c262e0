//! Times the native build for `npm run bench`. Arguments: FILE SPEC THREADS [STAGE].
//!
//! Each line of input asks for a number of runs, and is answered by their milliseconds as JSON.
//! With STAGE, a run is timed until that stage begins.

use std::sync::OnceLock;
use std::time::Instant;

use edgewise::analysis::{self, Spec};
use edgewise::{Progress, Update, table};

struct Until<'a> {
    stage: Option<&'a str>,
    reached: OnceLock<Instant>,
}

impl Progress for Until<'_> {
    fn update(&self, update: Update) {
        if self.stage == Some(update.stage) {
            self.reached.get_or_init(Instant::now);
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [file, spec, threads, stage @ ..] = &arguments[..] else {
        return Err("expected FILE SPEC THREADS [STAGE]".into());
    };
    let spec = Spec::from_value(serde_json::from_str(spec)?)?;
    let table = table::read(&std::fs::read(file)?, &spec.read)?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.parse()?).build()?;
    for line in std::io::stdin().lines() {
        let mut times = Vec::new();
        for _ in 0..line?.parse()? {
            let until =
                Until { stage: stage.first().map(String::as_str), reached: OnceLock::new() };
            let began = Instant::now();
            let report = pool.install(|| analysis::run(&table, &spec, &until))?;
            std::hint::black_box(serde_json::to_string(&report)?);
            times.push((*until.reached.get_or_init(Instant::now) - began).as_secs_f64() * 1e3);
        }
        println!("{times:?}");
    }
    Ok(())
}
