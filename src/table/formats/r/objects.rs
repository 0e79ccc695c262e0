//! R's serialisation format. Vectors stay in the file's bytes, and code is skipped, never evaluated.

use crate::Result;
use crate::table::formats::container::damaged;
use crate::table::formats::source::Source;
use crate::table::limits;

const DEEPEST: usize = 100;
/// Each object takes far more memory than its four bytes in the file.
const MOST_OBJECTS: usize = 2_000_000;

#[derive(Clone, Default)]
pub(super) struct Object<'a> {
    pub value: Value<'a>,
    pub attributes: Vec<(&'a [u8], Object<'a>)>,
}

#[derive(Clone, Default)]
pub(super) enum Value<'a> {
    /// Whatever holds no data.
    #[default]
    Other,
    Symbol(&'a [u8]),
    Logical(&'a [[u8; 4]]),
    Integer(&'a [[u8; 4]]),
    Real(&'a [[u8; 8]]),
    /// A length, a start and a step.
    Sequence(usize, f64, f64),
    /// A length, and that many strings as they are stored.
    Strings(usize, &'a [u8]),
    List(Vec<Object<'a>>),
    /// Tagged values: a workspace, or attributes.
    Pairs(Vec<(&'a [u8], Object<'a>)>),
}

impl<'a> Object<'a> {
    pub fn len(&self) -> usize {
        match &self.value {
            Value::Logical(values) | Value::Integer(values) => values.len(),
            Value::Real(values) => values.len(),
            Value::Sequence(length, ..) | Value::Strings(length, _) => *length,
            Value::List(items) => items.len(),
            Value::Other | Value::Symbol(_) | Value::Pairs(_) => 0,
        }
    }

    pub fn attribute(&self, name: &str) -> Option<&Self> {
        self.attributes.iter().find(|entry| entry.0 == name.as_bytes()).map(|entry| &entry.1)
    }

    pub fn items(&self) -> &[Self] {
        if let Value::List(items) = &self.value { items } else { &[] }
    }

    /// NaN for NA, and for whatever is not a number.
    pub fn number(&self, at: usize) -> f64 {
        match self.value {
            _ if at >= self.len() => f64::NAN,
            Value::Logical(values) | Value::Integer(values) => match i32::from_be_bytes(values[at])
            {
                i32::MIN => f64::NAN,
                value => value.into(),
            },
            Value::Real(values) => f64::from_be_bytes(values[at]),
            Value::Sequence(_, start, step) => start + step * at as f64,
            _ => f64::NAN,
        }
    }

    /// Each string's bytes, and whether they are marked as UTF-8. NA is empty.
    pub fn strings(&self) -> impl Iterator<Item = (&'a [u8], bool)> + use<'a> {
        let rest = if let Value::Strings(_, bytes) = self.value { bytes } else { &[] };
        let mut source = Source { rest, big_endian: true };
        std::iter::from_fn(move || {
            let flags = source.integer().ok()?;
            Some((string(&mut source).ok()?, flags & (1 << 15) != 0))
        })
    }

    pub fn is(&self, class: &str) -> bool {
        self.attribute("class")
            .is_some_and(|all| all.strings().any(|one| one.0 == class.as_bytes()))
    }
}

fn string<'a>(source: &mut Source<'a>) -> Result<&'a [u8]> {
    usize::try_from(source.integer()?).map_or(Ok(&[]), |length| source.take(length))
}

/// The object in an .rds file, or the pairs of a workspace.
pub(super) fn parse(bytes: &[u8]) -> Result<Object<'_>> {
    let mut source = Source { rest: bytes, big_endian: true };
    source.take(if bytes.starts_with(b"RDX") { 7 } else { 2 })?;
    let version = source.integer()?;
    source.take(8)?;
    if version == 3 {
        source.counted()?;
    }
    Parser { source, symbols: Vec::new(), objects: 0 }.object(0)
}

struct Parser<'a> {
    source: Source<'a>,
    /// What later objects can refer to. Of those, only symbols matter.
    symbols: Vec<&'a [u8]>,
    objects: usize,
}

const HAS_ATTRIBUTES: i32 = 1 << 9;
const HAS_TAG: i32 = 1 << 10;

fn is_pair(flags: i32) -> bool {
    matches!(flags & 0xff, 2 | 3 | 5 | 6 | 17)
}

impl<'a> Parser<'a> {
    fn object(&mut self, depth: usize) -> Result<Object<'a>> {
        let flags = self.source.integer()?;
        self.flagged(flags, depth + 1)
    }

    fn count(&mut self, depth: usize) -> Result<()> {
        self.objects += 1;
        match depth > DEEPEST || self.objects > MOST_OBJECTS {
            true => Err(damaged("it has too many objects within objects; save the table alone")),
            false => Ok(()),
        }
    }

    fn flagged(&mut self, flags: i32, depth: usize) -> Result<Object<'a>> {
        self.count(depth)?;
        let bare = |value| Ok(Object { value, attributes: Vec::new() });
        let value = match flags & 0xff {
            _ if is_pair(flags) => return bare(Value::Pairs(self.pairs(flags, depth)?)),
            241 | 242 | 250..=254 => return bare(Value::Other),
            255 => {
                let place = if flags >> 8 == 0 { self.source.integer()? } else { flags >> 8 };
                let symbol = self.symbols.get((place as usize).wrapping_sub(1));
                return bare(symbol.map_or(Value::Other, |name| Value::Symbol(name)));
            }
            1 => {
                self.source.integer()?;
                let name = string(&mut self.source)?;
                self.symbols.push(name);
                return bare(Value::Symbol(name));
            }
            238 => return self.compact(depth),
            4 => return self.environment(depth),
            // A package, a namespace or a pointer.
            kind @ (22 | 23 | 247..=249) => {
                self.symbols.push(&[]);
                let parts = match kind {
                    22 => 2,
                    23 => 0,
                    _ => self.source.integer().and_then(|_| self.source.count())?,
                };
                (0..parts).try_for_each(|_| self.object(depth).map(drop))?;
                Value::Other
            }
            7..=9 => string(&mut self.source).map(|_| Value::Other)?,
            10 => Value::Logical(self.vector()?),
            13 => Value::Integer(self.vector()?),
            14 => Value::Real(self.vector()?),
            15 => self.vector::<16>().map(|_| Value::Other)?,
            24 => self.vector::<1>().map(|_| Value::Other)?,
            16 => {
                let (length, start) = (self.length()?, self.source.rest);
                for _ in 0..length {
                    self.source.integer()?;
                    string(&mut self.source)?;
                }
                Value::Strings(length, &start[..start.len() - self.source.rest.len()])
            }
            19 | 20 => {
                Value::List((0..self.length()?).map(|_| self.object(depth)).collect::<Result<_>>()?)
            }
            21 => {
                self.source.integer().and_then(|_| self.byte_code(depth)).map(|()| Value::Other)?
            }
            25 => Value::Other,
            other => return Err(damaged(format!("it has an unknown object of type {other}"))),
        };
        let attributes =
            if flags & HAS_ATTRIBUTES == 0 { Vec::new() } else { self.attributes(depth)? };
        Ok(Object { value, attributes })
    }

    fn attributes(&mut self, depth: usize) -> Result<Vec<(&'a [u8], Object<'a>)>> {
        Ok(if let Value::Pairs(pairs) = self.object(depth)?.value { pairs } else { Vec::new() })
    }

    fn length(&mut self) -> Result<usize> {
        usize::try_from(self.source.integer()?).map_err(|_| limits::unpacks_past(limits::BYTES))
    }

    fn vector<const SIZE: usize>(&mut self) -> Result<&'a [[u8; SIZE]]> {
        let length = self.length()?;
        Ok(self.source.take(length.saturating_mul(SIZE))?.as_chunks().0)
    }

    fn pairs(&mut self, mut flags: i32, depth: usize) -> Result<Vec<(&'a [u8], Object<'a>)>> {
        let mut pairs = Vec::new();
        while is_pair(flags) {
            if flags & HAS_ATTRIBUTES != 0 {
                self.object(depth)?;
            }
            let tag = if flags & HAS_TAG == 0 { Value::Other } else { self.object(depth)?.value };
            pairs.push((
                if let Value::Symbol(name) = tag { name } else { &[][..] },
                self.object(depth)?,
            ));
            flags = self.source.integer()?;
        }
        self.flagged(flags, depth + 1)?;
        Ok(pairs)
    }

    /// Its variables stand as its attributes.
    fn environment(&mut self, depth: usize) -> Result<Object<'a>> {
        self.symbols.push(&[]);
        self.source.integer().and_then(|_| self.object(depth))?;
        let mut attributes = self.attributes(depth)?;
        if let Value::List(buckets) = self.object(depth)?.value {
            for bucket in buckets {
                attributes.extend(if let Value::Pairs(pairs) = bucket.value {
                    pairs
                } else {
                    Vec::new()
                });
            }
        }
        self.object(depth).map(|_| Object { value: Value::Other, attributes })
    }

    /// A vector that is stored as a recipe: a sequence, or another vector in a wrapper.
    fn compact(&mut self, depth: usize) -> Result<Object<'a>> {
        let (class, state) = (self.attributes(depth)?, self.object(depth)?);
        let is_sequence = matches!(class.first(), Some((_, Object { value: Value::Symbol(name), .. }))
            if name.starts_with(b"compact_"));
        let value = match state.value {
            _ if is_sequence => {
                Value::Sequence(state.number(0) as usize, state.number(1), state.number(2))
            }
            Value::Pairs(parts) => parts.into_iter().next().unwrap_or_default().1.value,
            Value::List(parts) => parts.into_iter().next().unwrap_or_default().value,
            _ => Value::Other,
        };
        Ok(Object { value, attributes: self.attributes(depth)? })
    }

    fn byte_code(&mut self, depth: usize) -> Result<()> {
        self.object(depth)?;
        for _ in 0..self.source.count()? {
            match self.source.integer()? {
                21 => self.byte_code(depth + 1)?,
                kind => self.call(kind, depth + 1)?,
            }
        }
        Ok(())
    }

    /// A constant of compiled code, in which calls are written in a form of their own.
    fn call(&mut self, mut kind: i32, depth: usize) -> Result<()> {
        loop {
            self.count(depth)?;
            if kind == 244 {
                kind = self.source.integer().and_then(|_| self.source.integer())?;
            }
            match kind {
                243 => return self.source.integer().map(drop),
                239 | 240 => self.object(depth).and_then(|_| self.object(depth))?,
                2 | 6 => self.object(depth)?,
                _ => return self.object(depth).map(drop),
            };
            let first = self.source.integer()?;
            self.call(first, depth + 1)?;
            kind = self.source.integer()?;
        }
    }
}
