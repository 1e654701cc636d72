//! Finds the field that a name stands for, which depends on the definitions in force.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};

use anyhow::{Context, anyhow};
use grib1_local::{Content, Decoded, Table, nested};

use super::json::Json;
use super::values;
use crate::files::body_keys::BodyKey;
use crate::files::computed::{self, units};
use crate::files::names::{self, DEFINITION_NUMBER, HEADER};

pub struct Layouts<'a> {
    /// The definition numbers that are given, by the prefix of their keys.
    numbers: HashMap<&'a str, i64>,
    /// The section that is being changed, and what has been read from it.
    old: Option<&'a Decoded<'a>>,
    consulted: RefCell<BTreeMap<String, Option<i64>>>,
}

impl<'a> Layouts<'a> {
    /// Of two members that number one definition, the later counts.
    pub fn new(
        members: impl Iterator<Item = &'a (String, Json)>,
        old: Option<&'a Decoded<'a>>,
    ) -> anyhow::Result<Self> {
        let mut numbers = HashMap::new();
        for (name, json) in members {
            if let (prefix, DEFINITION_NUMBER) = nested::split_name(names::codec_name(name)) {
                let number = values::integer(json, None).with_context(|| name.clone())?;
                numbers.insert(prefix, number);
            }
        }
        Ok(Self {
            numbers,
            old,
            consulted: RefCell::default(),
        })
    }

    /// An integer of the section that is being changed.
    pub fn old_integer(&self, name: &str) -> Option<i64> {
        let old = self.old?;
        let mut consulted = self.consulted.borrow_mut();
        *consulted
            .entry(name.to_owned())
            .or_insert_with(|| old.get(name)?.as_int())
    }

    /// The keys of the old section that the outcome depends on.
    pub fn into_consulted(self) -> Vec<String> {
        self.consulted.into_inner().into_keys().collect()
    }

    pub fn number(&self, prefix: &str) -> Option<i64> {
        (self.numbers.get(prefix).copied())
            .or_else(|| self.old_integer(&[prefix, DEFINITION_NUMBER].concat()))
    }

    pub fn table(&self, prefix: &str) -> Option<&'static Table> {
        names::table(self.number(prefix)?.try_into().ok()?)
    }

    /// The tables that a key with this prefix can be in.
    fn tables(&self, prefix: &str) -> impl Iterator<Item = &'static Table> + use<> {
        let header = prefix.is_empty().then_some(&*HEADER);
        self.table(prefix).into_iter().chain(header)
    }

    /// What a name or an alias stands for. A nested definition's length is a plain value here.
    pub fn content(&self, name: &str) -> Option<Content> {
        let (prefix, key) = nested::split_name(name);
        if let Some(row) = self.tables(prefix).find_map(|table| table.row(key)) {
            return Some(row.content);
        }
        let length = names::nested_length(self.table(nested::parent_prefix(prefix)?)?)?;
        (length.key() == key).then_some(Content::Value(*length))
    }

    /// Says why there is no key of this name.
    pub fn unknown(&self, name: &str) -> anyhow::Error {
        let (prefix, key) = nested::split_name(name);
        let quoted = values::quoted(name);
        match (self.number(prefix), self.table(prefix)) {
            _ if BodyKey::named(name).is_some() => {
                anyhow!("{quoted} is not a key of section 1, which is all that can be written")
            }
            (Some(number), Some(_)) => {
                let reals = units::names_in(number as u8);
                let known = (self.tables(prefix).flat_map(names::of_table))
                    .chain(computed::header_names().filter(|_| prefix.is_empty()));
                let known =
                    (known.map(|name| name as &str)).chain(reals.iter().map(String::as_str));
                let suggestion = names::suggestion(key, known);
                anyhow!("definition {number} has no key {quoted}{suggestion}")
            }
            (Some(number), None) => anyhow!(
                "{prefix}{DEFINITION_NUMBER}: needs a known definition for {quoted}, found {number}"
            ),
            (None, _) if !computed::is_name(key) => {
                let suggestion = names::suggestion(key, computed::all_names());
                anyhow!("section 1 has no key {quoted}{suggestion}")
            }
            (None, _) if self.old.is_some() && prefix.is_empty() => {
                anyhow!(
                    "it has no ECMWF local definition, and so no key {quoted}; --where picks the messages to change"
                )
            }
            (None, _) => {
                anyhow!("{prefix}{DEFINITION_NUMBER}: needs a value for {quoted}, found none")
            }
        }
    }
}
