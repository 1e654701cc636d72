//! What the runner asks of an adapter.

use std::fmt;
use std::path::PathBuf;

use grib1_local_vectors::{Op, PackField, Type as KeyType, Value as Expected, Vector};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// A value that an encode, edit or pack request gives to a key.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Value {
    /// An integer, perhaps out of the key's range. Missing is its coded number.
    Int(i64),
    /// A string with one character per octet.
    Text(String),
    /// A list of integers, or an empty list of any type.
    Ints(Vec<i64>),
    /// A list of strings.
    Texts(Vec<String>),
}

/// A request that tests something, which is any but `hello`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "op", rename_all = "lowercase")]
pub(crate) enum Request {
    Decode {
        #[serde(with = "hex")]
        message: Vec<u8>,
        #[serde(with = "as_object")]
        want: Vec<(String, KeyType)>,
        /// The places at which `valuesAt` is wanted.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        at: Vec<[f64; 2]>,
    },
    Encode {
        #[serde(with = "hex")]
        message: Vec<u8>,
        set: Vec<(String, Value)>,
    },
    Edit {
        #[serde(with = "hex")]
        message: Vec<u8>,
        set: Vec<(String, Value)>,
    },
    Scan {
        path: PathBuf,
        #[serde(with = "as_object")]
        want: Vec<(String, KeyType)>,
    },
    Pack {
        set: Vec<(String, Value)>,
        field: Box<PackField>,
        /// Empty if the request offers no message to start from.
        #[serde(with = "hex", default, skip_serializing_if = "Vec::is_empty")]
        message: Vec<u8>,
    },
}

impl Request {
    /// What `vector` asks of an implementation, unless it is a scan.
    pub fn of(vector: &Vector) -> Self {
        let message = vector.input().into_owned();
        let set = || {
            let pairs = vector.set.iter();
            pairs.map(|(key, value)| (key.clone(), Value::to_set(value)))
        };
        match vector.op {
            Op::Encode => Self::Encode {
                message,
                set: set().collect(),
            },
            Op::Edit => Self::Edit {
                message,
                set: set().collect(),
            },
            Op::Pack => Self::Pack {
                set: set().collect(),
                field: Box::new(
                    vector
                        .whole_field()
                        .expect("it is a pack vector")
                        .into_owned(),
                ),
                message,
            },
            _ => Self::Decode {
                message,
                want: wanted(vector),
                at: vector.at.clone(),
            },
        }
    }

    /// What `vector` asks of an implementation, once its file has been written to `path`.
    pub fn scan(vector: &Vector, path: PathBuf) -> Self {
        Self::Scan {
            path,
            want: wanted(vector),
        }
    }

    /// The keys that it asks for.
    pub fn want(&self) -> &[(String, KeyType)] {
        match self {
            Self::Decode { want, .. } | Self::Scan { want, .. } => want,
            Self::Encode { .. } | Self::Edit { .. } | Self::Pack { .. } => &[],
        }
    }
}

fn wanted(vector: &Vector) -> Vec<(String, KeyType)> {
    vector
        .want()
        .map(|(key, kind)| (key.to_owned(), kind))
        .collect()
}

impl Value {
    fn to_set(value: &Expected) -> Self {
        let number = |item: &Expected| match item {
            Expected::Int(number) => Some(*number),
            _ => None,
        };
        let text = |item: &Expected| match item {
            Expected::Text(text) => Some(text.clone()),
            _ => None,
        };
        let converted = match value {
            Expected::List(items) => (items.iter().map(number).collect::<Option<_>>())
                .map(Self::Ints)
                .or_else(|| {
                    items
                        .iter()
                        .map(text)
                        .collect::<Option<_>>()
                        .map(Self::Texts)
                }),
            single => number(single)
                .map(Self::Int)
                .or_else(|| text(single).map(Self::Text)),
        };
        converted.expect("a vector sets numbers, texts or lists of either")
    }
}

/// Writes `want` as a JSON object, keeping its order.
mod as_object {
    use super::{Deserializer, KeyType, Serializer, de, fmt};

    type Want = Vec<(String, KeyType)>;

    pub fn serialize<S: Serializer>(want: &Want, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(want.iter().map(|(name, kind)| (name, kind)))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Want, D::Error> {
        deserializer.deserialize_map(Members)
    }

    struct Members;

    impl<'de> de::Visitor<'de> for Members {
        type Value = Want;

        fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
            formatter.write_str("an object of key names and types")
        }

        fn visit_map<A: de::MapAccess<'de>>(self, mut members: A) -> Result<Want, A::Error> {
            std::iter::from_fn(|| members.next_entry().transpose()).collect()
        }
    }
}
