//! Times the reading of large tables and reports the peak memory, for
//! docs/validation/performance.md.
//!
//! `cargo run --release --example reading_scale`. Each table is read by a process of its own, so
//! that its peak is its own. Peaks and times come from Linux's `/proc`.

use std::error::Error;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;

use edgewise::prepare::inspect;
use edgewise::table::{ReadOptions, read};
use rand::{RngExt, SeedableRng};

const TABLES: [(usize, usize, &str); 5] = [
    (60_000, 60, "decimals"),
    (600_000, 60, "decimals"),
    (60_000, 60, "0 and 1"),
    (600_000, 60, "0 and 1"),
    (1_000, 60_000, "decimals"),
];

fn main() -> Result<(), Box<dyn Error>> {
    if let Some(path) = std::env::args().nth(1) {
        return measure(Path::new(&path));
    }
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("table.csv");
    println!(
        "| Table | File | Read | Inspect | Peak, read | Peak, inspect |\n|---|---|---|---|---|---|"
    );
    for (rows, columns, cells) in TABLES {
        write_table(&path, rows, columns, cells == "decimals")?;
        let output = Command::new(std::env::current_exe()?).arg(&path).output()?;
        std::io::stderr().write_all(&output.stderr)?;
        let size = fs::metadata(&path)?.len() >> 20;
        print!(
            "| {rows} × {columns}, {cells} | {size} MiB | {}",
            String::from_utf8(output.stdout)?
        );
    }
    Ok(())
}

fn write_table(path: &Path, rows: usize, columns: usize, decimals: bool) -> std::io::Result<()> {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let mut file = BufWriter::new(File::create(path)?);
    for row in 0..=rows {
        for column in 1..=columns {
            let value: i32 = random.random_range(-99_999..100_000);
            match row {
                0 => write!(file, "v{column}")?,
                _ if decimals => write!(file, "{}.{:04}", value / 10_000, value.abs() % 10_000)?,
                _ => write!(file, "{}", u8::from(value > 90_000))?,
            }
            file.write_all(if column < columns { b"," } else { b"\n" })?;
        }
    }
    file.flush()
}

/// Prints the median of three times, and the peaks of the first round, which include the file.
fn measure(path: &Path) -> Result<(), Box<dyn Error>> {
    let bytes = fs::read(path)?;
    let (mut reading, mut inspecting, mut peaks) = ([0.0; 3], [0.0; 3], Vec::new());
    for round in 0..3 {
        let start = processor_seconds()?;
        let table = read(&bytes, &ReadOptions::default())?;
        reading[round] = processor_seconds()? - start;
        peaks.push(peak());
        let start = processor_seconds()?;
        std::hint::black_box(inspect(&table));
        inspecting[round] = processor_seconds()? - start;
        peaks.push(peak());
    }
    let [reading, inspecting] = [reading, inspecting].map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[1]
    });
    println!("{reading:.2} s | {inspecting:.2} s | {} | {} |", peaks[0], peaks[1]);
    Ok(())
}

fn peak() -> String {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find(|line| line.starts_with("VmHWM:"));
    let kibibytes = line.and_then(|line| line.split_whitespace().nth(1)?.parse::<u64>().ok());
    kibibytes.map_or("unknown".into(), |size| format!("{} MiB", size >> 10))
}

/// The time that this thread has run, which other work on the machine does not add to.
fn processor_seconds() -> Result<f64, Box<dyn Error>> {
    let counters = fs::read_to_string("/proc/thread-self/schedstat")?;
    Ok(counters.split(' ').next().unwrap_or_default().parse::<f64>()? / 1e9)
}
