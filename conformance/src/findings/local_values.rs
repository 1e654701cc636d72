//! Findings on values of a local part that can be coded, but contradict their page.

use std::collections::HashMap;

use grib1_local::definitions::{ClusterMember, Tubes};
use grib1_local::meaning::{CodedArea, Tube};
use grib1_local::{Decoded, Definition, Ecmwf, nested};

use crate::body::Moment;
use crate::findings::finding::Finding;
use crate::findings::rules::{self, Rule};

const PERTURBED_ANALYSIS: u8 = 60;
const SHIFT_OF_TAILS: u8 = 38;
const NORTH: usize = 0;
const SOUTH: usize = 2;

#[inline(always)]
pub fn check(offset: u64, decoded: &Decoded<'_>, local: &Ecmwf, findings: &mut Vec<Finding>) {
    let mut faults = Vec::new();
    PartCheck {
        prefix: "",
        faults: &mut faults,
    }
    .part(local);
    if !faults.is_empty() {
        locate(offset, decoded, faults, findings);
    }
}

/// A finding whose octets are still to be looked up. Only sections with one pay for that.
struct WrongValue {
    rule: &'static Rule,
    key: String,
    /// The element at fault, if the key is a list.
    index: usize,
    message: String,
}

#[cold]
fn locate(
    offset: u64,
    decoded: &Decoded<'_>,
    faults: Vec<WrongValue>,
    findings: &mut Vec<Finding>,
) {
    let mut places: HashMap<_, _> = faults.iter().map(|fault| (&*fault.key, None)).collect();
    decoded.for_each_key(|key| {
        if let Some(place) = places.get_mut(&*key.name()) {
            *place = Some(*key);
        }
    });
    findings.extend(faults.iter().map(|fault| {
        let octets = places[&*fault.key].and_then(|key| key.elements().nth(fault.index));
        let finding = Finding::new(offset, fault.rule, fault.message.clone());
        finding.at(1, octets).with_key(fault.key.clone())
    }));
}

/// The check of a local part, or of one that is nested in it.
struct PartCheck<'a> {
    prefix: &'a str,
    faults: &'a mut Vec<WrongValue>,
}

impl PartCheck<'_> {
    fn part(&mut self, part: &Ecmwf) {
        match &part.definition {
            Definition::Tubes(tubes) => self.tubes(tubes),
            Definition::ExtremeForecastIndex(index) if part.label.kind == SHIFT_OF_TAILS => {
                self.percentile("number", index.number);
                self.percentile("efiOrder", index.order);
            }
            Definition::ClusterMeans(cluster) => {
                self.within_total("clusterNumber", cluster.number, cluster.total);
                self.distinct_forecasts(&cluster.forecasts);
            }
            Definition::ClusterScenarios(cluster) => {
                self.within_total("clusterNumber", cluster.number, cluster.total);
                self.distinct_forecasts(&cluster.forecasts);
            }
            Definition::CosmoClustering(cluster) => {
                self.within_total("clusterNumber", cluster.number, cluster.total);
                let members = cluster.members.iter();
                self.base_times(members.map(|member| (member.base_date, member.base_time)));
                self.distinct_members(&cluster.members);
            }
            Definition::CosmoEnsemble(run) => {
                self.base_times([(run.base_date, run.base_time)].into_iter());
            }
            _ => {}
        }
        if let Some(area) = part.definition.coded_area() {
            self.area(&area);
        } else if part
            .definition
            .singular_vector_set()
            .is_some_and(|set| set.factor == 0)
            && part.label.kind != PERTURBED_ANALYSIS
        {
            let message = "found 0; it should be 1 or more".to_owned();
            self.add(
                &rules::ZERO_FACTOR,
                "multiplicationFactorForLatLong",
                0,
                message,
            );
        }
        for (index, inner) in part.nested().iter().enumerate() {
            let prefix = &nested::child_prefix(self.prefix, index);
            PartCheck {
                prefix,
                faults: self.faults,
            }
            .part(inner);
        }
    }

    fn tubes(&mut self, tubes: &Tubes) {
        self.within_total("tubeNumber", tubes.number, tubes.total);
        if tubes.central_cluster().is_none() {
            let message = format!(
                "found {}; it should be 1 or 2",
                tubes.central_cluster_definition
            );
            self.add(
                &rules::CENTRAL_CLUSTER_DEFINITION,
                "centralClusterDefinition",
                0,
                message,
            );
        }
        for (key, tube) in [
            (
                "numberOfOperationalForecastTube",
                tubes.operational_forecast(),
            ),
            ("numberOfControlForecastTube", tubes.control_forecast()),
        ] {
            if let Tube::Numbered(number) = tube {
                self.within_total(key, number, tubes.total);
            }
        }
        if tubes.distance.is_some() == tubes.is_central_cluster() {
            let message = match tubes.distance {
                Some(distance) => {
                    format!("found {distance} on the central cluster; it should be missing (65535)")
                }
                None => format!(
                    "found missing (65535); tube {} should have one",
                    tubes.number
                ),
            };
            self.add(
                &rules::TUBE_DISTANCE,
                "distanceFromTubeToEnsembleMean",
                0,
                message,
            );
        }
        self.distinct_forecasts(&tubes.forecasts);
    }

    fn area(&mut self, area: &CodedArea) {
        let limits = [(&rules::LATITUDE_RANGE, 90), (&rules::LONGITUDE_RANGE, 360)];
        let found = |edge: usize| format!("{} ({}°)", area.edges[edge], area.degrees()[edge]);
        let mut has_latitudes = true;
        for (edge, coded) in area.edges.into_iter().enumerate() {
            let (rule, limit) = limits[edge % 2];
            if i64::from(coded).abs() > limit * i64::from(area.per_degree) {
                let message = format!("found {}; it should be within ±{limit}°", found(edge));
                self.add(rule, area.keys[edge], 0, message);
                has_latitudes &= edge != NORTH && edge != SOUTH;
            }
        }
        if has_latitudes && area.edges[NORTH] < area.edges[SOUTH] {
            let (north, south) = (found(NORTH), found(SOUTH));
            let message =
                format!("found {north}; it should be at least the southern edge, {south}");
            self.add(&rules::LATITUDE_ORDER, area.keys[NORTH], 0, message);
        }
    }

    fn within_total(&mut self, key: &str, number: u8, total: u8) {
        if number > total {
            let message = format!("found {number}; it should be at most the total, {total}");
            self.add(&rules::NUMBER_ABOVE_TOTAL, key, 0, message);
        }
    }

    fn percentile(&mut self, key: &str, percentile: u8) {
        if percentile > 100 {
            let message = format!("found {percentile}; a percentile should be at most 100");
            self.add(&rules::PERCENTILE_RANGE, key, 0, message);
        }
    }

    fn distinct_forecasts(&mut self, forecasts: &[u8]) {
        let mut seen = Seen::default();
        let is_repeat = |&number| seen.again(number);
        if let Some(index) = forecasts.iter().position(is_repeat) {
            let message = format!(
                "found member {} again; it should be there once",
                forecasts[index]
            );
            self.add(
                &rules::REPEATED_MEMBER,
                "ensembleForecastNumbers",
                index,
                message,
            );
        }
    }

    fn distinct_members(&mut self, members: &[ClusterMember]) {
        let mut seen = Seen::default();
        // Numbers seldom recur, so the earlier members are seldom searched.
        let repeat = members.iter().enumerate().find(|&(index, member)| {
            seen.again(member.number) && members[..index].contains(member)
        });
        if let Some((index, member)) = repeat {
            let message = format!(
                "found member {} of {} {:04} again; it should be there once",
                member.number, member.base_date, member.base_time
            );
            self.add(&rules::REPEATED_MEMBER, "number", index, message);
        }
    }

    fn base_times(&mut self, times: impl Iterator<Item = (u32, u16)> + Clone) {
        // Most members have the first one's date and time, which need checking only once.
        let first = times.clone().next();
        let are_alike = times.clone().all(|time| Some(time) == first);
        let mut times = times
            .take(if are_alike { 1 } else { usize::MAX })
            .enumerate();
        if let Some((index, (date, _))) = times.clone().find(|(_, (date, _))| !is_date(*date)) {
            let message = format!("found {date}; it should be a date from 1900 on, as YYYYMMDD");
            self.add(&rules::EPS_DATE, "baseDateEPS", index, message);
        }
        if let Some((index, (_, time))) =
            times.find(|(_, (_, time))| *time >= 2400 || time % 100 >= 60)
        {
            let message = format!("found {time}; it should be a time of day, as HHMM");
            self.add(&rules::EPS_DATE, "baseTimeEPS", index, message);
        }
    }

    #[cold]
    fn add(&mut self, rule: &'static Rule, key: &str, index: usize, message: String) {
        let key = [self.prefix, key].concat();
        self.faults.push(WrongValue {
            rule,
            key,
            index,
            message,
        });
    }
}

/// Members, by their numbers.
struct Seen([bool; 256]);

impl Default for Seen {
    fn default() -> Self {
        Self([false; 256])
    }
}

impl Seen {
    /// Adds a member, and tells whether it was there already.
    #[inline]
    fn again(&mut self, number: u8) -> bool {
        std::mem::replace(&mut self.0[usize::from(number)], true)
    }
}

fn is_date(date: u32) -> bool {
    Moment::at_midnight(date.into()).is_some_and(|day| (1900..=9999).contains(&day.year))
}
