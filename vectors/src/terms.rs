//! A vector's operation, verdict and basis.

use std::fmt;

use serde::{Deserialize, Serialize};

/// An enum whose variants have one name in JSON, in `Display` and in `as_str`.
macro_rules! named {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* #[serde(rename = $text)] $variant,)*
        }

        impl $name {
            /// All that this release has.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The one with this name in the vector files.
            pub fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($text => Some(Self::$variant),)*
                    _ => None,
                }
            }

            /// The name that the vector files use.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.as_str())
            }
        }
    };
}

named! {
    /// What the implementation is asked to do.
    Op {
        /// Read keys from the message.
        Decode = "decode",
        /// Give a message a local part. In the group `local` it has none before.
        Encode = "encode",
        /// Change a few keys, or none, and keep all else.
        Edit = "edit",
        /// Read keys from every message of a file.
        Scan = "scan",
    }
}

named! {
    /// Whether the request must, may or must not be refused.
    Verdict {
        /// Regular and plausible: only the right answer passes.
        Valid = "valid",
        /// Irregular or implausible: the right answer passes, and so does a refusal.
        Irregular = "irregular",
        /// Cannot be read or written: only a refusal passes.
        Invalid = "invalid",
    }
}

named! {
    /// The authority for the expected answer.
    Basis {
        /// ECMWF's page for the definition, or WMO's tables.
        Page = "page",
        /// What ECMWF's software or data does, where no page says so.
        EcmwfPractice = "ecmwf-practice",
        /// One of this project's rulings.
        Ruling = "ruling",
    }
}
