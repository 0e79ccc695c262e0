//! Small files that stand for huge tables are refused before they take memory.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use super::formats::{gzip, zip};
use super::*;

thread_local! {
    /// The bytes that this thread holds, and the most that it has held.
    static HELD: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

struct Counting;

fn count(change: isize) {
    let (now, peak) = HELD.get();
    HELD.set((now + change, peak.max(now + change)));
}

// SAFETY: every request goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn peak_bytes<T>(work: impl FnOnce() -> T) -> (T, usize) {
    HELD.set((0, 0));
    (work(), HELD.get().1 as usize)
}

#[track_caller]
fn assert_refused(bytes: &[u8], code: &str, most_mib: usize) {
    let (error, peak) = peak_bytes(|| refusal(bytes));
    assert_eq!(error.code, code, "{error}");
    assert!(peak < most_mib << 20, "{peak} bytes were held");
}

#[test]
fn a_gzip_past_the_limit_is_refused_in_little_memory() {
    assert_refused(&gzip(&[b'1'; 1 << 20]).repeat(1300), "unpacked-too-large", 1);
}

#[test]
fn a_workbook_past_the_limit_is_refused_in_little_memory() {
    let mut book =
        zip(&[("xl/workbook.xml", b""), ("xl/sharedStrings.xml", &vec![b' '; 257 << 20])]);
    assert_refused(&book, "unpacked-too-large", 1);
    // An archive can also understate what it holds.
    let size = (257u32 << 20).to_le_bytes();
    while let Some(at) = book.windows(4).position(|bytes| bytes == size) {
        book[at..at + 4].copy_from_slice(&1000u32.to_le_bytes());
    }
    let (error, peak) = peak_bytes(|| refusal(&book));
    assert!(["unpacked-too-large", "damaged-file"].contains(&error.code) && peak < 1 << 20);
}

#[test]
fn repeated_and_distant_cells_are_refused_in_little_memory() {
    let content = br#"<table:table table:name="a"><table:table-row table:number-rows-repeated="90000">
        <table:table-cell table:number-columns-repeated="1000" office:value-type="float" office:value="1"/>
        </table:table-row></table:table>"#;
    assert_refused(&zip(&[("content.xml", content)]), "unpacked-too-large", 1);

    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet().write(0, 0, 1).unwrap().write(1_000_000, 16_000, 1).unwrap();
    assert_refused(&book.save_to_buffer().unwrap(), "too-many-cells", 2);
}

#[test]
fn too_many_rows_columns_or_cells_are_refused_before_they_are_stored() {
    assert_refused(format!("a,b\n{}", "1,2\n".repeat(5_000_001)).as_bytes(), "too-many-rows", 4);
    assert_refused("a,".repeat(100_002).as_bytes(), "too-many-columns", 16);
    let header: String = (0..1000).map(|column| format!("v{column},")).collect();
    let sparse =
        format!("{header}\n{}{}", ("1,".repeat(1000) + "\n").repeat(30), "1\n".repeat(100_001));
    assert_refused(sparse.as_bytes(), "too-many-cells", 16);
}

#[test]
fn a_cell_takes_one_byte_if_it_is_a_small_number_and_otherwise_eight() {
    let (rows, columns) = (30_000, 20);
    for (modulus, most) in [(2, 1.6), (10_007, 9.5)] {
        let line = |row: usize| {
            (0..columns).map(|at| format!("{},", (row * 31 + at) % modulus)).collect::<String>()
                + "\n"
        };
        let text = format!("{}\n{}", "v,".repeat(columns), (0..rows).map(line).collect::<String>());
        let (table, peak) = peak_bytes(|| read(text.as_bytes(), &ReadOptions::default()).unwrap());
        assert_eq!(table.rows(), rows);
        assert!((peak as f64) < most * (rows * columns) as f64, "{peak} bytes were held");
    }
}
