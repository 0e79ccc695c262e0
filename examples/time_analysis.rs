//! Times the native build for `npm run bench`, and prints the milliseconds of each run as JSON.
//! Arguments: FILE SPEC THREADS REPEATS [STAGE]. With STAGE, a run is timed until that stage begins.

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
    let [file, spec, threads, repeats, stage @ ..] = &arguments[..] else {
        return Err("expected FILE SPEC THREADS REPEATS [STAGE]".into());
    };
    let spec = Spec::from_value(serde_json::from_str(spec)?)?;
    let table = table::read(&std::fs::read(file)?, &spec.read)?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.parse()?).build()?;
    let mut times = Vec::new();
    for _ in 0..repeats.parse()? {
        let until = Until { stage: stage.first().map(String::as_str), reached: OnceLock::new() };
        let began = Instant::now();
        let report = pool.install(|| analysis::run(&table, &spec, &until))?;
        std::hint::black_box(serde_json::to_string(&report)?);
        times.push((*until.reached.get_or_init(Instant::now) - began).as_secs_f64() * 1e3);
    }
    println!("{times:?}");
    Ok(())
}
