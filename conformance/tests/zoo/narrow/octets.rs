//! A message as loose sections, and octets counted from 1 as in the tables.

use grib1_local::message::{Span, Walk};

/// Octets past the end read as zero and are not written, so that no fault panics on a short section.
pub trait Octets {
    fn unsigned(&self, first: usize, last: usize) -> u64;
    fn put(&mut self, first: usize, last: usize, number: u64);

    fn octet(&self, place: usize) -> u8 {
        self.unsigned(place, place) as u8
    }

    fn signed(&self, first: usize, last: usize) -> i64 {
        let (number, sign) = (self.unsigned(first, last), sign_bit(first, last));
        let magnitude = (number & !sign) as i64;
        if number & sign == 0 {
            magnitude
        } else {
            -magnitude
        }
    }

    fn put_signed(&mut self, first: usize, last: usize, number: i64) {
        let sign = if number < 0 { sign_bit(first, last) } else { 0 };
        self.put(first, last, sign | number.unsigned_abs());
    }

    fn mask(&mut self, place: usize, kept: u8) {
        self.put(place, place, (self.octet(place) & kept).into());
    }

    fn copy(&mut self, first: usize, last: usize, from: &[u8]) {
        (first..=last).for_each(|place| self.put(place, place, from.octet(place).into()));
    }
}

fn sign_bit(first: usize, last: usize) -> u64 {
    0x80 << (8 * (last - first))
}

impl Octets for [u8] {
    fn unsigned(&self, first: usize, last: usize) -> u64 {
        let octet = |place: usize| self.get(place - 1).copied().map_or(0, u64::from);
        (first..=last).fold(0, |number, place| number << 8 | octet(place))
    }

    fn put(&mut self, first: usize, last: usize, mut number: u64) {
        for place in (first..=last).rev() {
            if let Some(octet) = self.get_mut(place - 1) {
                *octet = number as u8;
            }
            number >>= 8;
        }
    }
}

/// With this, a call that writes a section may read it in its arguments.
impl Octets for Vec<u8> {
    fn unsigned(&self, first: usize, last: usize) -> u64 {
        self.as_slice().unsigned(first, last)
    }

    fn put(&mut self, first: usize, last: usize, number: u64) {
        self.as_mut_slice().put(first, last, number);
    }
}

/// Sections 1 to 4. One that the message lacks is empty.
#[derive(Clone, Default)]
pub struct Sections {
    pub product: Vec<u8>,
    pub grid: Vec<u8>,
    pub bitmap: Vec<u8>,
    pub data: Vec<u8>,
}

impl Sections {
    /// The sections that can be found, even in a damaged message.
    pub fn of(message: &[u8]) -> Self {
        let walk = Walk::of(message);
        let copy =
            |span: Option<Span>| span.map_or_else(Vec::new, |span| span.of(message).to_vec());
        // The walk stops before section 1 if section 0 is wrong.
        let declared = Span {
            start: 8,
            end: 8 + message.unsigned(9, 11),
        };
        Self {
            product: copy(Some(declared)),
            grid: copy(walk.grid),
            bitmap: copy(walk.bitmap),
            data: copy(walk.data),
        }
    }

    /// The message, with lengths and flags that suit the sections as they now are.
    pub fn join(mut self) -> Vec<u8> {
        let flag = |section: &[u8], bit: u8| if section.is_empty() { 0 } else { bit };
        let flags =
            self.product.octet(8) & 0x3f | flag(&self.grid, 0x80) | flag(&self.bitmap, 0x40);
        self.product.put(8, 8, flags.into());
        let mut message = b"GRIB\0\0\0\x01".to_vec();
        for mut section in [self.product, self.grid, self.bitmap, self.data] {
            let length = section.len() as u64;
            section.put(1, 3, length);
            message.append(&mut section);
        }
        message.extend(b"7777");
        let length = message.len() as u64;
        message.put(5, 7, length);
        if length >= 1 << 24 {
            scale_length(&mut message);
        }
        message
    }
}

/// The index at which section 4 starts, by the lengths of the sections before it.
pub fn data_start(message: &[u8]) -> usize {
    let after = |start: usize| start + message.unsigned(start + 1, start + 3) as usize;
    let present = [0x80, 0x40]
        .into_iter()
        .filter(|bit| message.octet(16) & bit != 0);
    present.fold(after(8), |start, _| after(start))
}

/// The length that section 4 declares.
pub fn data_length(message: &[u8]) -> usize {
    let start = data_start(message);
    message.unsigned(start + 1, start + 3) as usize
}

/// Gives a message's length in ECMWF's units of 120 octets.
pub fn scale_length(message: &mut [u8]) {
    let (before_marker, start) = (message.len() as u64 - 4, data_start(message));
    let units = before_marker.div_ceil(120);
    message.put(5, 7, 1 << 23 | units);
    message.put(start + 1, start + 3, units * 120 - before_marker);
}

pub fn find(octets: &[u8], word: &[u8]) -> Option<usize> {
    memchr::memmem::find(octets, word)
}
