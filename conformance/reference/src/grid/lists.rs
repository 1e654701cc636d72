//! The lists that end section 2: vertical coordinates, and then the row lengths of a reduced grid.

use super::area::{NI, NJ};
use super::layout::Layout;
use crate::error::{Error, ErrorKind};
use crate::ibm;
use crate::slot::{CodedKey, Slot, real, unsigned};
use crate::value::Value;

pub(super) const VERTICAL_COUNT: Slot =
    unsigned("numberOfVerticalCoordinateValues", 4, 4).also("NV");
pub(super) const LOCATION: Slot = unsigned("pvlLocation", 5, 5);
const NO_LOCATION: usize = 255;
const VERTICAL: &str = "pv";
const ROWS: &str = "pl";
/// The name of each list, and how one element is coded.
pub(super) const ELEMENTS: [Slot; 2] = [real(VERTICAL, 1, 4), unsigned(ROWS, 1, 2)];

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Lists<'a> {
    /// The number of octets before the first list.
    start: usize,
    vertical: &'a [[u8; 4]],
    pub rows: RowList<'a>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct RowList<'a>(&'a [[u8; 2]]);

impl<'a> Lists<'a> {
    #[inline]
    pub fn parse(section: &'a [u8], layout: Layout) -> Result<Self, Error> {
        if !layout.is_known() {
            return Ok(Self::default());
        }
        let rows = match (NI.unless_missing(section), NJ.unless_missing(section)) {
            _ if !layout.has_area() => 0,
            (None, None) => {
                let detail =
                    "the list of row lengths needs Ni or Nj for its length, found both missing";
                return Err(Error::new(2, ErrorKind::ListOverruns, detail));
            }
            (None, Some(lines)) | (Some(lines), None) => lines,
            _ => 0,
        };
        let count = VERTICAL_COUNT.octet(section);
        if count == 0 && rows == 0 {
            return Ok(Self::default());
        }
        // Some producers give no location, or 0, and put the lists straight after the fixed part.
        let location = usize::from(LOCATION.octet(section));
        let is_located = location != NO_LOCATION && location > layout.last_octet();
        let start = if is_located {
            location - 1
        } else {
            layout.full_length()
        };
        let rows_fill_the_rest = rows > 0 && start + 2 * usize::from(rows) == section.len();
        let vertical = match list(section, start, count.into(), "vertical coordinates") {
            // Some write all ones for no vertical coordinates.
            Err(_) if count == u8::MAX && (!is_located || rows_fill_the_rest) => &[],
            vertical => vertical?,
        };
        let after_vertical = start + vertical.as_flattened().len();
        Ok(Self {
            start,
            vertical,
            rows: RowList(list(section, after_vertical, rows.into(), "row lengths")?),
        })
    }

    pub fn coded_keys(&self) -> impl Iterator<Item = CodedKey> + use<> {
        let after_vertical = self.start + self.vertical.as_flattened().len();
        let end = after_vertical + self.rows.0.as_flattened().len();
        let key = |name, start: usize, end, value| {
            (start < end).then(|| CodedKey {
                name,
                alias: None,
                section: 2,
                octets: start + 1..=end,
                value,
            })
        };
        let vertical = self.vertical.iter().map(|&real| Some(ibm::decode(real)));
        let rows = self.rows.lengths().map(i64::from);
        let vertical = key(
            VERTICAL,
            self.start,
            after_vertical,
            Value::Floats(vertical.collect()),
        );
        let rows = key(ROWS, after_vertical, end, Value::Ints(rows.collect()));
        vertical.into_iter().chain(rows)
    }
}

impl<'a> RowList<'a> {
    pub fn lengths(self) -> impl ExactSizeIterator<Item = u16> + use<'a> {
        self.0.iter().map(|&length| u16::from_be_bytes(length))
    }
}

#[inline(always)]
fn list<'a, const WIDTH: usize>(
    section: &'a [u8],
    start: usize,
    count: usize,
    what: &str,
) -> Result<&'a [[u8; WIDTH]], Error> {
    let (room, _) = section.get(start..).unwrap_or_default().as_chunks();
    (room.get(..count)).ok_or_else(|| overrun(start, count, WIDTH, what, section.len()))
}

#[cold]
fn overrun(start: usize, count: usize, width: usize, what: &str, found: usize) -> Error {
    let (first, last) = (start + 1, start + count * width);
    let detail = format!("{count} {what} need octets {first}-{last}, found {found} octets");
    Error::new(2, ErrorKind::ListOverruns, detail)
}
