//! The shape of a message: all that is likely to take a reader down another path.

use crate::files::Message;

/// The octets of section 1 that count. Lists lie beyond them, and show in the counts and the length.
const LABEL: usize = 80;
/// These count in full: the length, table, centre, grid, flags, parameter, type of level, time unit,
/// time range, century and sub-centre, and the local definition, class, type and stream.
const CODES: [usize; 18] = [
    1, 2, 3, 4, 5, 7, 8, 9, 10, 18, 21, 25, 26, 41, 42, 43, 44, 45,
];
const LEVEL: usize = 11;
const YEAR: usize = 13;
const HOUR: usize = 16;
const IS_CODE: [bool; LABEL] = {
    let (mut is_code, mut index) = ([false; LABEL], 0);
    while index < CODES.len() {
        is_code[CODES[index] - 1] = true;
        index += 1;
    }
    is_code
};

/// Remembers the latest grid, since the next message most often has it too.
#[derive(Default)]
pub struct Shapes {
    grid: Vec<u8>,
    hash_of_grid: u64,
}

impl Shapes {
    /// A hash of the shape. It is 0 if the sections cannot be found.
    #[inline]
    pub fn of(&mut self, message: &Message<'_>) -> u64 {
        let Some(sections) = message.sections() else {
            return 0;
        };
        let (grid, data) = (sections.grid.unwrap_or_default(), sections.data);
        let (mut label, length) = ([0; LABEL], sections.section1.len().min(LABEL));
        label[..length].copy_from_slice(&sections.section1[..length]);
        let ends_century = label[YEAR - 1] == 100;
        // These vary in every archive, and would multiply its shapes.
        label[HOUR - 1] = 0;
        label[LEVEL - 1..=LEVEL]
            .iter_mut()
            .for_each(|octet| *octet &= 0x80);
        for (octet, is_code) in label.iter_mut().zip(IS_CODE) {
            *octet = if is_code { *octet } else { class(*octet) };
        }
        let octet = |number: usize| data.get(number - 1).copied().unwrap_or(0);
        let is_second_order = octet(4) & 0xc0 == 0x40;
        let packing = [
            octet(4) & 0xf0,
            class(octet(5)),
            u8::from(octet(6) == 0),
            class(octet(7)),
            octet(11),
            if is_second_order { octet(14) } else { 0 },
            u8::from(
                sections
                    .bitmap
                    .is_some_and(|it| it.get(4..6) != Some(&[0, 0])),
            ),
            u8::from(ends_century),
        ];
        if grid != self.grid {
            grid.clone_into(&mut self.grid);
            self.hash_of_grid = grid.iter().fold(0, |hash, &octet| mix(hash, octet.into()));
        }
        let words = label.as_chunks().0.iter().chain([&packing]);
        words.fold(self.hash_of_grid, |hash, &word| {
            mix(hash, u64::from_le_bytes(word))
        })
    }
}

/// The standard hasher would take longer than all the checks of a small message.
#[inline]
fn mix(hash: u64, word: u64) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let product = u128::from(hash ^ word ^ ODD) * u128::from(ODD);
    (product >> 64) as u64 ^ product as u64
}

/// Of any other octet it counts only whether it is zero, has its top bit set, or is all ones.
#[inline]
fn class(octet: u8) -> u8 {
    u8::from(octet != 0) + u8::from(octet >= 0x80) + u8::from(octet == 0xff)
}
