//! Which keys `dump` prints, and where each is found.

use anyhow::{Context, ensure};
use grib1_local::{Key, nested};
use grib1_local_vectors::Derived;

use super::table::PLACE;
use crate::body;
use crate::files::body_keys::BodyKey;
use crate::files::computed::{self, Computed};
use crate::files::{Extent, names};

/// The keys that were asked for, by name or alias. With none, all of section 1's are meant.
pub struct Selection {
    pub columns: Vec<Column>,
    /// The coded keys of section 1 among them.
    coded: Vec<CodedColumn>,
    /// All their [`fingerprint`]s. Most keys are turned away by this alone.
    sieve: u64,
}

pub struct Column {
    /// As it was asked for.
    pub name: String,
    pub origin: Origin,
}

pub enum Origin {
    Section1,
    Computed(Computed),
    Body(BodyKey),
    /// The values at these places.
    Lookup(Vec<[f64; 2]>),
}

struct CodedColumn {
    place: usize,
    name: String,
    fingerprint: u64,
}

/// One bit for a name. For the codec's names it is worked out when compiling.
#[inline(always)]
fn fingerprint(name: &str) -> u64 {
    let first = name
        .as_bytes()
        .first()
        .map_or(0, |&octet| usize::from(octet));
    1 << ((name.len() * 11 + first) % 64)
}

impl Origin {
    /// Refuses a name that no message can have, which would otherwise give an empty column.
    fn of(name: &str, at: &[[f64; 2]]) -> anyhow::Result<Self> {
        if name == Derived::VALUES_AT {
            ensure!(!at.is_empty(), "{name} needs places, as in --at 50.5,-3");
            return Ok(Self::Lookup(at.to_vec()));
        }
        let (prefix, key) = nested::split_name(name);
        if names::all().contains(nested::split_name(names::codec_name(name)).1) {
            return Ok(Self::Section1);
        }
        if let Some(computed) = Computed::named(name) {
            return Ok(Self::Computed(computed));
        }
        BodyKey::named(name).map(Self::Body).with_context(|| {
            let body_names = body::key_names().filter(|_| prefix.is_empty());
            let suggestion = names::suggestion(key, computed::all_names().chain(body_names));
            format!("no message has a key {name:?}{suggestion}")
        })
    }
}

impl Selection {
    /// Places in `at` ask for `valuesAt`, also if it is not named.
    pub fn new(asked: &[impl AsRef<str>], at: &[[f64; 2]]) -> anyhow::Result<Self> {
        let implied = (!at.is_empty()).then_some(Derived::VALUES_AT);
        let (mut columns, mut coded) = (Vec::<Column>::new(), Vec::new());
        for name in asked.iter().map(|name| name.as_ref().trim()).chain(implied) {
            // Every format says where a message is, without being asked.
            if PLACE.contains(&name) || columns.iter().any(|column| column.name == name) {
                continue;
            }
            let origin = Origin::of(name, at)?;
            if matches!(origin, Origin::Section1) {
                let name = names::codec_name(name);
                coded.push(CodedColumn {
                    place: columns.len(),
                    name: name.to_owned(),
                    fingerprint: fingerprint(nested::split_name(name).1),
                });
            }
            let name = name.to_owned();
            columns.push(Column { name, origin });
        }
        let sieve = (coded.iter()).fold(0, |sieve, column| sieve | column.fingerprint);
        Ok(Self {
            columns,
            coded,
            sieve,
        })
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|column| column.name.as_str())
    }

    pub fn is_all_coded_in_section1(&self) -> bool {
        self.coded.len() == self.columns.len()
    }

    /// Whether a column tells where points lie.
    pub fn has_places(&self, column: usize) -> bool {
        match &self.columns[column].origin {
            Origin::Body(key) => key.has_places(),
            origin => matches!(origin, Origin::Lookup(_)),
        }
    }

    /// How much of a message must be read.
    pub fn extent(&self) -> Extent {
        let extents = self.columns.iter().map(|column| match &column.origin {
            Origin::Section1 | Origin::Computed(_) => Extent::Section1,
            Origin::Body(key) => key.extent(),
            Origin::Lookup(_) => Extent::Whole,
        });
        extents.max().unwrap_or(Extent::Section1)
    }

    /// A visitor of keys that passes on those that were asked for, with their place among the columns.
    #[inline]
    pub fn filter<'a>(&self, mut visit: impl FnMut(usize, &Key<'a>)) -> impl FnMut(&Key<'a>) {
        #[inline(always)]
        move |key| {
            let field = key.field();
            let bits = (field.aliases().iter()).fold(fingerprint(field.key()), |bits, alias| {
                bits | fingerprint(alias)
            });
            if bits & self.sieve != 0 {
                self.offer(*key, bits, &mut visit);
            }
        }
    }

    #[inline(never)]
    fn offer<'a>(&self, key: Key<'a>, bits: u64, visit: &mut impl FnMut(usize, &Key<'a>)) {
        for column in &self.coded {
            if column.fingerprint & bits != 0 && key.is_named(&column.name) {
                visit(column.place, &key);
            }
        }
    }
}
