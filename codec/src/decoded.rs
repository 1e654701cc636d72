//! Decoding, and what can be done with a decoded section.

use alloc::vec::Vec;

use crate::engine::cursor::Lengths;
use crate::engine::{Reader, Writer, from_keys, observers};
use crate::field::Role;
use crate::header::LENGTH;
use crate::message::{Message, START_MARKER};
use crate::section::{HEADER_END, RESERVED_END};
use crate::{Definition, Error, ErrorKind, Irregularity, Key, Local, Octets, Section1, Value};

/// A section that was read: its value, its irregularities and the octets that it came from.
#[derive(Clone, Debug)]
pub struct Decoded<'a> {
    pub(crate) octets: &'a [u8],
    pub(crate) section: Section1,
    pub(crate) irregularities: Vec<Irregularity>,
    pub(crate) lengths: Lengths,
}

/// Decodes the section 1 at the start of `input`. Octets beyond its declared length are ignored.
///
/// # Errors
///
/// If `input` is shorter than the declared length, the declared length is too short for the
/// values, definitions are nested more than four deep, or `input` is a whole [`Message`].
pub fn decode(input: &[u8]) -> Result<Decoded<'_>, Error> {
    let error = |kind| Error::new(kind, None, LENGTH.key, Some(Octets::at(0, LENGTH.width)));
    let prefix = |needed| {
        let found = input.len();
        (input.get(..needed)).ok_or_else(|| error(ErrorKind::Truncated { needed, found }))
    };
    let length = LENGTH.number(prefix(LENGTH.width)?) as usize;
    // `GRI` is also a length, of over 4 MB, which a section might really have.
    if input.starts_with(&START_MARKER) && (input.len() < length || Message::parse(input).is_ok()) {
        return Err(error(ErrorKind::WholeMessageNotSection1));
    }
    if length < HEADER_END {
        return Err(error(ErrorKind::TooShort {
            needed: HEADER_END,
            found: length,
        }));
    }
    Reader::new(prefix(length)?, observers::Decoding).decode()
}

/// Visits the keys of a section with a known ECMWF local part in one walk, where [`decode`] and
/// [`Decoded::for_each_key`] take two. For any other section, or one that cannot be read, it
/// returns `false`, and the keys visited so far are to be discarded.
#[doc(hidden)]
#[inline]
pub fn skim_keys<'a>(section: &'a [u8], visit: impl FnMut(&Key<'a>)) -> bool {
    let declared = section.get(..LENGTH.width).map(|raw| LENGTH.number(raw));
    declared == Some(section.len() as i64) && Reader::new(section, observers::Keys(visit)).skim()
}

impl<'a> Decoded<'a> {
    /// The typed value.
    pub fn section(&self) -> &Section1 {
        &self.section
    }

    /// The typed value, without the rest.
    pub fn into_section(self) -> Section1 {
        self.section
    }

    /// The section's own octets, to its declared length.
    pub fn octets(&self) -> &'a [u8] {
        self.octets
    }

    /// What is odd about the section, in octet order.
    pub fn irregularities(&self) -> &[Irregularity] {
        &self.irregularities
    }

    /// Every key, in octet order.
    pub fn keys(&self) -> Vec<Key<'a>> {
        let mut keys = Vec::new();
        self.for_each_key(|key| {
            if key.field.role != Role::Alias {
                keys.push(*key);
            }
        });
        keys
    }

    /// Calls `visit` with every key in octet order, without allocating for lists.
    ///
    /// Unlike [`keys`](Self::keys), this includes `domain`, definition 10's name for its four
    /// coordinates together.
    pub fn for_each_key(&self, mut visit: impl FnMut(&Key<'a>)) {
        self.visit_keys(&mut visit);
    }

    /// Each type of visitor costs a copy of every definition's code, so all of them share this one.
    fn visit_keys(&self, visit: &mut dyn FnMut(&Key<'a>)) {
        self.walk_keys(visit);
    }

    #[inline]
    fn walk_keys(&self, visit: impl FnMut(&Key<'a>)) {
        Reader::new(self.octets, observers::Keys(visit)).revisit(&self.section.local);
    }

    /// The key with this name or alias.
    pub fn key(&self, name: &str) -> Option<Key<'a>> {
        let mut found = None;
        self.walk_keys(|key| {
            if key.is_named(name) {
                found = Some(*key);
            }
        });
        found
    }

    /// The value of the key with this name or alias.
    pub fn get(&self, name: &str) -> Option<Value> {
        self.key(name).map(|key| key.value())
    }

    /// Encodes `section` in the manner of this one: what is irregular here stays so, as far as the
    /// new values leave room for it. For the unchanged value, that gives the same octets.
    ///
    /// # Errors
    ///
    /// As [`Section1::encode`], but overfull lists are accepted if this section's length holds them.
    pub fn rewrite(&self, section: &Section1) -> Result<Vec<u8>, Error> {
        section.check_still_unknown(self.encode_keeping_irregularities(section, None)?)
    }

    /// Encodes `section` in the manner of this one, in `length` octets if that is given.
    pub(crate) fn encode_keeping_irregularities(
        &self,
        section: &Section1,
        length: Option<usize>,
    ) -> Result<Vec<u8>, Error> {
        let number = |section: &Section1| section.definition().map(Definition::number);
        let mut kept = &self.irregularities[..];
        if number(section) != number(&self.section) {
            // One definition's stray octets mean nothing in another.
            kept = &kept[..kept.partition_point(|odd| odd.octets.last <= RESERVED_END)];
        }
        let writer = Writer::keeping(self.octets, kept).section(section)?;
        let own = self.octets.len();
        // Padding would become part of a value that is plain octets.
        let can_be_padded = matches!(section.local, Local::Ecmwf(_) | Local::Reserved);
        let keeps_length = can_be_padded && writer.lengths() == self.lengths && writer.fits(own);
        writer.finish(length.or(keeps_length.then_some(own)))
    }

    /// Changes some keys, by name or alias, and keeps all else as [`rewrite`](Self::rewrite) does.
    ///
    /// A list brings its count with it. A change of branch or definition needs the keys that it adds.
    ///
    /// # Errors
    ///
    /// As [`encode_keys`](crate::encode_keys).
    pub fn edit<S: AsRef<str>>(&self, changes: &[(S, Value)]) -> Result<Vec<u8>, Error> {
        from_keys::edit(self, changes)
    }
}
