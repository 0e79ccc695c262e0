//! The data frames and matrices in R's .rds and .RData files, with their factors and labels.

mod objects;

use encoding_rs::{Encoding, WINDOWS_1252};

use self::objects::{Object, Value};
use super::container::not_a_table;
use super::stored::{self, DAY};
use crate::table::cells::{Cell, Words, show_number};
use crate::table::grid::{Grid, Heading, RawColumn};
use crate::table::{FileLayout, ReadOptions, limits};
use crate::{Note, Result};

pub(super) fn read(
    bytes: &[u8],
    options: &ReadOptions,
    layout: &mut FileLayout,
    notes: &mut Vec<Note>,
) -> Result<Grid> {
    let (root, mut tables) = (objects::parse(bytes)?, Vec::new());
    let legacy = options.encoding.as_deref().map(super::decode::by_label).transpose()?;
    let file = File { legacy: legacy.unwrap_or(WINDOWS_1252) };
    file.find(&root, String::new(), &mut tables);
    if tables.is_empty() {
        return Err(not_a_table("an R object with no data frame or matrix"));
    }
    let sizes = tables.iter().map(|(name, table)| (name.clone(), numbers_in(table)));
    let (path, table) = &tables[stored::choose(sizes.collect(), options, layout, notes)?];
    let (rows, columns) = shape(table).unwrap_or_default();
    limits::check_shape(rows, columns)?;

    // Bioconductor keeps its assays with the features in rows, and phyloseq says which way it has them.
    let is_assay = path.split('$').any(|part| matches!(part, "assayData" | "assays"));
    let sideways = table.attribute("taxa_are_rows").map_or(is_assay, |rows| rows.number(0) == 1.0);
    let mut grid = Grid { sideways, ..Grid::default() };
    let names = table.attribute("dimnames").map_or(&[][..], Object::items);
    let row_names =
        table.attribute("row.names").filter(|all| matches!(all.value, Value::Strings(..)));
    if let Some(names) = row_names.or(names.first()).filter(|names| names.len() == rows) {
        let mut column = file.column(names, "", rows, &mut grid.words)?;
        column.heading.row_names = true;
        grid.columns.push(column);
    }
    let mut names = file.texts(table.attribute("names").or(names.get(1))).into_iter();
    if let Value::List(vectors) = &table.value {
        let mut nested = Vec::new();
        for (vector, name) in vectors.iter().zip(names.chain(std::iter::repeat(String::new()))) {
            match vector.len() == rows && vector.items().is_empty() {
                true => grid.columns.push(file.column(vector, &name, rows, &mut grid.words)?),
                false => nested.push(name),
            }
        }
        notes.extend(stored::skipped_columns(nested));
        return Ok(grid);
    }
    let mut cells = file.cells(table, &mut grid.words)?;
    for place in 1..=columns {
        let heading = Heading::new(&names.next().unwrap_or_else(|| format!("V{place}")), "");
        let cells = cells.by_ref().take(rows).collect::<Result<_>>()?;
        grid.columns.push(RawColumn { heading, cells, problems: Vec::new() });
    }
    drop(cells);
    Ok(grid)
}

/// The rows and columns of a data frame or a matrix.
fn shape(object: &Object) -> Option<(usize, usize)> {
    if let Value::List(columns) = &object.value {
        let names = object.attribute("row.names").filter(|_| object.is("data.frame"))?;
        // Row numbers are stored as NA and their count.
        let is_count = matches!(names.value, Value::Integer([_, _])) && names.number(0).is_nan();
        return Some((
            if is_count { names.number(1).abs() as usize } else { names.len() },
            columns.len(),
        ));
    }
    let sizes = object.attribute("dim").filter(|sizes| sizes.len() == 2)?;
    let (rows, columns) = (sizes.number(0) as usize, sizes.number(1) as usize);
    (rows.checked_mul(columns) == Some(object.len()) && rows > 0).then_some((rows, columns))
}

/// How much of a table is not text, so that counts are chosen before their taxonomy.
fn numbers_in(table: &Object) -> usize {
    let count = |vector: &Object| match vector.value {
        Value::Strings(..) => 1,
        _ if vector.is("factor") => vector.len() / 4,
        _ => vector.len(),
    };
    table.items().iter().map(count).reduce(usize::saturating_add).unwrap_or_else(|| count(table))
}

struct File {
    /// For text that is not UTF-8.
    legacy: &'static Encoding,
}

impl File {
    fn text(&self, (bytes, is_utf8): (&[u8], bool)) -> String {
        match is_utf8 || str::from_utf8(bytes).is_ok() {
            true => String::from_utf8_lossy(bytes).into_owned(),
            false => self.legacy.decode_without_bom_handling(bytes).0.into_owned(),
        }
    }

    /// Numbers that were turned into text are stored as the numbers.
    fn texts(&self, vector: Option<&Object>) -> Vec<String> {
        match vector {
            Some(all @ Object { value: Value::Strings(..), .. }) => {
                all.strings().map(|one| self.text(one)).collect()
            }
            Some(all) => {
                (0..all.len().min(limits::COLUMNS)).map(|at| show_number(all.number(at))).collect()
            }
            None => Vec::new(),
        }
    }

    /// Collects the tables in a workspace or a list, under their paths.
    fn find<'o, 'a>(
        &self,
        object: &'o Object<'a>,
        path: String,
        tables: &mut Vec<(String, &'o Object<'a>)>,
    ) {
        const MOST_TABLES: usize = 1000;
        let inside =
            |name: &str| if path.is_empty() { name.to_owned() } else { format!("{path}${name}") };
        match &object.value {
            _ if tables.len() == MOST_TABLES || path.len() > 500 => {}
            _ if shape(object).is_some() => {
                tables.push((if path.is_empty() { "table".into() } else { path }, object))
            }
            Value::Pairs(pairs) if path.is_empty() => {
                pairs.iter().for_each(|(name, one)| {
                    self.find(one, inside(&self.text((name, false))), tables)
                });
            }
            Value::List(items) => {
                let mut names = self.texts(object.attribute("names")).into_iter();
                for (place, item) in items.iter().enumerate() {
                    let name = names.next().filter(|name| !name.is_empty());
                    self.find(
                        item,
                        inside(&name.unwrap_or_else(|| (place + 1).to_string())),
                        tables,
                    );
                }
            }
            // The slots of an S4 object, such as a phyloseq table.
            Value::Other => {
                for (name, slot) in &object.attributes {
                    self.find(slot, inside(&self.text((name, false))), tables);
                }
            }
            _ => {}
        }
    }

    fn cells<'c>(
        &'c self,
        vector: &'c Object,
        words: &'c mut Words,
    ) -> Result<impl Iterator<Item = Result<Cell>> + 'c> {
        let levels = self.texts(vector.attribute("levels"));
        let levels =
            levels.iter().map(|level| stored::text(level, words)).collect::<Result<Vec<_>>>()?;
        let [factor, date, moment, long] =
            ["factor", "Date", "POSIXct", "integer64"].map(|class| vector.is(class));
        let mut strings = vector.strings();
        Ok((0..vector.len()).map(move |at| match (&vector.value, vector.number(at)) {
            (Value::Strings(..), _) => {
                stored::text(&self.text(strings.next().unwrap_or_default()), words)
            }
            (_, value) if long => Ok(Some(value.to_bits() as i64)
                .filter(|&whole| whole != i64::MIN)
                .map_or(Cell::Blank, |whole| Cell::Number(whole as f64))),
            (_, value) if value.is_nan() => Ok(Cell::Blank),
            (Value::Logical(_), value) => words.cell(if value == 0.0 { "FALSE" } else { "TRUE" }),
            (_, code) if factor => {
                Ok(levels.get((code as usize).wrapping_sub(1)).copied().unwrap_or(Cell::Blank))
            }
            (_, value) if date || moment => {
                stored::moment(value * if date { DAY } else { 1.0 }, words)
            }
            (_, value) => Ok(stored::number(value)),
        }))
    }

    fn column(
        &self,
        vector: &Object,
        name: &str,
        rows: usize,
        words: &mut Words,
    ) -> Result<RawColumn> {
        let numbers = |name: &str| -> Vec<f64> {
            let all = vector.attribute(name).into_iter();
            all.flat_map(|all| (0..all.len().min(2000)).map(|at| all.number(at))).collect()
        };
        let mut heading = Heading::new(name, &self.texts(vector.attribute("label")).concat());
        if vector.is("ordered") {
            heading.levels = self.texts(vector.attribute("levels"));
        }
        // These attributes are those of the package haven.
        let (codes, range) = (numbers("na_values"), numbers("na_range"));
        let is_missing = |value: f64| {
            codes.contains(&value)
                || matches!(range[..], [low, high] if (low..=high).contains(&value))
        };
        let labels =
            self.texts(vector.attribute("labels").and_then(|labels| labels.attribute("names")));
        heading.label_values(
            numbers("labels").into_iter().zip(labels).filter(|label| !is_missing(label.0)),
        );
        let (mut column, mut declared) = (RawColumn::new(heading, rows), false);
        for cell in self.cells(vector, words)? {
            let cell = cell?;
            declared |= is_missing(cell.value());
            column.cells.push(if is_missing(cell.value()) { Cell::Blank } else { cell });
        }
        column.problems.extend(declared.then(stored::declared_missing));
        Ok(column)
    }
}
