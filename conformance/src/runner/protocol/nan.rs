//! `NaN`, `Infinity` and `-Infinity`, which Python writes though JSON has no such numbers, and
//! numbers such as `1e999`, which other libraries write for infinity.

use grib1_local_vectors::Type as KeyType;

use super::reply::Reply;

/// Parses `json` with `null` for each of them. Unless `allows_nan`, one in a key of `want` is
/// malformed. In any other key it does no harm, since that key is ignored.
pub(crate) fn parse_despite_nan(
    json: &[u8],
    want: &[(String, KeyType)],
    allows_nan: bool,
    parse: impl Fn(&[u8]) -> Result<Reply, String>,
) -> Result<Reply, String> {
    parse(json).or_else(|error| {
        let with_null = parse(&replace_nan(json, b"null"));
        if allows_nan {
            return with_null;
        }
        // A key holds one exactly if its value depends on what replaces them.
        match (with_null, parse(&replace_nan(json, b"0"))) {
            (Ok(reply), Ok(other))
                if want.iter().all(|(key, _)| reply.key(key) == other.key(key)) =>
            {
                Ok(reply)
            }
            _ => Err(error),
        }
    })
}

fn replace_nan(mut json: &[u8], replacement: &[u8]) -> Vec<u8> {
    let mut mended = Vec::with_capacity(json.len());
    let (mut is_in_string, mut is_escaped) = (false, false);
    while let Some((&octet, rest)) = json.split_first() {
        if !is_in_string && let Some((token, rest)) = number_at_start(json) {
            mended.extend(if is_not_finite(token) {
                replacement
            } else {
                token
            });
            json = rest;
            continue;
        }
        is_in_string ^= octet == b'"' && !is_escaped;
        is_escaped = octet == b'\\' && !is_escaped;
        mended.push(octet);
        json = rest;
    }
    mended
}

const WORDS: [&[u8]; 3] = [b"NaN", b"Infinity", b"-Infinity"];

/// The number or word that `json` starts with, and what follows it.
fn number_at_start(json: &[u8]) -> Option<(&[u8], &[u8])> {
    let word = WORDS.iter().find(|word| json.starts_with(word));
    let in_number = |octet: &&u8| octet.is_ascii_digit() || b"+-.eE".contains(octet);
    let length = word.map_or_else(
        || json.iter().take_while(in_number).count(),
        |word| word.len(),
    );
    (length > 0).then(|| json.split_at(length))
}

fn is_not_finite(token: &[u8]) -> bool {
    let number = str::from_utf8(token)
        .ok()
        .and_then(|text| text.parse().ok());
    number.is_some_and(|number: f64| !number.is_finite())
}
