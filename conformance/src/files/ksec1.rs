//! GRIBEX's KSEC1 array, whole. The codec knows it from element 37 on; the header is added here.

use anyhow::{Context, bail, ensure};
use grib1_local::{Decoded, Ecmwf, ErrorKind, Header, Key, Local, Section1, Value};

use super::names;

/// The name of the array in a record.
pub const NAME: &str = "ksec1";
/// The elements before the local part. Those after `LOCAL_FLAG` are reserved, and zero.
const HEADER_ELEMENTS: usize = 36;
pub const HEADER_OCTETS: usize = 28;
/// Elements, counted from 1.
const TABLE: usize = 1;
const PARAMETER: usize = 6;
const LEVEL_TYPE: usize = 7;
const LEVEL: usize = 8;
const P1: usize = 16;
const TIME_RANGE: usize = 18;
const LOCAL_FLAG: usize = 24;
pub const EXPVER: usize = 41;
/// With this time range indicator, KSEC1(16) holds P1 and P2 as one number.
const LONG_P1: u8 = 10;
/// The parameter of satellite images in WMO's tables, which come before the local ones.
const IMAGE: u8 = 127;
const FIRST_LOCAL_TABLE: u8 = 128;

/// The keys of KSEC1(1) to KSEC1(23). A level that is no layer is in the place of `topLevel`.
const HEADER_KEYS: [&str; 23] = [
    "table2Version",
    "centre",
    "generatingProcessIdentifier",
    "gridDefinition",
    "section1Flags",
    "indicatorOfParameter",
    "indicatorOfTypeOfLevel",
    "topLevel",
    "bottomLevel",
    "yearOfCentury",
    "month",
    "day",
    "hour",
    "minute",
    "unitOfTimeRange",
    "P1",
    "P2",
    "timeRangeIndicator",
    "numberIncludedInAverage",
    "numberMissingFromAveragesOrAccumulations",
    "centuryOfReferenceTimeOfData",
    "subCentre",
    "decimalScaleFactor",
];

/// The keys that have no element, each with its definition and the value that GRIBEX assumes.
pub const ASSUMED: [(u8, &str, u8); 3] = [
    (4, "flagShowingPostAuxiliaryArrayInUse", 1),
    (13, "localFlag", 3),
    (16, "numberOfForecastsInEnsemble", 0),
];

/// How GRIBEX reads octets 11-12. It takes a type of level that it does not know for a layer.
enum LevelForm {
    Ignored,
    Single,
    Layer,
}

impl LevelForm {
    fn of(header: &Header) -> Self {
        match header.level_type {
            // An image has its satellite in place of a type of level, and its band in place of a level.
            _ if header.parameter == IMAGE && header.table_version < FIRST_LOCAL_TABLE => {
                Self::Single
            }
            20 | 100 | 103 | 105 | 107 | 109 | 111 | 113 | 115 | 117 | 125 | 127 | 160 | 210 => {
                Self::Single
            }
            0..100 | 102 | 200 | 201 => Self::Ignored,
            _ => Self::Layer,
        }
    }
}

/// The element that holds a key of octets 1-28, if one does.
pub fn header_element(key: &str) -> Option<usize> {
    match key {
        "level" => Some(LEVEL),
        _ => Some(HEADER_KEYS.iter().position(|&known| known == key)? + 1),
    }
}

/// The array from KSEC1(1) to the definition's last element, as GRIBEX fills it.
pub fn of_section(decoded: &Decoded<'_>) -> anyhow::Result<Vec<i32>> {
    let Section1 { header, local, .. } = decoded.section();
    let mut elements = vec![0; HEADER_ELEMENTS];
    decoded.for_each_key(|key| {
        if key.octets().is_some_and(|it| it.last <= HEADER_OCTETS)
            && let Some(index) = HEADER_KEYS.iter().position(|&it| it == key.field().key())
            && let Value::Int(number) = key.value()
        {
            elements[index] = number as i32;
        }
    });
    let [top, bottom] = header.level.to_be_bytes().map(i32::from);
    elements[LEVEL - 1..][..2].copy_from_slice(&match LevelForm::of(header) {
        LevelForm::Ignored => [0, 0],
        LevelForm::Single => [header.level.into(), 0],
        LevelForm::Layer => [top, bottom],
    });
    if header.time_range == LONG_P1 {
        let step = u16::from_be_bytes([header.p1, header.p2]);
        elements[P1 - 1..][..2].copy_from_slice(&[step.into(), 0]);
    }
    elements[LOCAL_FLAG - 1] = (!matches!(local, Local::Absent | Local::Foreign(_))).into();
    match local {
        Local::Ecmwf(local) => elements.extend(local_elements(decoded, local)?),
        Local::Unknown(_) => bail!("the local part has no known layout"),
        _ => {}
    }
    Ok(elements)
}

fn local_elements(decoded: &Decoded<'_>, local: &Ecmwf) -> anyhow::Result<Vec<i32>> {
    let error = match local.to_ksec1() {
        Ok(elements) => return Ok(elements),
        Err(error) => error,
    };
    let number = local.definition.number();
    if !names::table(number).is_some_and(|table| table.has_ksec1) {
        bail!("GRIBEX has no template for definition {number}");
    }
    let assumed = ASSUMED.iter().find(|entry| entry.1 == error.key());
    let (ErrorKind::NotInKsec1, Some(&(.., value)), Some(octets)) =
        (error.kind(), assumed, error.octets())
    else {
        return Err(error.into());
    };
    // GRIBEX passes over the field, so the section is read as if it had the assumed value.
    let mut section = decoded.octets().to_vec();
    section[octets.indices()].fill(0);
    section[octets.last - 1] = value;
    // In definition 4 that value promises the size of one more array.
    section.extend([0; 4]);
    let length = (section.len() as u32).to_be_bytes();
    section[..3].copy_from_slice(&length[1..]);
    let as_read = grib1_local::decode(&section)?;
    Ok(as_read.section().ecmwf().ok_or(error)?.to_ksec1()?)
}

/// The keys that an array gives, without the counts, which follow from them.
pub fn keys(elements: &[i32]) -> anyhow::Result<Vec<(String, Value)>> {
    const WHOLE: &str = "the array starts at KSEC1(1)";
    let Some(&local_flag) = elements.get(LOCAL_FLAG - 1) else {
        bail!(
            "needs at least {LOCAL_FLAG} elements, found {}; {WHOLE}",
            elements.len()
        );
    };
    ensure!(
        matches!(local_flag, 0 | 1),
        "needs 0 or 1 in KSEC1({LOCAL_FLAG}), found {local_flag}; {WHOLE}"
    );
    let mut keys = header_keys(elements)?;
    if local_flag == 1 {
        let local = Ecmwf::from_ksec1(elements.get(HEADER_ELEMENTS..).unwrap_or_default())?;
        let section = Section1::new(Header::default(), Local::Ecmwf(local)).encode()?;
        let local_keys = (grib1_local::decode(&section)?.keys().into_iter())
            .filter(|key| !follows_from_a_list(key) && names::HEADER.row(&key.name()).is_none());
        keys.extend(local_keys.map(|key| (key.name().into_owned(), key.value())));
    }
    Ok(keys)
}

/// An empty post-auxiliary array has the size 1 unless it is said to be 0.
fn follows_from_a_list(key: &Key<'_>) -> bool {
    let is_unused_array =
        key.field().key() == "sizeOfPostAuxiliaryArrayPlusOne" && key.value() == Value::Int(0);
    key.field().is_count() && !is_unused_array
}

fn header_keys(elements: &[i32]) -> anyhow::Result<Vec<(String, Value)>> {
    let octet = |element: usize| {
        let found = elements[element - 1];
        (u8::try_from(found).ok())
            .with_context(|| format!("needs 0 to 255 in KSEC1({element}), found {found}"))
    };
    let two_octets = |element: usize| {
        let found = elements[element - 1];
        (u16::try_from(found).ok().map(u16::to_be_bytes))
            .with_context(|| format!("needs 0 to 65535 in KSEC1({element}), found {found}"))
    };
    let mut header = Header::default();
    (header.table_version, header.parameter) = (octet(TABLE)?, octet(PARAMETER)?);
    header.level_type = octet(LEVEL_TYPE)?;
    let level = match LevelForm::of(&header) {
        LevelForm::Layer => [octet(LEVEL)?, octet(LEVEL + 1)?],
        _ => two_octets(LEVEL)?,
    };
    let step = match octet(TIME_RANGE)? {
        LONG_P1 => two_octets(P1)?,
        _ => [octet(P1)?, octet(P1 + 1)?],
    };

    let mut numbers = elements[..HEADER_KEYS.len()].to_vec();
    numbers[LEVEL - 1..][..2].copy_from_slice(&level.map(i32::from));
    numbers[P1 - 1..][..2].copy_from_slice(&step.map(i32::from));
    let mut keys: Vec<_> = HEADER_KEYS.into_iter().zip(numbers).collect();
    if !header.is_layer() {
        let level = ("level", u16::from_be_bytes(level).into());
        keys.splice(LEVEL - 1..=LEVEL, [level]);
    }
    let keys = keys.into_iter();
    Ok((keys.map(|(name, number)| (name.to_owned(), Value::Int(number.into())))).collect())
}
