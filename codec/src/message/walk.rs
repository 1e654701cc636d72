//! Finds the sections of a message from its length fields and its markers alone.

use core::convert::Infallible;

use super::error::Error;
use super::lengths::{
    self, END_MARKER, Extent, FLAGS_INDEX, HAS_BITMAP, HAS_GRID, LENGTH_FIELD, LengthOctets,
    MARKER_LENGTH, SECTION0_LENGTH, START_MARKER,
};

/// Input that starts with a message, and can be read at any offset from its `GRIB`.
pub trait ReadAt {
    /// Why reading may fail, apart from the end of the input.
    type Error;

    /// `N` octets from `offset` on, or none if the input ends first.
    ///
    /// # Errors
    ///
    /// If reading fails.
    fn read_at<const N: usize>(&mut self, offset: u64) -> Result<Option<[u8; N]>, Self::Error>;

    /// The number of octets from the `GRIB` on. It is asked only after a read has met the end.
    fn length(&self) -> u64;
}

impl ReadAt for &[u8] {
    type Error = Infallible;

    #[inline]
    fn read_at<const N: usize>(&mut self, offset: u64) -> Result<Option<[u8; N]>, Infallible> {
        let rest = usize::try_from(offset).ok().and_then(|at| self.get(at..));
        Ok(rest.and_then(<[u8]>::first_chunk).copied())
    }

    fn length(&self) -> u64 {
        self.len() as u64
    }
}

/// The place of a section, as offsets from the message's `GRIB`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// The offset of its first octet.
    pub start: u64,
    /// The offset just after its last octet.
    pub end: u64,
}

impl Span {
    /// The number of octets.
    #[inline]
    pub fn length(self) -> u64 {
        self.end.saturating_sub(self.start)
    }

    /// As many of these octets as `message` has.
    #[inline]
    pub fn of(self, message: &[u8]) -> &[u8] {
        let within = |offset: u64| offset.min(message.len() as u64) as usize;
        let octets = message.get(within(self.start)..within(self.end));
        octets.unwrap_or_default()
    }
}

/// The sections that a walk found, and the fault that stopped it.
///
/// Without a fault the message is whole, and has its length, section 1 and its data. With one, the
/// last section found may be too short, or reach beyond the end of the input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Walk {
    /// The length from `GRIB` to `7777`. From 8 MiB on it is not known before section 4 is reached.
    pub length: Option<u64>,
    /// Section 1.
    pub section1: Option<Span>,
    /// Section 2.
    pub grid: Option<Span>,
    /// Section 3.
    pub bitmap: Option<Span>,
    /// Section 4.
    pub data: Option<Span>,
    /// In the scaled form, what section 4's length field holds. Only GRIBEX writes 120 to 123.
    pub scaled_excess: Option<u8>,
    /// What stopped the walk.
    pub fault: Option<Error>,
}

impl Walk {
    /// Walks the message that `input` starts with.
    #[inline(always)]
    pub fn of(mut input: &[u8]) -> Self {
        let Ok(walk) = walk(&mut input);
        walk
    }

    /// The length of the message.
    ///
    /// # Errors
    ///
    /// The fault, if the message is not whole.
    #[inline]
    pub fn whole_length(&self) -> Result<u64, Error> {
        match self.fault {
            Some(fault) => Err(fault),
            None => self.length.ok_or(Error::NoStartMarker),
        }
    }

    /// The number of octets between section 4 and `7777`, which belong to no section.
    #[inline]
    pub fn gap(&self) -> u64 {
        let ends = self.length.zip(self.data);
        ends.map_or(0, |(length, data)| {
            length.saturating_sub(data.end.saturating_add(MARKER_LENGTH))
        })
    }

    /// The length octets that the message needs with `section1` in place of its own.
    ///
    /// A message keeps its form, so putting the old section 1 back restores every octet. There are
    /// two exceptions. A plain message that grows too long becomes scaled, and stays so. An excess
    /// of 120 to 123, which ecCodes rejects, becomes the usual one when the length changes.
    ///
    /// # Errors
    ///
    /// If the message is not whole, and as for [`Message::with_section1`](super::Message).
    pub fn lengths_with(&self, section1: &[u8]) -> Result<LengthOctets, Error> {
        self.whole_length()?;
        lengths::require_section1(section1, self.grid.is_some(), self.bitmap.is_some())?;
        let length_of = |span: Option<Span>| span.map_or(0, Span::length);
        let extent = Extent {
            data_start: ((SECTION0_LENGTH + section1.len()) as u64)
                .saturating_add(length_of(self.grid))
                .saturating_add(length_of(self.bitmap)),
            data_length: length_of(self.data),
            gap: self.gap(),
        };
        let keeps_length = length_of(self.section1) == section1.len() as u64;
        match self.scaled_excess {
            Some(excess) => extent.scaled(keeps_length && lengths::is_excess_of_gribex(excess)),
            None => extent.plain(),
        }
    }
}

/// Follows the lengths of the message that `input` starts with.
///
/// It makes at most ten short reads, whatever the lengths say.
///
/// # Errors
///
/// If reading fails. What is wrong with the message is in [`Walk::fault`].
#[inline(always)]
pub fn walk<R: ReadAt>(input: &mut R) -> Result<Walk, R::Error> {
    let mut walker = Walker {
        input,
        found: Walk::default(),
    };
    match walker.message() {
        Ok(()) => {}
        Err(Stop::Fault(fault)) => walker.found.fault = Some(fault),
        Err(Stop::Read(error)) => return Err(error),
    }
    Ok(walker.found)
}

/// Why a walk stopped short of a whole message.
enum Stop<E> {
    Fault(Error),
    Read(E),
}

impl<E> From<Error> for Stop<E> {
    fn from(fault: Error) -> Self {
        Self::Fault(fault)
    }
}

struct Walker<'r, R> {
    input: &'r mut R,
    found: Walk,
}

impl<R: ReadAt> Walker<'_, R> {
    #[inline(always)]
    fn message(&mut self) -> Result<(), Stop<R::Error>> {
        let coded_length = self.section0()?;
        self.found.length = (!lengths::may_be_scaled(coded_length)).then_some(coded_length);

        let section1 = self.span(1, SECTION0_LENGTH as u64)?;
        self.found.section1 = Some(section1);
        if let Err(too_short) = lengths::require_fixed_part(1, section1.length()) {
            // Nothing tells which sections follow, but the message may still have an end.
            self.found.length = Some(coded_length);
            self.require_end_marker(coded_length)?;
            return Err(too_short.into());
        }
        let [flags] = self.read(section1.start + FLAGS_INDEX as u64)?;
        let mut next = section1.end;
        if flags & HAS_GRID != 0 {
            let grid = self.span(2, next)?;
            self.found.grid = Some(grid);
            lengths::require_fixed_part(2, grid.length())?;
            next = grid.end;
        }
        if flags & HAS_BITMAP != 0 {
            let bitmap = self.span(3, next)?;
            self.found.bitmap = Some(bitmap);
            lengths::require_fixed_part(3, bitmap.length())?;
            next = bitmap.end;
        }

        let (data, length) = self.data_and_length(coded_length, next)?;
        self.found.data = Some(data);
        lengths::require_fixed_part(4, data.length())?;
        // A wrong length that ends on a later message's `7777` must not swallow that message.
        if self.found.gap() >= MARKER_LENGTH && self.read(data.end)? == END_MARKER {
            let end = data.end + MARKER_LENGTH;
            return Err(Error::EndsEarly { length, end }.into());
        }
        self.require_end_marker(length)
    }

    /// Checks section 0, and gives what its length field holds.
    #[inline(always)]
    fn section0(&mut self) -> Result<u64, Stop<R::Error>> {
        if self.input.read_at(0).map_err(Stop::Read)? != Some(START_MARKER) {
            return Err(Error::NoStartMarker.into());
        }
        match self.read::<4>(MARKER_LENGTH)? {
            [length @ .., 1] => Ok(lengths::decode(length)),
            [.., found] => Err(Error::WrongEdition { found }.into()),
        }
    }

    /// Section 4 and the message's length, which the scaled form codes together.
    #[inline(always)]
    fn data_and_length(&mut self, coded: u64, start: u64) -> Result<(Span, u64), Stop<R::Error>> {
        if lengths::may_be_scaled(coded) {
            let excess = lengths::decode(self.read(start)?);
            let scaled = lengths::scaled_length(coded, start, excess);
            self.found.length = Some(scaled.unwrap_or(coded));
            if let Some(length) = scaled {
                self.found.scaled_excess = Some(excess as u8);
                self.require_room(4, start + LENGTH_FIELD)?;
                let end = length - MARKER_LENGTH;
                return Ok((Span { start, end }, length));
            }
        }
        Ok((self.span(4, start)?, coded))
    }

    #[inline(always)]
    fn span(&mut self, section: u8, start: u64) -> Result<Span, Stop<R::Error>> {
        self.require_room(section, start + LENGTH_FIELD)?;
        let end = start + lengths::decode(self.read(start)?);
        self.require_room(section, end)?;
        Ok(Span { start, end })
    }

    #[inline]
    fn require_room(&self, section: u8, end: u64) -> Result<(), Error> {
        match self.found.length {
            Some(length) if end + MARKER_LENGTH > length => Err(Error::Overrun {
                length,
                section,
                end,
            }),
            _ => Ok(()),
        }
    }

    #[inline(always)]
    fn require_end_marker(&mut self, length: u64) -> Result<(), Stop<R::Error>> {
        match self.read(length - MARKER_LENGTH)? {
            END_MARKER => Ok(()),
            found => Err(Error::NoEndMarker { length, found }.into()),
        }
    }

    #[inline(always)]
    fn read<const N: usize>(&mut self, offset: u64) -> Result<[u8; N], Stop<R::Error>> {
        let octets = self.input.read_at(offset).map_err(Stop::Read)?;
        octets.ok_or_else(|| {
            Stop::Fault(Error::Truncated {
                length: self.found.length,
                present: self.input.length(),
            })
        })
    }
}
