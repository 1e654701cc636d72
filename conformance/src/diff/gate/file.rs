//! The gate's file. A bless removes lines and adds lines, and leaves all other text as it is.

use std::path::Path;
use std::{fs, io};

use anyhow::{bail, ensure};

use super::line::{Line, kind_named};
use crate::text::{printable, shortened};
use crate::user_file;

const FORMAT: &str = "format diff 1";
const SIZE_LIMIT: u64 = 1 << 20;
const NOT_OURS: &str = "a file of `diff` starts with `format diff 1`; if this one is for `run`, give `diff` one of its own";

#[derive(Default)]
pub struct File {
    /// Each line of text, and what it says.
    rows: Vec<(String, Row)>,
}

#[derive(PartialEq)]
enum Row {
    Remark,
    Format,
    Implementation(String),
    Reason(String),
    /// With the comment that follows it.
    Failure(Line, Option<String>),
}

impl File {
    /// A file that is to be blessed need not exist.
    pub fn read(path: &Path, will_bless: bool) -> anyhow::Result<Self> {
        ensure!(
            !will_bless || fs::metadata(path).ok().is_none_or(|it| it.is_file()),
            "--bless reads the file and writes it back, so it must be an ordinary file"
        );
        match user_file::read_text(path, SIZE_LIMIT) {
            Ok(text) => Self::parse(&text),
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error.into()),
            Err(_) if will_bless => Ok(Self::default()),
            Err(_) => bail!("no such file; --bless writes it"),
        }
    }

    fn parse(text: &str) -> anyhow::Result<Self> {
        let (mut file, mut has_format) = (Self::default(), false);
        let text = text.replace("\r\n", "\n");
        for (index, line) in text.trim_end().split(['\n', '\r']).enumerate() {
            // Joining two files can leave a byte-order mark at the start of any line.
            let line = line.trim_start_matches('\u{feff}').trim_end();
            let row = parse_row(line, has_format).map_err(|why| {
                let (why, line) = (shortened(&why, 200), shortened(line.trim(), 100));
                anyhow::Error::msg(printable(&format!("line {}: {why}: {line}", index + 1)))
            })?;
            has_format |= row == Row::Format;
            file.rows.push((line.to_owned(), row));
        }
        Ok(file)
    }

    /// Each failure with its reason.
    pub fn failures(&self) -> impl Iterator<Item = (&Line, &str)> {
        let mut reason = "";
        self.rows.iter().filter_map(move |(_, row)| match row {
            Row::Reason(text) => {
                reason = text;
                None
            }
            Row::Failure(line, own) => Some((line, own.as_deref().unwrap_or(reason))),
            _ => None,
        })
    }

    pub fn implementation(&self) -> Option<&str> {
        self.rows.iter().find_map(|(_, row)| match row {
            Row::Implementation(name) => Some(name.as_str()),
            _ => None,
        })
    }

    /// The text without the `mended` lines, and with the `new` ones under their reasons.
    pub fn blessed(&self, name: &str, mended: &[Line], new: &[(&Line, &str)]) -> String {
        let mut lines = Vec::new();
        for (index, (text, row)) in self.rows.iter().enumerate() {
            let is_gone = match row {
                Row::Failure(line, _) => mended.contains(line),
                Row::Reason(_) => self.is_all_mended_after(index, mended),
                _ => false,
            };
            match row {
                Row::Failure(_, Some(comment)) if is_gone => lines.push(format!("  # {comment}")),
                _ if is_gone => {}
                _ => lines.push(text.clone()),
            }
        }
        if !self.rows.iter().any(|(_, row)| *row == Row::Format) {
            lines.extend([FORMAT.to_owned(), format!("implementation {name}")]);
        }
        let mut new = Vec::from_iter(
            new.iter()
                .filter(|it| mended.contains(it.0) || self.failures().all(|old| old.0 != it.0)),
        );
        new.sort_by_key(|(line, reason)| (line.kind, *reason));
        for alike in new.chunk_by(|one, other| one.1 == other.1) {
            lines.extend([String::new(), format!("reason {}", alike[0].1)]);
            lines.extend(alike.iter().map(|(line, _)| format!("  {line}")));
        }
        lines.dedup_by(|line, before| line.is_empty() && before.is_empty());
        lines.join("\n").trim().to_owned() + "\n"
    }

    /// Whether the reason in this row has failures, and all are mended.
    fn is_all_mended_after(&self, index: usize, mended: &[Line]) -> bool {
        let rows = self.rows[index + 1..].iter().map(|(_, row)| row);
        let own = rows.take_while(|row| !matches!(row, Row::Reason(_)));
        let are_mended = Vec::from_iter(own.filter_map(|row| match row {
            Row::Failure(line, _) => Some(mended.contains(line)),
            _ => None,
        }));
        !are_mended.is_empty() && !are_mended.contains(&false)
    }
}

fn parse_row(text: &str, has_format: bool) -> Result<Row, String> {
    let (code, comment) = match text.split_once('#') {
        Some((code, comment)) => (code, Some(comment.trim().to_owned())),
        None => (text, None),
    };
    let words = Vec::from_iter(code.split_whitespace());
    let rest = |first: &str| text.trim()[first.len()..].trim().to_owned();
    Ok(match words[..] {
        [] => Row::Remark,
        ["format", "diff", "1"] => Row::Format,
        ["format", "diff", ..] => return Err(format!("this release reads `{FORMAT}`")),
        ["format", ..] => return Err(NOT_OURS.to_owned()),
        _ if !has_format => return Err(NOT_OURS.to_owned()),
        [first @ "implementation", ..] => Row::Implementation(rest(first)),
        [first @ "reason", ..] => Row::Reason(rest(first)),
        [first, ..] if kind_named(first).is_some() => Row::Failure(Line::parse(&words)?, comment),
        _ => return Err("a line starts with crash, timeout, wrong, refused, lenient, reason, format, implementation or #".to_owned()),
    })
}
