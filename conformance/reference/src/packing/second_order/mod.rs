//! Second-order packing: the values come in groups, and each is its group's first-order value plus
//! a second-order value of the group's own width.

mod classic;
mod extended;
mod rows;

use super::{Data, Demand, MORE_FLAGS, Packing, need_width};
use crate::bits::Bits;
use crate::error::{Error, ErrorKind};
use crate::slot::{Slot, unsigned};

const FIRST_ORDER_START: Slot = unsigned("N1", 12, 13);
const FLAGS: Slot = unsigned("extendedFlag", 14, 14);
const SECOND_ORDER_START: Slot = unsigned("N2", 15, 16);
const GROUPS: Slot = unsigned("codedNumberOfFirstOrderPackedValues", 17, 18);
const VALUES: Slot = unsigned("numberOfSecondOrderPackedValues", 19, 20);
/// Reserved by WMO. ECMWF counts groups in it by the 65536.
const MORE_GROUPS: Slot = unsigned("extraValues", 21, 21);
pub(super) const SLOTS: [Slot; 11] = [
    unsigned("widthOfFirstOrderValues", 11, 11),
    FIRST_ORDER_START,
    FLAGS,
    SECOND_ORDER_START,
    GROUPS.also("codedNumberOfGroups"),
    VALUES,
    MORE_GROUPS,
    extended::WIDTH_OF_WIDTHS,
    extended::WIDTH_OF_LENGTHS,
    extended::LENGTHS_START,
    extended::WIDTH_OF_SEEDS,
];

const MATRIX: u8 = 0x40;
const SECONDARY_BITMAP: u8 = 0x20;
const DIFFERENT_WIDTHS: u8 = 0x10;
const EXTENDED: u8 = 0x08;
const REVERSED_ROWS: u8 = 0x04;
const ORDER_OF_DIFFERENCES: u8 = 0x03;

/// The form of second-order packing, as octet 14 gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SecondOrder(u8);

#[derive(Clone, Copy)]
struct Group {
    length: u64,
    width: u64,
}

type Groups<'a> = Box<dyn Iterator<Item = Group> + 'a>;

/// The groups of a field, and where their values start, in octets from the section's start.
struct Plan<'a> {
    groups: Groups<'a>,
    first_order: u64,
    second_order: u64,
}

impl SecondOrder {
    #[inline]
    pub(super) fn packing(head: &[u8]) -> Packing {
        let form = Self(FLAGS.octet(head));
        let known = if form.has(EXTENDED) {
            form.has(DIFFERENT_WIDTHS) && !form.has(SECONDARY_BITMAP)
        } else {
            form.order() == 0
        };
        if form.has(MATRIX) {
            Packing::NotRead("matrices of values")
        } else if known {
            Packing::SecondOrder(form)
        } else {
            Packing::NotRead("second-order values with these flags in octet 14")
        }
    }

    fn has(self, flag: u8) -> bool {
        self.0 & flag != 0
    }

    /// How often the values were replaced by their differences.
    fn order(self) -> u8 {
        self.0 & ORDER_OF_DIFFERENCES
    }

    pub(super) fn slots(self) -> &'static [Slot] {
        match (self.has(EXTENDED), self.order()) {
            (false, _) => &SLOTS[..7],
            (true, 0) => &SLOTS[..10],
            (true, _) => &SLOTS,
        }
    }

    pub(super) fn front_length(self, head: &[u8]) -> u64 {
        if self.has(EXTENDED) {
            extended::Lists::locate(head, self).end
        } else if self.has(SECONDARY_BITMAP) {
            // Only the grid says where the secondary bitmap ends.
            u64::MAX
        } else {
            classic::end_of_widths(head, self)
        }
    }

    pub(super) fn capacity(self, data: &Data<'_>) -> Option<u64> {
        if self.has(EXTENDED) {
            extended::count(data, self).ok()
        } else {
            VALUES.unless_missing(data.octets).map(u64::from)
        }
    }

    fn plan<'a>(self, data: &'a Data<'_>, demand: &'a Demand<'_>) -> Result<Plan<'a>, Error> {
        let (groups, end_of_lists) = if self.has(EXTENDED) {
            extended::groups(data, self, demand)?
        } else {
            classic::groups(data, self, demand)?
        };
        let first_order = start(FIRST_ORDER_START, data.octets, end_of_lists);
        let end = first_order + octets_for(group_count(data.octets), data.width);
        Ok(Plan {
            groups,
            first_order,
            second_order: start(SECOND_ORDER_START, data.octets, end),
        })
    }

    pub(super) fn bits_needed(self, data: &Data<'_>, demand: &Demand<'_>) -> Result<u64, Error> {
        if demand.values == 0 {
            return Ok(0);
        }
        let plan = self.plan(data, demand)?;
        let lists = 8 * (plan.second_order - data.packing.fixed_octets() as u64);
        if !self.has(DIFFERENT_WIDTHS) {
            // These groups take no room, so there may be far more of them than octets.
            return Ok(lists + demand.values * classic::width(data, 0));
        }
        let each = plan
            .groups
            .map(|group| group.length.saturating_mul(group.width));
        Ok(each.fold(lists, u64::saturating_add))
    }

    /// Whether the values of some group are all equal, and take no bits.
    pub(crate) fn has_constant_group(self, data: &Data<'_>, demand: &Demand<'_>) -> bool {
        (self.plan(data, demand)).is_ok_and(|mut plan| plan.groups.any(|group| group.width == 0))
    }

    pub(super) fn unpack(self, data: &Data<'_>, demand: &Demand<'_>) -> Result<Vec<f64>, Error> {
        let plan = self.plan(data, demand)?;
        let first_order = Bits::starting_at(data.octets, plan.first_order);
        let second_order = Bits::starting_at(data.octets, plan.second_order);
        let scale = data.scale();
        let mut differences = extended::Differences::read(data.octets, self)?;

        let mut values = Vec::with_capacity(demand.values as usize);
        values.extend(differences.seeds().map(|seed| scale.value(seed as f64)));
        let mut position = 0;
        for (index, group) in (0..).zip(plan.groups) {
            let least = i128::from(first_order.element(index, data.width));
            let width = need_width(group.width)?;
            for _ in 0..group.length {
                let packed = least + i128::from(second_order.number(position, width));
                values.push(scale.value(differences.undo(packed) as f64));
                position += group.width;
            }
        }
        if self.has(REVERSED_ROWS) {
            rows::reverse_values(&mut values, demand)?;
        }
        Ok(values)
    }

    /// With reversed rows GRIBEX leaves the bitmap alone, and ecCodes reverses its rows too. They
    /// can be told apart because only GRIBEX announces octet 14 in octet 4, as WMO asks.
    pub(super) fn reordered_bitmap(self, data: &Data<'_>, demand: &Demand<'_>) -> Option<Vec<u8>> {
        let announced = super::FLAGS.octet(data.octets) & MORE_FLAGS != 0;
        if announced || !self.has(REVERSED_ROWS) {
            return None;
        }
        Some(rows::reverse_bitmap(demand.bitmap?, demand.grid?))
    }
}

fn group_count(head: &[u8]) -> u64 {
    u64::from(GROUPS.unsigned(head)) + 65_536 * u64::from(MORE_GROUPS.unsigned(head))
}

fn octets_for(count: u64, width: u8) -> u64 {
    (count * u64::from(width)).div_ceil(8)
}

/// The octets before a list. Its `pointer` may leave a gap after what comes before it, but has only
/// 16 bits, so in a large field it is wrong and the list follows straight on.
fn start(pointer: Slot, head: &[u8], earliest: u64) -> u64 {
    let before = pointer.unless_missing(head).unwrap_or(0).saturating_sub(1);
    earliest.max(before.into())
}

/// Fails unless the section has the lists that describe its groups, which end after `end` octets.
fn need_lists(data: &Data<'_>, end: u64) -> Result<(), Error> {
    let found = data.length;
    if end > found as u64 {
        let detail = format!("the lists of second-order groups need {end} octets, found {found}");
        return Err(Error::new(4, ErrorKind::DataTooShort, detail));
    }
    if end > data.octets.len() as u64 {
        return Err(Error::not_read(
            4,
            "the groups of a section that was skipped",
        ));
    }
    Ok(())
}

fn mismatch(detail: String) -> Error {
    Error::new(4, ErrorKind::GroupsMismatch, detail)
}
