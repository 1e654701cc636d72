//! Turns the list of definitions into their modules and the enums that choose between them.

macro_rules! registry {
    ($($number:literal => $module:ident::$name:ident, $title:literal, $has_ksec1:literal;)*) => {
        $(
            mod $module;
            pub use $module::*;
        )*

        pub(crate) mod choice {
            use $crate::engine::mark::Mark;
            use $crate::engine::{FromLabel, Layout, Source, Writer};
            use $crate::{Ecmwf, Error, Label};

            /// One of ECMWF's local definitions, with its fields from octet 50 on.
            #[derive(Clone, Debug, PartialEq, Eq, Hash)]
            #[non_exhaustive]
            pub enum Definition {
                $(#[doc = concat!($number, ": ", $title, ".")] $name(super::$name),)*
            }

            $(
                impl From<super::$name> for Definition {
                    fn from(fields: super::$name) -> Self {
                        Self::$name(fields)
                    }
                }
            )*

            /// A definition number that has a layout.
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub enum DefinitionNumber {
                $($name = $number,)*
            }

            impl DefinitionNumber {
                pub const ALL: &[Self] = &[$(Self::$name),*];

                #[inline(always)]
                pub fn from_number(number: u8) -> Option<Self> {
                    match number {
                        $($number => Some(Self::$name),)*
                        _ => None,
                    }
                }

                pub fn number(self) -> u8 {
                    self as u8
                }

                pub fn title(self) -> &'static str {
                    match self {
                        $(Self::$name => $title,)*
                    }
                }

                pub fn has_ksec1(self) -> bool {
                    match self {
                        $(Self::$name => $has_ksec1,)*
                    }
                }
            }

            impl Definition {
                /// The number in octet 41.
                #[inline]
                pub fn number(&self) -> u8 {
                    self.known().number()
                }

                #[inline]
                pub(crate) fn known(&self) -> DefinitionNumber {
                    match self {
                        $(Self::$name(_) => DefinitionNumber::$name,)*
                    }
                }

                /// Reads what follows the label. It builds the `Ecmwf` itself, which saves moving the large definition.
                pub(crate) fn read<S: Source>(source: &mut S, known: DefinitionNumber, label: Label) -> Result<Ecmwf, S::Error> {
                    // One function each, so that the stack holds one definition's locals and not all.
                    let read: fn(&mut S, Label) -> Result<Ecmwf, S::Error> = match known {
                        $(DefinitionNumber::$name => |source, label| {
                            let fields = super::$name::read(source, &FromLabel::from_label(&label))?;
                            source.mark(Mark::End)?;
                            Ok(Ecmwf::new(label, Self::$name(fields)))
                        },)*
                    };
                    read(source, label)
                }

                pub(crate) fn write(&self, writer: &mut Writer<'_>, label: &Label) -> Result<(), Error> {
                    match self {
                        $(Self::$name(fields) => fields.write(writer, &FromLabel::from_label(label)),)*
                    }
                }
            }
        }
    };
}
