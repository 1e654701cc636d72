//! Damages a good section's octets, keys or KSEC1 array. The result is refused or taken at its word.

use arbitrary::{Result, Unstructured};
use grib1_local::{
    Decoded, Ecmwf, Key, Label, Local, Section1, Value, decode, encode_keys, skim_keys,
};

use super::{check_ksec1, keys_of};
use grib1_fuzz::assert_printable;
use grib1_fuzz::decode::check_promises;

/// Keys that a section may lack, and still take.
const OTHER_KEYS: [&str; 5] = [
    "localOctets",
    "reservedOctets",
    "localDefinitionNumber",
    "domain",
    "sub[0].localDefinitionNumber",
];

pub fn check(good: &Decoded<'_>, input: &mut Unstructured<'_>) -> Result<()> {
    match input.int_in_range(0..=4)? {
        0 => edit(good, input),
        1 => damage_octets(good, input),
        2 => damage_keys(good, input),
        3 => replace_definition(good, input),
        _ => damage_ksec1(good.section(), input),
    }
}

fn damage_octets(good: &Decoded<'_>, input: &mut Unstructured<'_>) -> Result<()> {
    let mut octets = good.octets().to_vec();
    let length = octets
        .len()
        .saturating_add_signed(input.arbitrary::<i8>()?.into())
        .max(3);
    octets.resize(length, 0);
    octets[..3].copy_from_slice(&(length as u32).to_be_bytes()[1..]);
    for _ in 0..input.int_in_range(0..=3)? {
        let (start, run) = (input.choose_index(length)?, input.arbitrary::<u8>()?);
        octets[start..length.min(start + usize::from(run))].fill(input.arbitrary()?);
    }
    check_skim(&octets);
    let damaged = match decode(&octets) {
        Ok(damaged) => damaged,
        Err(error) => {
            assert_printable(&error);
            return Ok(());
        }
    };
    check_promises(&damaged, &octets);
    for irregularity in damaged.irregularities() {
        assert_printable(&format_args!("{}: {irregularity}", irregularity.rule()));
    }
    assert_eq!(damaged.edit::<&str>(&[]).as_deref(), Ok(damaged.octets()));

    // Whatever the damaged section keeps of its manner, it must not change the value.
    let mended = damaged
        .rewrite(good.section())
        .expect("a good value can be written");
    assert_eq!(
        decode(&mended).map(Decoded::into_section).as_ref(),
        Ok(good.section())
    );
    if input.arbitrary()? {
        replace_definition(&damaged, input)
    } else {
        edit(&damaged, input)
    }
}

/// The one-walk reader gives the keys that decoding does, or leaves the section to it.
fn check_skim(octets: &[u8]) {
    let (mut skimmed, mut expected) = (Vec::new(), Vec::new());
    let is_skimmed = skim_keys(octets, |key| skimmed.push((key.name(), key.value())));
    let decoded = decode(octets)
        .ok()
        .filter(|it| it.section().ecmwf().is_some() && it.octets() == octets);
    assert_eq!(is_skimmed, decoded.is_some());
    if let Some(decoded) = decoded {
        decoded.for_each_key(|key| expected.push((key.name(), key.value())));
        assert_eq!(skimmed, expected);
    }
}

fn edit(before: &Decoded<'_>, input: &mut Unstructured<'_>) -> Result<()> {
    let changes = changes(before, input)?;
    let Some(octets) = accepted(before.edit(&changes), &changes) else {
        return Ok(());
    };
    let after = decode(&octets).expect("what was written decodes");
    // These stand for other keys, or make them mean something else.
    let is_far_reaching =
        |name: &str| name.starts_with("data") || name.ends_with("Octets") || name == "domain";
    if changes.iter().any(|(name, _)| is_far_reaching(name)) {
        return Ok(());
    }
    let old = keys_of(before);
    for key in after.keys() {
        let is_given = changes.iter().any(|(name, _)| key.is_named(name));
        let may_follow =
            key.field().is_count() || key.octets().is_none() || is_far_reaching(&key.name());
        let name = key.name();
        if let Some((_, value)) = old
            .iter()
            .find(|old| old.0 == name)
            .filter(|_| !is_given && !may_follow)
        {
            assert!(
                reads_as(&key, value),
                "{name} was {value}, and is {}",
                key.value()
            );
        }
    }
    Ok(())
}

fn replace_definition(before: &Decoded<'_>, input: &mut Unstructured<'_>) -> Result<()> {
    let mut section = before.section().clone();
    let other: Ecmwf = input.arbitrary()?;
    match section.definition_mut() {
        Some(definition) => *definition = other.definition,
        None => section.local = Local::Ecmwf(Ecmwf::new(Label::default(), other.definition)),
    }
    match before.rewrite(&section) {
        Ok(octets) => assert_eq!(decode(&octets).map(Decoded::into_section), Ok(section)),
        Err(error) => assert!(section.encode().is_err(), "{error}"),
    }
    Ok(())
}

fn damage_keys(good: &Decoded<'_>, input: &mut Unstructured<'_>) -> Result<()> {
    let mut keys: Vec<_> = (keys_of(good).into_iter())
        .map(|(name, value)| (name.into_owned(), value))
        .collect();
    let start = input.choose_index(keys.len())?;
    keys.drain(start..input.int_in_range(start..=keys.len())?);
    keys.extend(changes(good, input)?);
    accepted(encode_keys(&keys), &keys);
    Ok(())
}

fn damage_ksec1(good: &Section1, input: &mut Unstructured<'_>) -> Result<()> {
    let Some(Ok(mut elements)) = good.ecmwf().map(Ecmwf::to_ksec1) else {
        return Ok(());
    };
    let index = input.choose_index(elements.len())?;
    match input.arbitrary()? {
        Some(element) => elements[index] = element,
        None => elements.truncate(index),
    }
    match Ecmwf::from_ksec1(&elements) {
        Ok(ecmwf) => check_ksec1(&ecmwf),
        Err(error) => assert_printable(&error),
    }
    Ok(())
}

/// The octets, if they were written. They must then hold every key as it was given.
fn accepted(
    written: Result<Vec<u8>, grib1_local::Error>,
    given: &[(String, Value)],
) -> Option<Vec<u8>> {
    let octets = written.inspect_err(assert_printable).ok()?;
    let decoded = decode(&octets).expect("what was written decodes");
    let mut keys = Vec::new();
    decoded.for_each_key(|key| keys.push(*key));
    // Plain octets may read back as other keys, and nested keys are too many to search.
    for (name, value) in given
        .iter()
        .rev()
        .take(8)
        .filter(|(name, _)| !name.ends_with("Octets"))
    {
        let key = keys
            .iter()
            .find(|key| key.is_named(name))
            .expect("a given key is there");
        assert!(
            reads_as(key, value),
            "{name} was given {value}, and is {}",
            key.value()
        );
    }
    Some(octets)
}

fn reads_as(key: &Key<'_>, given: &Value) -> bool {
    match (key.value(), given) {
        (Value::Missing, &Value::Int(code)) => key.field().missing() == Some(code),
        (Value::Texts(texts), Value::Ints(numbers)) => texts.is_empty() && numbers.is_empty(),
        (found, given) => found == *given,
    }
}

fn changes(section: &Decoded<'_>, input: &mut Unstructured<'_>) -> Result<Vec<(String, Value)>> {
    let mut names = OTHER_KEYS.map(String::from).to_vec();
    for key in section.keys() {
        names.push(key.name().into());
        names.extend(key.field().aliases().iter().map(|&alias| alias.into()));
    }
    let change = |input: &mut Unstructured<'_>| Ok((input.choose(&names)?.clone(), value(input)?));
    (0..input.int_in_range(1..=3)?)
        .map(|_| change(input))
        .collect()
}

fn value(input: &mut Unstructured<'_>) -> Result<Value> {
    Ok(match input.int_in_range(0..=7)? {
        0 => i64::from(input.arbitrary::<u8>()?).into(),
        1 => i64::from(input.arbitrary::<i16>()?).into(),
        // Further up, a section1Length would only spend time on padding.
        2 => (input.arbitrary::<i64>()? | 1 << 24).into(),
        3 => input
            .choose(&[
                Value::Missing,
                65535.into(),
                vec![1, -2, 3, 4].into(),
                "000\u{100}".into(),
            ])?
            .clone(),
        4 => input.arbitrary::<&str>()?.into(),
        5 => Vec::from_iter(input.arbitrary::<Vec<i16>>()?.into_iter().map(i64::from)).into(),
        6 => Value::Texts(input.arbitrary()?),
        _ => Value::Octets(input.arbitrary()?),
    })
}
