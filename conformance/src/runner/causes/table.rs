//! The factors of many requests, a row for each, stored so that they can be counted quickly.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::HashMap;

use grib1_reference::factors::{Factor, FactorValue};

/// The index of a request in a [`Table`].
pub type Row = usize;

#[derive(Default)]
pub struct Table {
    pub columns: Vec<Column>,
    column_named: HashMap<Cow<'static, str>, usize>,
    /// Each value that some factor has had. Its index here is a *level*.
    pub values: Vec<FactorValue>,
    /// The number of rows that have each level.
    frequencies: Vec<u32>,
    /// The columns and levels of each row, sorted by column.
    rows: Vec<Box<[(u32, u32)]>>,
}

/// One factor.
pub struct Column {
    pub name: Cow<'static, str>,
    pub subject: &'static str,
    /// Numbers come last, in rising order.
    pub levels: Vec<usize>,
}

impl Table {
    /// If two factors have one name, the first counts.
    pub fn add(&mut self, factors: Vec<Factor>) -> Row {
        let mut row = Vec::from_iter(factors.into_iter().map(|factor| self.place(factor)));
        row.sort_by_key(|&(column, _)| column);
        row.dedup_by_key(|&mut (column, _)| column);
        for &(_, level) in &row {
            self.frequencies[level as usize] += 1;
        }
        self.rows.push(row.into());
        self.rows.len() - 1
    }

    fn place(&mut self, factor: Factor) -> (u32, u32) {
        let column = self.column(&factor.name).unwrap_or_else(|| {
            self.column_named
                .insert(factor.name.clone(), self.columns.len());
            self.columns.push(Column {
                name: factor.name,
                subject: factor.subject,
                levels: Vec::new(),
            });
            self.columns.len() - 1
        });
        let levels = &mut self.columns[column].levels;
        let found = levels.binary_search_by(|&level| compare(&self.values[level], &factor.value));
        let index = found.unwrap_or_else(|index| {
            levels.insert(index, self.values.len());
            self.values.push(factor.value);
            self.frequencies.push(0);
            index
        });
        (column as u32, levels[index] as u32)
    }

    pub fn column(&self, name: &str) -> Option<usize> {
        self.column_named.get(name).copied()
    }

    /// The column and the level of each factor that the row has.
    pub fn cells(&self, row: Row) -> &[(u32, u32)] {
        &self.rows[row]
    }

    pub fn is_form(&self, column: usize) -> bool {
        self.values[self.columns[column].levels[0]] == FactorValue::Holds
    }

    pub fn level(&self, row: Row, column: usize) -> Option<usize> {
        let row = &self.rows[row];
        let index = row.binary_search_by_key(&(column as u32), |&(column, _)| column);
        Some(row[index.ok()?].1 as usize)
    }

    /// The bits of surprise that a row has this level.
    pub fn rarity(&self, level: usize) -> u32 {
        (self.rows.len() as u32 / self.frequencies[level].max(1)).ilog2()
    }

    /// Low for a row that has few factors, all with common values.
    pub fn oddness(&self, row: Row) -> u32 {
        let cells = self.cells(row).iter();
        cells.map(|&(_, level)| self.rarity(level as usize)).sum()
    }
}

pub fn compare(one: &FactorValue, other: &FactorValue) -> Ordering {
    use FactorValue::{Code, Missing, Number, Text};
    let rank = |value: &FactorValue| match value {
        Number(_) => 4,
        Code(_) => 3,
        Text(_) => 2,
        Missing => 1,
        _ => 0,
    };
    match (one, other) {
        (Number(one), Number(other)) => one.total_cmp(other),
        (Code(one), Code(other)) => one.cmp(other),
        (Text(one), Text(other)) => one.cmp(other),
        _ => rank(one).cmp(&rank(other)),
    }
}
