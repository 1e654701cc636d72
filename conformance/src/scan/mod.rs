//! Finds the messages of a file or a stream, for the file commands and for the built-in target.

mod compression;
mod copy;
mod entry;
mod frame;
mod gap;
mod search;
mod seekable;
mod stream;
mod text_mode;
#[cfg(feature = "cli")]
mod unpacked;
mod window;

use std::fmt;
use std::io::{self, Read, Seek, Write};

use grib1_local::message::{SECTION0_LENGTH, Walk};

pub use compression::Compression;
pub use entry::{Damage, Entry, Extent, Message};
pub use gap::Remains;
pub(crate) use {entry::DamageKind, gap::RemainsKind, stream::temporary_file_error};

use crate::body::{DATA_HEAD, front_length};
use compression::UnpackError;
use frame::Candidate;
use gap::Gap;
use search::edition_at;
use stream::Stream;
use window::{Source, Window};

/// The most of section 4 that is held for the lists which describe second-order groups.
const LONGEST_DATA_HEADER: usize = 8 << 20;
const LENGTH_FIELD: usize = 3;

/// Finds the GRIB messages in a file or a stream, and passes over whatever lies between them.
///
/// A damaged message never hides the ones after it. The entries depend only on the octets, not on
/// the constructor or on how reads are cut up. The scanner does its own buffering.
///
/// ```
/// use grib1_conformance::files::{Entry, Scanner};
///
/// let mut file = b"a bulletin header\r\n".to_vec();
/// file.extend(b"GRIB\0\0\x34\x01"); // 52 octets of edition 1
/// file.extend(b"\0\0\x1c\x80\x62"); // section 1: 28 octets from centre 98
/// file.extend([0; 23]);
/// file.extend(b"\0\0\x0c"); // section 4: 12 octets
/// file.extend([0; 9]);
/// file.extend(b"7777");
///
/// let mut scanner = Scanner::stream(file.as_slice());
/// let mut found = Vec::new();
/// while let Some(entry) = scanner.next_entry()? {
///     match entry {
///         Entry::Message(message) => found.push((message.offset, message.section1.len())),
///         Entry::Damaged(damage) => eprintln!("offset {}: {damage}", damage.offset),
///         _ => {}
///     }
/// }
/// assert_eq!(found, [(19, 28)]);
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Scanner<'r> {
    window: Window<'r>,
    extent: Extent,
    unpacks: bool,
    finds_remains: bool,
    /// Where the search goes on; none once it is over.
    next: Option<u64>,
    /// Whether `next` lies inside a damaged message, whose remains need no second mention.
    is_inside_damage: bool,
    /// The length of the latest whole message, of either edition.
    latest_length: Option<u64>,
    /// The sections of the latest message.
    walk: Walk,
    /// Where copying goes on.
    copied: u64,
    sample: Vec<u8>,
}

/// An entry that borrows nothing from the scanner yet.
enum Found {
    Message {
        offset: u64,
        length: u64,
        held: usize,
    },
    Other(Entry<'static>),
    End,
}

impl<'r> Scanner<'r> {
    /// Scans a file from its current position, seeking over the data of large messages.
    ///
    /// # Errors
    /// If the reader cannot seek, as with a pipe: use [`Scanner::stream`] then.
    pub fn seekable(reader: impl Read + Seek + 'r) -> io::Result<Self> {
        Ok(Self::new(seekable::Seekable::new(reader)?))
    }

    /// Scans a stream. When a message declares more than 16 MiB, the excess waits in a temporary
    /// file until the message is known to be whole, since others may start inside it if it is not.
    /// For any scanner, a message that declares more than 4 GiB is damaged.
    pub fn stream(reader: impl Read + 'r) -> Self {
        Self::new(Stream::new(reader))
    }

    fn new(source: impl Source + 'r) -> Self {
        Self {
            window: Window::new(Box::new(source)),
            extent: Extent::default(),
            unpacks: false,
            finds_remains: false,
            next: Some(0),
            is_inside_damage: false,
            latest_length: None,
            walk: Walk::default(),
            copied: 0,
            sample: Vec::new(),
        }
    }

    /// Reads so much of each message.
    pub fn with_extent(self, extent: Extent) -> Self {
        Self { extent, ..self }
    }

    /// Gives [`Entry::Remains`] too, at most once between two other entries.
    pub fn with_remains(mut self) -> Self {
        self.finds_remains = true;
        self
    }

    /// The next entry, or `None` at the end of the input.
    ///
    /// # Errors
    /// If reading fails, which ends the scan. Bad content is an entry, never an error.
    pub fn next_entry(&mut self) -> io::Result<Option<Entry<'_>>> {
        self.advance(None)
    }

    #[inline]
    fn advance(&mut self, copy: Option<&mut dyn Write>) -> io::Result<Option<Entry<'_>>> {
        let Some(from) = self.next.take() else {
            return Ok(None);
        };
        Ok(match self.find(from, copy) {
            Ok(Found::Message {
                offset,
                length,
                held,
            }) => {
                let held = self.window.held(offset, held);
                Some(Entry::Message(Message {
                    offset,
                    length,
                    section1: &held[SECTION0_LENGTH..self.section1_end()],
                    held,
                    walk: &self.walk,
                }))
            }
            Ok(Found::Other(entry)) => Some(entry),
            Ok(Found::End) => None,
            Err(error) => Some(Entry::Damaged(unpacking_damage(from, error)?)),
        })
    }

    #[inline(always)]
    fn find(&mut self, from: u64, copy: Option<&mut dyn Write>) -> io::Result<Found> {
        if from == 0
            && let Some(compression) = self.unreadable_compression()?
        {
            return Ok(Found::Other(Entry::Compressed(compression)));
        }
        // Most messages follow the last directly, and setting up a search costs more.
        let start = match edition_at(self.window.hold(from, SECTION0_LENGTH)?) {
            Some(edition) => Some((from, edition)),
            None => {
                let mut gap = (self.finds_remains && !self.is_inside_damage)
                    .then(|| Gap::new(from, self.latest_length));
                let start = self.search(from, gap.as_mut(), copy)?;
                if let Some(remains) = gap.and_then(Gap::finish) {
                    self.next = start.map(|(offset, _)| offset);
                    return Ok(Found::Other(Entry::Remains(remains)));
                }
                start
            }
        };
        let Some((offset, edition)) = start else {
            return Ok(Found::End);
        };
        let window = &mut self.window;
        let mut candidate = Candidate { window, offset };
        let length = match edition {
            1 => candidate.edition1(&mut self.walk)?,
            _ => candidate.edition2()?,
        };
        let found = match length {
            Ok(length) if edition == 1 => {
                let held = self.hold_extent(offset, length)?;
                Found::Message {
                    offset,
                    length,
                    held,
                }
            }
            Ok(length) => Found::Other(Entry::Edition2 { offset, length }),
            Err(kind) => Found::Other(Entry::Damaged(candidate.damage(kind, &self.walk)?)),
        };
        self.is_inside_damage = length.is_err();
        self.latest_length = length.ok();
        // The next message may start inside the length that a damaged one declares.
        self.next = Some(offset + length.unwrap_or(4));
        Ok(found)
    }

    #[inline]
    fn section1_end(&self) -> usize {
        let declared_end = self.walk.section1.map_or(0, |span| span.end as usize);
        declared_end.max(SECTION0_LENGTH + LENGTH_FIELD)
    }

    /// Reads as much of the latest message as is wanted, and tells how much that is.
    #[inline(always)]
    fn hold_extent(&mut self, offset: u64, length: u64) -> io::Result<usize> {
        let wanted = match (self.extent, self.walk.data) {
            (Extent::Whole, _) => self.section1_end().max(length as usize),
            (Extent::Headers, Some(data)) => {
                let (start, length) = (data.start as usize, data.length() as usize);
                let held = (self.window).hold_exactly(offset, start + length.min(DATA_HEAD))?;
                match start + front_length(&held[start..], length).min(LONGEST_DATA_HEADER) {
                    wanted if wanted == held.len() => return Ok(wanted),
                    wanted => wanted,
                }
            }
            _ => self.section1_end(),
        };
        Ok(self.window.hold_exactly(offset, wanted)?.len())
    }

    /// Starts unpacking if that is needed and wanted, and tells of any compression that is left.
    #[cold]
    fn unreadable_compression(&mut self) -> io::Result<Option<Compression>> {
        #[cfg(feature = "cli")]
        if let Some(compression) = Compression::of(self.window.hold(0, SECTION0_LENGTH)?) {
            self.start_unpacking(compression);
        }
        Ok(Compression::of(self.window.hold(0, SECTION0_LENGTH)?))
    }
}

/// A failed read is damage if compressed data caused it, and otherwise stays an error.
#[cold]
fn unpacking_damage(offset: u64, error: io::Error) -> io::Result<Damage> {
    let error = error.downcast::<UnpackError>()?;
    let kind = match error.is_cut {
        true => DamageKind::CompressedInputCut(error.compression),
        false => DamageKind::CompressedInputCorrupt(error.compression),
    };
    Ok(Damage {
        offset,
        kind,
        cause: None,
    })
}

impl fmt::Debug for Scanner<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("next", &self.next)
            .finish_non_exhaustive()
    }
}
