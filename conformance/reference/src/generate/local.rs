//! Definitions 9, 10, 19 and 29, with values that agree with their meanings.

use std::ops::RangeInclusive;

use grib1_local::definitions::{ClusterMember, ClusterParameter, CosmoClustering, Domain};
use grib1_local::definitions::{ExtremeForecastIndex, SingularVectorSet, SingularVectors, Tubes};
use grib1_local::meaning::AreaCoding;
use grib1_local::{Ecmwf, Label, Text, Value};

use super::choice::{Allowed, DEFINITION, Draw};

const OCTET: RangeInclusive<i64> = 0..=255;
const TWO_OCTETS: RangeInclusive<i64> = 0..=65_535;
const THREE_OCTETS: RangeInclusive<i64> = 0..=0xff_ffff;
/// No length of definition 9 with this type suits both ECMWF's page and its libraries.
const PERTURBED_ANALYSIS: i64 = 60;
const IN_NO_TUBE: i64 = 254;
/// The octets that the four lists of definition 29 share.
const ROOM_FOR_LISTS: i64 = 881;
const EXPERIMENTS: [&[u8; 4]; 7] = [
    b"0001", b"0005", b"hz9o", b"XyZ9", b"   1", b"7777", b"GRIB",
];

pub type Keys = Vec<(&'static str, Value)>;

/// Each number is noted under its key as it is drawn. Its range suits the field that it is cast to.
struct Part<'a, 'd> {
    draw: &'a mut Draw<'d>,
    keys: Keys,
}

/// The local part and its keys, unless the definition is 0.
pub fn draw(draw: &mut Draw<'_>, definition: i64) -> Option<(Ecmwf, Keys)> {
    let mut part = Part {
        draw,
        keys: Vec::new(),
    };
    let local = match definition {
        9 => Ecmwf::new(part.label(9, 62), part.singular_vectors().into()),
        10 => Ecmwf::new(part.label(10, 24), part.tubes().into()),
        19 => Ecmwf::new(part.label(19, 27), part.forecast_index().into()),
        29 => Ecmwf::new(part.label(29, 14), part.clustering().into()),
        _ => return None,
    };
    Some((local, part.keys))
}

impl Part<'_, '_> {
    fn label(&mut self, definition: i64, usual_type: i64) -> Label {
        let mut it = Label::default();
        self.set(DEFINITION, definition);
        it.class = self.any("class", 1, OCTET) as u8;
        let fit = |kind| match (definition, kind) {
            (9, PERTURBED_ANALYSIS) => usual_type,
            _ => kind,
        };
        it.kind = self.fitted("type", usual_type, Allowed::Between(OCTET), fit) as u8;
        it.stream = self.any("stream", 1035, TWO_OCTETS) as u16;
        let last = EXPERIMENTS.len() as i64 - 1;
        it.expver = Text(*EXPERIMENTS[self.draw.between("experiment", 0, 0..=last) as usize]);
        let expver = Value::Text(it.expver.to_string());
        self.keys.push(("experimentVersionNumber", expver));
        it
    }

    fn singular_vectors(&mut self) -> SingularVectors {
        let (mut it, mut set) = (SingularVectors::default(), SingularVectorSet::default());
        let most = self.any("numberOfSingularVectorsComputed", 35, TWO_OCTETS);
        set.computed = most as u16;
        it.number = self.at_most("forecastOrSingularVectorNumber", 17, TWO_OCTETS, most) as u16;
        set.evolved = self.at_most("numberOfSingularVectorsEvolved", 25, TWO_OCTETS, most) as u16;
        set.iterations = self.any("numberOfIterations", 70, TWO_OCTETS) as u16;
        set.initial_norm = self.any("normAtInitialTime", 3, OCTET) as u8;
        set.final_norm = self.any("normAtFinalTime", 4, OCTET) as u8;
        let factors = Allowed::OneOf(&[1, 100, 1000, 1_000_000]);
        let factor = self.fitted("multiplicationFactorForLatLong", 1000, factors, |it| it);
        set.factor = factor as u32;
        [set.north, set.west, set.south, set.east] = self.area(9, factor);
        let (unsigned, signed) = (i64::from(u32::MAX), i64::from(i32::MAX));
        set.scaled_accuracy = self.any("accuracyMultipliedByFactor", 12, 0..=unsigned) as u32;
        set.ritz.exponent = self.any("NINT_LOG10_RITZ", -6, -28..=28) as i32;
        set.ritz.mantissa = self.any("NINT_RITZ_EXP", 123_456, -signed..=signed) as i32;
        it.set = Some(set);
        it
    }

    fn tubes(&mut self) -> Tubes {
        let mut it = Tubes::default();
        let total = self.any("totalNumberOfTubes", 6, 1..=255);
        (it.total, it.number) = (
            total as u8,
            self.at_most("tubeNumber", 3, OCTET, total) as u8,
        );
        it.central_cluster_definition = self.any("centralClusterDefinition", 2, 1..=2) as u8;
        it.parameter = self.any("parameterIndicator", 130, OCTET) as u8;
        it.level_type = self.any("levelIndicator", 100, OCTET) as u8;
        it.domain = self.domain(10);
        let fit = |tube| if tube > total { IN_NO_TUBE } else { tube };
        let mut tube = |key, usual| self.fitted(key, usual, Allowed::Between(OCTET), fit) as u8;
        it.operational_tube = tube("numberOfOperationalForecastTube", 4);
        it.control_tube = tube("numberOfControlForecastTube", IN_NO_TUBE);
        it.level = self.any("heightOrPressureOfLevel", 850, TWO_OCTETS) as u16;
        it.reference_step = self.any("referenceStep", 96, TWO_OCTETS) as u16;
        it.radius = self.any("radiusOfCentralCluster", 1234, TWO_OCTETS) as u16;
        it.standard_deviation = self.any("ensembleStandardDeviation", 2345, TWO_OCTETS) as u16;
        let count = self.count("numberOfForecastsInTube", 5, 255);
        it.forecasts = self.octets("ensembleForecastNumbers", count, 17).collect();
        let key = "distanceFromTubeToEnsembleMean";
        it.distance = (it.number > 0).then(|| self.any(key, 3456, 0..=65_534) as u16);
        if it.distance.is_none() {
            self.keys.push((key, Value::Missing));
        }
        it
    }

    fn forecast_index(&mut self) -> ExtremeForecastIndex {
        let mut it = ExtremeForecastIndex::default();
        // Under some types these two are percentiles.
        it.number = self.any("number", 90, 0..=100) as u8;
        it.order = self.any("efiOrder", 99, 0..=100) as u8;
        it.ensemble_size = self.any("ensembleSize", 51, 1..=255) as u8;
        it.suite_version = self.any("versionNumberOfExperimentalSuite", 7, OCTET) as u8;
        let at_noon = 100 * self.date("implementationDate") + 12;
        it.implementation_date = self.set("implementationDateOfModelCycle", at_noon) as u32;
        let mut any = |key, usual| self.any(key, usual, THREE_OCTETS) as u32;
        it.reforecast_years = any("numberOfReforecastYearsInModelClimate", 18);
        it.window_days = any("numberOfDaysInClimateSamplingWindow", 31);
        it.sample_size = any("sampleSizeOfModelClimate", 450);
        it.climate_version = any("versionOfModelClimate", 2);
        it
    }

    fn clustering(&mut self) -> CosmoClustering {
        let mut it = CosmoClustering::default();
        let total = self.any("totalNumberOfClusters", 6, OCTET);
        (it.total, it.number) = (
            total as u8,
            self.at_most("clusterNumber", 2, OCTET, total) as u8,
        );
        it.method = self.any("clusteringMethod", 3, OCTET) as u8;
        it.domain = self.domain(29);
        let members = self.count("numberOfForecastsInCluster", 5, ROOM_FOR_LISTS / 7);
        it.members = self.members(members);

        let room = (ROOM_FOR_LISTS - 7 * members) / 2;
        let count = self.count("numberOfParametersUsedForClustering", 4, room);
        let codes = self.octets("parameterCode", count, 133);
        for (code, table) in codes.zip(self.octets("tableCode", count, 128)) {
            let mut parameter = ClusterParameter::default();
            (parameter.code, parameter.table) = (code, table);
            it.parameters.push(parameter);
        }
        let levels = self.count("numberOfPressureLevelsUsedForClustering", 3, room - count);
        it.pressure_levels = self.list("pressureLevel", levels, 700, 65_535).collect();
        let steps = self.count("numberOfStepsUsedForClustering", 2, room - count - levels);
        it.steps = self.list("stepForClustering", steps, 96, 65_535).collect();
        it
    }

    /// Every other member is from a run at another time of day.
    fn members(&mut self, count: i64) -> Vec<ClusterMember> {
        let date = self.date("baseDateEPS");
        let time = 100 * self.draw.between("baseHourEPS", 12, 0..=23);
        let times = (0..count).map(|member| (time + member % 2 * 1230) % 2400);
        self.keys.extend([
            ("baseDateEPS", Value::Ints(vec![date; count as usize])),
            ("baseTimeEPS", Value::Ints(times.clone().collect())),
        ]);
        let member = |(number, time)| {
            let mut it = ClusterMember::default();
            (it.base_date, it.base_time, it.number) = (date as u32, time as u16, number);
            it
        };
        self.octets("number", count, 17)
            .zip(times)
            .map(member)
            .collect()
    }

    fn domain(&mut self, definition: u8) -> Domain {
        let mut it = Domain::default();
        [it.north, it.west, it.south, it.east] = self.area(definition, 1000);
        it
    }

    /// The edges are chosen in millidegrees.
    fn area(&mut self, definition: u8, per_degree: i64) -> [i32; 4] {
        let north = self.draw.between("areaNorth", 75_125, -90_000..=90_000);
        let west = self.draw.between("areaWest", -27_500, -180_000..=360_000);
        let south = (self.draw).at_most("areaSouth", 30_250, -90_000..=90_000, north);
        let east = self.draw.between("areaEast", 45_750, -180_000..=360_000);
        let edges = [north, west, south, east].map(|edge| edge * per_degree / 1000);
        let keys = AreaCoding::of(definition)
            .into_iter()
            .flat_map(|it| it.keys.iter().copied());
        self.keys.extend(keys.zip(edges.map(Value::Int)));
        edges.map(|edge| edge as i32)
    }

    /// YYYYMMDD, on a day that every month has.
    fn date(&mut self, name: &'static str) -> i64 {
        let allowed = Allowed::Between(20_000_000..=20_249_999);
        self.draw.fitted(name, 20_080_311, allowed, |date| {
            let [month, day] = [(date / 100, 12), (date, 28)]
                .map(|(number, most)| (number % 100 + most - 1) % most + 1);
            date / 10_000 * 10_000 + 100 * month + day
        })
    }

    fn count(&mut self, key: &'static str, usual: i64, room: i64) -> i64 {
        let allowed = Allowed::MostlyUpTo(OCTET, 12);
        self.fitted(key, usual, allowed, |count| count.min(room))
    }

    /// The first number is chosen. The others are an odd step apart, so that none comes twice.
    fn list(
        &mut self,
        key: &'static str,
        count: i64,
        usual: i64,
        all_ones: i64,
    ) -> impl Iterator<Item = u16> + use<> {
        let first = self.draw.between(key, usual, 0..=all_ones);
        let numbers = (0..count).map(move |index| (first + 221 * index) & all_ones);
        self.keys
            .push((key, Value::Ints(numbers.clone().collect())));
        numbers.map(|number| number as u16)
    }

    fn octets(
        &mut self,
        key: &'static str,
        count: i64,
        usual: i64,
    ) -> impl Iterator<Item = u8> + use<> {
        self.list(key, count, usual, 255).map(|number| number as u8)
    }

    fn any(&mut self, key: &'static str, usual: i64, range: RangeInclusive<i64>) -> i64 {
        self.at_most(key, usual, range, i64::MAX)
    }

    fn at_most(
        &mut self,
        key: &'static str,
        usual: i64,
        range: RangeInclusive<i64>,
        most: i64,
    ) -> i64 {
        self.fitted(key, usual, Allowed::Between(range), |it| it.min(most))
    }

    fn fitted(
        &mut self,
        key: &'static str,
        usual: i64,
        allowed: Allowed<'_>,
        fit: impl Fn(i64) -> i64,
    ) -> i64 {
        let number = self.draw.fitted(key, usual, allowed, fit);
        self.set(key, number)
    }

    fn set(&mut self, key: &'static str, number: i64) -> i64 {
        self.keys.push((key, Value::Int(number)));
        number
    }
}
