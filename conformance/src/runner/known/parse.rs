//! Reads the text of a known-failures file.

use std::collections::BTreeSet;
use std::sync::Arc;

use grib1_local_vectors::Group;

use super::at_fault::KeysAtFault;
use super::blessings::{GroupBlessing, Version};
use super::entries::{ANY_KEYS, Entry};
use super::file::KnownFailures;
use super::skips::FOR_UNSUPPORTED_KEYS;
use super::{key_list, patterns, support};
use crate::runner::outcome::Outcome;
use crate::text::{printable, shortened};

pub const FORMAT: &str = "1";
pub const UNDECLARED: &str = "undeclared";
/// Ranges and lists of scopes multiply a line's keys, so their total length has its own limit.
const KEY_LIMIT: usize = 32 << 20;

pub fn parse(text: &str) -> Result<KnownFailures, String> {
    let mut parser = Parser::default();
    let text = text.replace("\r\n", "\n");
    for (index, line) in text.split(['\n', '\r']).enumerate() {
        // Joining two files can leave a byte-order mark at the start of any line.
        let line = line.trim_start_matches('\u{feff}').trim();
        parser.line(line).map_err(|why| {
            let (why, line) = (shortened(&why, 200), shortened(line, 100));
            printable(&format!("line {}: {why}: {line}", index + 1))
        })?;
    }
    let mut file = parser.file;
    file.comments.append(&mut parser.comments);
    if file.blessings.groups.is_empty() {
        file.blessings.groups = file.blessings.implied_groups();
    }
    Ok(file)
}

#[derive(Default)]
struct Parser {
    file: KnownFailures,
    /// Comments that wait for the line that they are about.
    comments: Vec<String>,
    reason: Arc<str>,
    length_of_keys: usize,
}

impl Parser {
    fn line(&mut self, line: &str) -> Result<(), String> {
        let (word, rest) = first_word(line);
        match word {
            "" => {}
            _ if word.starts_with('#') => self.comments.push(line.to_owned()),
            "reason" => self.reason = rest.into(),
            "fail" => self.entry(Outcome::Fail, rest)?,
            "crash" => self.entry(Outcome::Crash, rest)?,
            "timeout" => self.entry(Outcome::Timeout, rest)?,
            "warn" => self.entry(Outcome::Warn, rest)?,
            _ => {
                self.record(word, rest)?;
                self.file.comments.append(&mut self.comments);
            }
        }
        Ok(())
    }

    fn record(&mut self, word: &str, whole_rest: &str) -> Result<(), String> {
        if word == "implementation" {
            self.file.implementation = whole_rest.to_owned();
            return Ok(());
        }
        let (rest, comment) = without_comment(whole_rest);
        self.comments
            .extend(comment.map(|comment| format!("# {comment}").trim_end().to_owned()));
        let (blessings, skips) = (&mut self.file.blessings, &mut self.file.skips);
        match word {
            "format" if rest == FORMAT => {}
            "format" if rest.starts_with("diff") => return Err("this is a file of `diff`, and `run` needs one of its own".into()),
            "format" => return Err(format!("this release reads format {FORMAT}")),
            "suite" if blessings.suite.is_some() => return Err("the suite is given twice".into()),
            "suite" => blessings.suite = Some(Version::of_release(rest)?),
            "group" => self.groups(rest)?,
            "writes" => {
                for name in rest.split(',') {
                    let group = name.trim().parse::<Group>();
                    self.file.writes.insert(group.map_err(|error| error.to_string())?);
                }
            }
            "blessed" => {
                let (pattern, version) = first_word(rest);
                blessings.parts.push((patterns::checked(pattern)?, Version::of_release(version)?));
            }
            "skipped" if rest == FOR_UNSUPPORTED_KEYS => skips.follows_keys = true,
            "skipped" => skips.listed.push(one_pattern(rest)?),
            "tested" => skips.refused.push(one_pattern(rest)?),
            "supported" | "unsupported" => self.support(word == "supported", rest)?,
            _ => return Err("a line starts with fail, crash, timeout, warn, reason, supported, unsupported, skipped, tested, format, suite, group, writes, blessed, implementation or #".into()),
        }
        Ok(())
    }

    fn groups(&mut self, rest: &str) -> Result<(), String> {
        let (names, rest) = first_word(rest);
        let (version, mark) = first_word(rest);
        let version = Version::of_release(version)?;
        if !["", UNDECLARED].contains(&mark) {
            return Err(format!("only `{UNDECLARED}` may follow the version"));
        }
        let blessing = GroupBlessing {
            version,
            was_declared: mark.is_empty(),
        };
        for name in names.split(',') {
            let may_exist =
                |group: &Group| group.subject().is_some() || version > Version::current();
            let group = name.parse().ok().filter(may_exist);
            let group = group.ok_or_else(|| format!("there is no group {name:?}"))?;
            if self.file.blessings.groups.insert(group, blessing).is_some() {
                return Err(format!("the group {group} is given twice"));
            }
        }
        Ok(())
    }

    fn support(&mut self, is_supported: bool, rest: &str) -> Result<(), String> {
        let (scopes, keys) = first_word(rest);
        let scopes =
            support::parse_scopes(&patterns::checked(scopes)?).filter(|_| !keys.is_empty());
        for scope in scopes.ok_or("expected a scope such as d10/decode, then keys")? {
            let keys = self.keys(keys)?;
            let lists = match is_supported {
                true => &mut self.file.unsupported.supported,
                false => &mut self.file.unsupported.unsupported,
            };
            lists.entry(scope).or_default().extend(keys);
        }
        Ok(())
    }

    fn entry(&mut self, outcome: Outcome, rest: &str) -> Result<(), String> {
        let (rest, own_reason) = without_comment(rest);
        let (pattern, keys) = first_word(rest);
        let keys = match keys {
            _ if pattern.is_empty() => return Err("expected an id or glob".into()),
            "" if matches!(outcome, Outcome::Fail | Outcome::Warn) => {
                return Err(format!("expected the keys at fault, or {ANY_KEYS} for any"));
            }
            ANY_KEYS => None,
            keys => Some(KeysAtFault::parse(self.keys(keys)?)?),
        };
        self.file.entries.push(Entry {
            comments: std::mem::take(&mut self.comments),
            outcome,
            false_key: None,
            pattern: patterns::checked(pattern)?,
            keys,
            reason: own_reason.map_or_else(|| self.reason.clone(), Arc::from),
        });
        Ok(())
    }

    fn keys(&mut self, text: &str) -> Result<BTreeSet<String>, String> {
        if key_list::words(text).any(|word| word.len() > patterns::LONGEST_PATTERN) {
            return Err("a key is too long".into());
        }
        let mut keys = BTreeSet::new();
        for key in key_list::parse(text) {
            self.length_of_keys += key.len() + size_of::<String>();
            if self.length_of_keys > KEY_LIMIT {
                return Err("the file lists too many keys".into());
            }
            keys.insert(key);
        }
        Ok(keys)
    }
}

fn one_pattern(text: &str) -> Result<String, String> {
    match first_word(text) {
        (pattern, "") if !pattern.is_empty() => patterns::checked(pattern),
        _ => Err("expected one id or glob".into()),
    }
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word, rest.trim())
}

fn without_comment(text: &str) -> (&str, Option<&str>) {
    match text.split_once('#') {
        Some((text, comment)) => (text.trim(), Some(comment.trim())),
        None => (text, None),
    }
}
