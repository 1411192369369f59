//! The atoms of an image: their texts, and a prebuilt table that finds one by its text.

use xxhash_rust::xxh3::xxh3_64;

use super::{Image, probe};
use crate::term::Atom;

pub struct AtomTable {
    text: &'static [u8],
    starts: &'static [u32],
    slots: &'static [u32],
}

impl AtomTable {
    pub fn new(image: Image) -> Self {
        let header = image.header();
        Self {
            text: image.section(header.atom_text),
            starts: image.section(header.atom_starts),
            slots: image.section(header.atom_slots),
        }
    }

    /// The hash table for atoms with these texts, in order of number.
    pub fn build_slots<'a>(texts: impl ExactSizeIterator<Item = &'a str>) -> Vec<u32> {
        let mut slots = vec![0; texts.len() * 7 / 4 + 1];
        for (number, text) in texts.enumerate().skip(Atom::RESERVED) {
            let hash = xxh3_64(text.as_bytes());
            if let Some(slot) = probe(hash, slots.len()).find(|&slot| slots[slot] == 0) {
                slots[slot] = number as u32;
            }
        }
        slots
    }

    #[inline]
    pub fn bytes(&self, atom: Atom) -> &'static [u8] {
        &self.text[self.starts[atom.index()] as usize..self.starts[atom.index() + 1] as usize]
    }

    #[inline]
    pub fn text(&self, atom: Atom) -> &'static str {
        str::from_utf8(self.bytes(atom)).unwrap_or_default()
    }

    pub fn find(&self, text: &str) -> Option<Atom> {
        self.find_bytes(text.as_bytes())
    }

    pub fn find_bytes(&self, text: &[u8]) -> Option<Atom> {
        probe(xxh3_64(text), self.slots.len())
            .map(|slot| Atom(self.slots[slot]))
            .take_while(|&atom| atom != Atom::NIL)
            .find(|&atom| self.bytes(atom) == text)
    }
}
