//! Renumbers a module's functions so that alike ones stand together, where gzip finds what they share.

use std::convert::Infallible;

use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{CodeSectionReader, FunctionSectionReader, Parser, Payload, TypeRef};

struct Order {
    /// Imported functions keep their numbers, which come first.
    imported: u32,
    /// The old place of the function in each new place.
    old: Vec<usize>,
    /// The reverse.
    new: Vec<u32>,
}

impl Reencode for Order {
    type Error = Infallible;

    fn function_index(&mut self, index: u32) -> Result<u32, Error> {
        let own = index.checked_sub(self.imported);
        Ok(own.map_or(index, |own| self.imported + self.new[own as usize]))
    }

    fn parse_function_section(
        &mut self,
        functions: &mut FunctionSection,
        section: FunctionSectionReader<'_>,
    ) -> Result<(), Error> {
        let types = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        for &place in &self.old {
            functions.function(types[place]);
        }
        Ok(())
    }

    fn parse_code_section(
        &mut self,
        code: &mut CodeSection,
        section: CodeSectionReader<'_>,
    ) -> Result<(), Error> {
        let bodies = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        let order = self.old.clone();
        order
            .into_iter()
            .try_for_each(|place| self.parse_function_body(code, bodies[place].clone()))
    }
}

pub fn sorted(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let (mut imported, mut bodies) = (0, Vec::new());
    for payload in Parser::new(0).parse_all(bytes) {
        match payload? {
            Payload::ImportSection(section) => {
                for import in section.into_imports() {
                    imported += u32::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            }
            Payload::CodeSectionEntry(body) => bodies.push(body.as_bytes()),
            _ => {}
        }
    }
    let old = crate::likeness::chain(&bodies);
    let mut new = vec![0; old.len()];
    (0..).zip(&old).for_each(|(place, &was)| new[was] = place);
    let mut module = Module::new();
    Order { imported, old, new }.parse_core_module(&mut module, Parser::new(0), bytes)?;
    Ok(module.finish())
}
