//! The stored form: the vectors of one definition or group, and the layouts that they share.

use std::collections::{BTreeMap, HashMap};
use std::mem;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::{Derived, Field, Group, Op, Vector};

/// One definition of the group `local`.
const LOCAL_FORMAT: u32 = 1;
/// Any other group.
const GROUP_FORMAT: u32 = 2;
/// The same with what the readers of format 2 lack: `pack`, `expect.tolerance` and more derived keys.
const PACK_FORMAT: u32 = 3;

/// Why a text is not a vector file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It is not JSON of the right shape.
    #[error("not a vector file: {0}")]
    Shape(String),
    /// It has a format number that this release does not know.
    #[error("the vector file has format {0}, and this release reads formats 1 to 3")]
    Format(u32),
    /// A vector names a layout that the file lacks.
    #[error("vector {id:?} uses layout {layout:?}, which the file does not have")]
    Layout {
        /// The vector's id.
        id: String,
        /// The layout's name.
        layout: String,
    },
}

/// The vectors of one definition of `local`, or of one other group.
///
/// ```
/// use grib1_local_vectors::{Op, Vector, VectorFile, Verdict};
///
/// let vector = Vector::new("d10/decode/mine", 10, Op::Decode, Verdict::Invalid, b"GRIB".to_vec());
/// let file = VectorFile::new(10, vec![vector]);
/// assert_eq!(VectorFile::parse(&file.to_json())?, file);
/// # Ok::<(), grib1_local_vectors::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct VectorFile {
    /// The group of the vectors.
    pub group: Group,
    /// The definition that the vectors were built from, in `local`. Otherwise 0.
    pub definition: u8,
    /// The vectors, in the file's order.
    pub vectors: Vec<Vector>,
}

#[derive(Deserialize)]
struct Versioned {
    format: u32,
}

#[derive(Deserialize)]
struct Stored {
    format: u32,
    definition: Option<u8>,
    group: Option<Group>,
    layouts: Layouts,
    vectors: Vec<Vector>,
}

type Layouts = HashMap<String, Arc<[Field]>>;

#[derive(Serialize)]
struct WithDefinition {
    #[serde(flatten)]
    vector: Vector,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    before: Vec<Self>,
    #[serde(skip_serializing_if = "Option::is_none")]
    definition: Option<u8>,
}

impl WithDefinition {
    fn new(mut vector: Vector, group: Group) -> Self {
        let steps = mem::take(&mut vector.before).into_iter();
        Self {
            before: steps.map(|step| Self::new(step, group)).collect(),
            definition: (group == Group::FIDELITY).then_some(vector.definition),
            vector,
        }
    }
}

impl VectorFile {
    /// A file of these vectors of the group `local`.
    pub fn new(definition: u8, vectors: Vec<Vector>) -> Self {
        Self {
            group: Group::LOCAL,
            definition,
            vectors,
        }
    }

    /// A file of one vector, of any group.
    pub fn of(vector: Vector) -> Self {
        let is_local = vector.group == Group::LOCAL;
        Self {
            group: vector.group,
            definition: if is_local { vector.definition } else { 0 },
            vectors: vec![vector],
        }
    }

    /// Reads a vector file. Members that this release does not know are ignored.
    ///
    /// # Errors
    ///
    /// If the text is not a vector file of format 1, 2 or 3.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let is_known = |format| (LOCAL_FORMAT..=PACK_FORMAT).contains(&format);
        let stored: Stored =
            serde_json::from_str(text).map_err(|error| match serde_json::from_str(text) {
                Ok(Versioned { format }) if !is_known(format) => Error::Format(format),
                _ => Error::Shape(error.to_string()),
            })?;
        let lacks = |member| Error::Shape(format!("missing field `{member}`"));
        let (group, definition) = match (stored.format, stored.group) {
            (LOCAL_FORMAT, _) => (
                Group::LOCAL,
                stored.definition.ok_or_else(|| lacks("definition"))?,
            ),
            (GROUP_FORMAT | PACK_FORMAT, None) => return Err(lacks("group")),
            (GROUP_FORMAT | PACK_FORMAT, Some(Group::LOCAL)) => {
                return Err(Error::Shape(
                    "the group `local` is stored in format 1".to_owned(),
                ));
            }
            (GROUP_FORMAT | PACK_FORMAT, Some(group)) => (group, 0),
            (format, _) => return Err(Error::Format(format)),
        };
        let mut vectors = stored.vectors;
        for vector in &mut vectors {
            if vector.id.is_empty() || vector.since.is_empty() {
                return Err(lacks(if vector.id.is_empty() { "id" } else { "since" }));
            }
            vector.group = group;
            if group != Group::FIDELITY {
                vector.definition = definition;
            }
            link(vector, &stored.layouts)?;
        }
        Ok(Self {
            group,
            definition,
            vectors,
        })
    }

    /// The file's text, with a line for each layout and each vector.
    pub fn to_json(&self) -> String {
        let mut numbers = HashMap::new();
        let mut vectors = Vec::new();
        for mut vector in self.vectors.iter().cloned() {
            name_layouts(&mut vector, &mut numbers);
            vectors.push(json(&WithDefinition::new(vector, self.group)));
        }
        let layouts: BTreeMap<_, _> = numbers
            .into_iter()
            .map(|(fields, number)| (number, fields))
            .collect();
        let layouts: Vec<_> = layouts
            .iter()
            .map(|(number, fields)| format!("\"{number}\":{}", json(fields)))
            .collect();
        let mut steps = self.vectors.iter().flat_map(Vector::steps);
        let format = match steps.all(is_of_format_2) {
            true => GROUP_FORMAT,
            false => PACK_FORMAT,
        };
        let head = match self.group {
            Group::LOCAL => format!(
                "\"format\":{LOCAL_FORMAT},\"definition\":{}",
                self.definition
            ),
            group => format!("\"format\":{format},\"group\":\"{group}\""),
        };
        format!(
            "{{{head},\"layouts\":{{\n{}\n}},\"vectors\":[\n{}\n]}}\n",
            layouts.join(",\n"),
            vectors.join(",\n"),
        )
    }
}

fn is_of_format_2(step: &Vector) -> bool {
    step.op != Op::Pack
        && step.expect.tolerance.is_none()
        && step.derived.iter().all(|key| Derived::is_of_format_2(key))
}

/// Gives a vector its layout, and its earlier steps theirs and its own identity.
fn link(vector: &mut Vector, layouts: &Layouts) -> Result<(), Error> {
    let layout = mem::take(&mut vector.layout_name);
    let Some(fields) = layouts.get(&layout) else {
        return Err(Error::Layout {
            id: vector.id.clone(),
            layout,
        });
    };
    vector.layout = Arc::clone(fields);
    for step in &mut vector.before {
        step.id.clone_from(&vector.id);
        step.since.clone_from(&vector.since);
        step.group = vector.group;
        // In `fidelity`, an earlier request may be of another definition.
        if vector.group != Group::FIDELITY || step.definition == 0 {
            step.definition = vector.definition;
        }
        link(step, layouts)?;
    }
    Ok(())
}

fn name_layouts(vector: &mut Vector, numbers: &mut HashMap<Arc<[Field]>, usize>) {
    let next = numbers.len();
    vector.layout_name = numbers
        .entry(Arc::clone(&vector.layout))
        .or_insert(next)
        .to_string();
    for step in &mut vector.before {
        name_layouts(step, numbers);
    }
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("every map in a vector has string keys")
}
