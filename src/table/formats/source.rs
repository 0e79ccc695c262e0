//! A cursor over the bytes of a binary file, in the file's byte order.

use super::container::damaged;
use crate::Result;

pub(super) struct Source<'a> {
    pub rest: &'a [u8],
    pub big_endian: bool,
}

impl<'a> Source<'a> {
    /// A cursor over other bytes of the same file.
    pub fn over<'b>(&self, rest: &'b [u8]) -> Source<'b> {
        Source { rest, big_endian: self.big_endian }
    }

    pub fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        let (taken, rest) =
            self.rest.split_at_checked(count).ok_or_else(|| damaged("it ends early"))?;
        self.rest = rest;
        Ok(taken)
    }

    pub fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        bytes.copy_from_slice(self.take(N)?);
        Ok(bytes)
    }

    pub fn integer(&mut self) -> Result<i32> {
        let bytes = self.array()?;
        Ok(if self.big_endian { i32::from_be_bytes(bytes) } else { i32::from_le_bytes(bytes) })
    }

    pub fn count(&mut self) -> Result<usize> {
        usize::try_from(self.integer()?).map_err(|_| damaged("it has a negative length"))
    }

    /// Bytes that are preceded by their number.
    pub fn counted(&mut self) -> Result<&'a [u8]> {
        let count = self.count()?;
        self.take(count)
    }

    pub fn number(&self, bytes: [u8; 8]) -> f64 {
        if self.big_endian { f64::from_be_bytes(bytes) } else { f64::from_le_bytes(bytes) }
    }
}
