//! One vector: a request and its right answer.

use std::borrow::Cow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::field::{first_section, is_first_section};
use crate::{
    Basis, Derived, Expect, Field, Group, Octets, Op, PackField, Piece, Scope, Type, VERSION,
    Value, Verdict,
};

/// One request and its right answer. To store vectors, put them in a [`VectorFile`](crate::VectorFile).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Vector {
    /// The permanent id, such as `d10/decode/tubeNumber/max`.
    #[serde(default)]
    pub id: String,
    /// The suite version that added the vector.
    #[serde(default)]
    pub since: String,
    /// The later version that changed its request or answer, if it was found to be wrong.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub corrected: Option<String>,
    /// The feature that it tests.
    #[serde(skip)]
    pub group: Group,
    /// The other groups whose features it uses. It is selected only together with them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub needs: Vec<Group>,
    /// The definition it was built from, whatever its centre or fault; 0 if its group has none.
    #[serde(default, skip_serializing)]
    pub definition: u8,
    /// The operation.
    pub op: Op,
    /// Whether a refusal is right.
    pub verdict: Verdict,
    /// The authority for the answer.
    pub basis: Basis,
    /// The id of the ruling that bears on it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ruling: Option<String>,
    /// Further rulings that its answer depends on, though it does not test them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rests_on: Vec<String>,
    /// What it is about: `sign-bit`, `missing`, `padding`, `lists`, `length`, `range` and others.
    #[serde(default)]
    pub topics: Vec<String>,
    /// The key under test or, in an invalid vector, at fault.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub key: Option<String>,
    /// The section that it tests, from 0 to 5. A vector file leaves out 1.
    #[serde(default = "first_section", skip_serializing_if = "is_first_section")]
    pub section: u8,
    /// The octets it tests.
    pub octets: Octets,
    /// One line on what it shows.
    pub reason: String,
    /// The coded keys involved, in octet order: where they lie in the message (decode) or in the
    /// expected section (encode, edit). Every key of `set` and `expect.keys` is here.
    #[serde(skip)]
    pub layout: Arc<[Field]>,
    /// The names of the derived keys to ask for (decode, scan). The group `local` has none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub derived: Vec<String>,
    /// The latitude and longitude of each place at which `valuesAt` is asked, in degrees.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub at: Vec<[f64; 2]>,
    /// A whole GRIB message, whose section 1 starts at index 8; for `scan`, a whole file.
    /// It is empty if there is a `recipe`, and [`input`](Self::input) gives either.
    /// For `pack` it is empty too, unless the request offers a message to start from.
    #[serde(default, with = "hex")]
    pub message: Vec<u8>,
    /// The pieces of a message or file that is too large to store.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub recipe: Vec<Piece>,
    /// The keys to write, in order (encode, edit, pack). Missing is given as its coded number.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub set: Vec<(String, Value)>,
    /// The field to write (pack). [`whole_field`](Self::whole_field) has all its values.
    #[serde(rename = "field", default, skip_serializing_if = "Option::is_none")]
    pub pack_field: Option<Box<PackField>>,
    /// How many times over the request has the values of `pack_field`, if it is too large to store.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub repeat_values: Option<usize>,
    /// The right answer; empty if the vector is invalid.
    #[serde(default)]
    pub expect: Expect,
    /// Requests that go first to the same adapter, in order. Each must be answered rightly too.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub before: Vec<Vector>,
    /// The library that wrote the message, if `run --save-written` made this vector.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub written_by: Option<WrittenBy>,
    /// The layout's name in its file, between parsing and linking.
    #[serde(rename = "layout")]
    pub(crate) layout_name: String,
}

/// The library that wrote a vector's message.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct WrittenBy {
    /// Its name and version.
    pub writer: String,
    /// Whether the message failed its `pack` vector, so that a reader may be right to differ.
    pub failed: bool,
}

impl WrittenBy {
    /// A message of this writer.
    pub fn new(writer: impl Into<String>, failed: bool) -> Self {
        let writer = writer.into();
        Self { writer, failed }
    }
}

impl Vector {
    /// A vector of this suite version, in `local`, with no keys and no answer yet: fill in its public fields.
    pub fn new(
        id: impl Into<String>,
        definition: u8,
        op: Op,
        verdict: Verdict,
        message: Vec<u8>,
    ) -> Self {
        Self {
            id: id.into(),
            since: VERSION.to_owned(),
            corrected: None,
            group: Group::LOCAL,
            needs: Vec::new(),
            definition,
            op,
            verdict,
            basis: Basis::Page,
            ruling: None,
            rests_on: Vec::new(),
            topics: Vec::new(),
            key: None,
            section: 1,
            octets: Octets {
                first: 41,
                last: 41,
            },
            reason: String::new(),
            layout: Arc::default(),
            derived: Vec::new(),
            at: Vec::new(),
            message,
            recipe: Vec::new(),
            set: Vec::new(),
            pack_field: None,
            repeat_values: None,
            expect: Expect::default(),
            before: Vec::new(),
            written_by: None,
            layout_name: String::new(),
        }
    }

    /// The octets, type and missing code of a key in this vector.
    pub fn field(&self, key: &str) -> Option<&Field> {
        self.layout.iter().find(|field| field.key == key)
    }

    /// What a decode or scan request asks for: every key of the layout, then the derived keys.
    /// In `local`, `Ni`, `Nj` and `values` take the place of those.
    ///
    /// In a decode vector that is not invalid, each key of the layout is expected or forbidden.
    pub fn want(&self) -> impl Iterator<Item = (&str, Type)> {
        const GRID_KEYS: [(&str, Type); 3] = [
            ("Ni", Type::Int),
            ("Nj", Type::Int),
            ("values", Type::Floats),
        ];
        let grid_keys = match &self.expect.grid {
            _ if self.group != Group::LOCAL => &[],
            Some(grid) if grid.values.is_none() => &GRID_KEYS[..2],
            _ => &GRID_KEYS[..],
        };
        let coded = self
            .layout
            .iter()
            .map(|field| (field.key.as_str(), field.kind));
        let derived = self
            .derived
            .iter()
            .filter_map(|key| Some((key.as_str(), Derived::type_of(key)?)));
        coded.chain(grid_keys.iter().copied()).chain(derived)
    }

    /// The vectors with which this one shares its supported keys.
    pub fn scope(&self) -> Scope {
        Scope::new(self.group, self.definition, self.op)
    }

    /// The message or file of the request, built from the recipe if there is one.
    pub fn input(&self) -> Cow<'_, [u8]> {
        if self.recipe.is_empty() {
            return Cow::Borrowed(&self.message);
        }
        let mut input = Vec::with_capacity(self.input_length());
        for piece in &self.recipe {
            input.extend(piece.octets.repeat(piece.repeat));
        }
        Cow::Owned(input)
    }

    /// The length of [`input`](Self::input), found without building it.
    pub fn input_length(&self) -> usize {
        if self.recipe.is_empty() {
            return self.message.len();
        }
        let lengths = self
            .recipe
            .iter()
            .map(|piece| piece.octets.len().saturating_mul(piece.repeat));
        lengths.fold(0, usize::saturating_add)
    }

    /// The field of a `pack` request, with its values repeated as often as the vector says.
    pub fn whole_field(&self) -> Option<Cow<'_, PackField>> {
        let mut field = Cow::Borrowed(self.pack_field.as_deref()?);
        if let Some(times) = self.repeat_values {
            field.to_mut().values = field.values.repeat(times);
        }
        Some(field)
    }

    /// The number of values in [`whole_field`](Self::whole_field), found without building it.
    pub fn value_count(&self) -> usize {
        let stored = self.pack_field.as_ref().map_or(0, |it| it.values.len());
        stored.saturating_mul(self.repeat_values.unwrap_or(1))
    }

    /// The requests of this vector in order: those of `before`, then its own.
    pub fn steps(&self) -> impl Iterator<Item = &Vector> {
        self.before.iter().chain([self])
    }
}
