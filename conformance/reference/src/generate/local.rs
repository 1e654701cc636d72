//! The keys of definitions 9, 10, 19 and 29, with values that agree with their meanings.

use std::ops::RangeInclusive;

use grib1_local::Value;
use grib1_local::meaning::AreaCoding;

use super::choice::{Allowed, DEFINITION, Draw};

const OCTET: RangeInclusive<i64> = 0..=255;
const TWO_OCTETS: RangeInclusive<i64> = 0..=65_535;
const THREE_OCTETS: RangeInclusive<i64> = 0..=0xff_ffff;
/// No length of definition 9 with this type suits both ECMWF's page and its libraries.
const PERTURBED_ANALYSIS: i64 = 60;
const IN_NO_TUBE: i64 = 254;
/// The octets that the four lists of definition 29 share.
const ROOM_FOR_LISTS: i64 = 881;
const EXPERIMENTS: [&str; 7] = ["0001", "0005", "hz9o", "XyZ9", "   1", "7777", "GRIB"];

pub type Keys = Vec<(&'static str, Value)>;

struct Part<'a, 'd> {
    draw: &'a mut Draw<'d>,
    keys: Keys,
}

pub fn draw(draw: &mut Draw<'_>, definition: i64) -> Keys {
    let mut part = Part {
        draw,
        keys: Vec::with_capacity(24),
    };
    match definition {
        9 => part.labelled(9, 62).singular_vectors(),
        10 => part.labelled(10, 24).tubes(),
        19 => part.labelled(19, 27).extreme_forecast_index(),
        29 => part.labelled(29, 14).cosmo_clustering(),
        _ => {}
    }
    part.keys
}

impl Part<'_, '_> {
    fn labelled(&mut self, definition: i64, usual_type: i64) -> &mut Self {
        self.set(DEFINITION, definition);
        self.any("class", 1, OCTET);
        self.fitted("type", usual_type, Allowed::Between(OCTET), |kind| {
            match (definition, kind) {
                (9, PERTURBED_ANALYSIS) => usual_type,
                _ => kind,
            }
        });
        self.any("stream", 1035, TWO_OCTETS);
        let last = EXPERIMENTS.len() as i64 - 1;
        let experiment = EXPERIMENTS[self.draw.between("experiment", 0, 0..=last) as usize];
        (self.keys).push(("experimentVersionNumber", Value::Text(experiment.into())));
        self
    }

    fn singular_vectors(&mut self) {
        let computed = self.any("numberOfSingularVectorsComputed", 35, TWO_OCTETS);
        self.at_most("forecastOrSingularVectorNumber", 17, TWO_OCTETS, computed);
        self.at_most("numberOfSingularVectorsEvolved", 25, TWO_OCTETS, computed);
        self.any("numberOfIterations", 70, TWO_OCTETS);
        self.any("normAtInitialTime", 3, OCTET);
        self.any("normAtFinalTime", 4, OCTET);
        let factors = Allowed::OneOf(&[1, 100, 1000, 1_000_000]);
        let factor = self.fitted("multiplicationFactorForLatLong", 1000, factors, |it| it);
        self.area(9, factor);
        self.any("accuracyMultipliedByFactor", 12, 0..=u32::MAX.into());
        self.any("NINT_LOG10_RITZ", -6, -28..=28);
        let most = i64::from(i32::MAX);
        self.any("NINT_RITZ_EXP", 123_456, -most..=most);
    }

    fn tubes(&mut self) {
        let total = self.any("totalNumberOfTubes", 6, 1..=255);
        let number = self.at_most("tubeNumber", 3, OCTET, total);
        self.any("centralClusterDefinition", 2, 1..=2);
        self.any("parameterIndicator", 130, OCTET);
        self.any("levelIndicator", 100, OCTET);
        self.area(10, 1000);
        for (key, usual) in [
            ("numberOfOperationalForecastTube", 4),
            ("numberOfControlForecastTube", IN_NO_TUBE),
        ] {
            let fit = |tube| if tube > total { IN_NO_TUBE } else { tube };
            self.fitted(key, usual, Allowed::Between(OCTET), fit);
        }
        self.any("heightOrPressureOfLevel", 850, TWO_OCTETS);
        self.any("referenceStep", 96, TWO_OCTETS);
        self.any("radiusOfCentralCluster", 1234, TWO_OCTETS);
        self.any("ensembleStandardDeviation", 2345, TWO_OCTETS);
        let count = self.count("numberOfForecastsInTube", 5, 255);
        self.list("ensembleForecastNumbers", count, 17, 256);
        let key = "distanceFromTubeToEnsembleMean";
        match number {
            0 => self.keys.push((key, Value::Missing)),
            _ => drop(self.any(key, 3456, 0..=65_534)),
        }
    }

    fn extreme_forecast_index(&mut self) {
        // Under some types these two are percentiles.
        self.any("number", 90, 0..=100);
        self.any("efiOrder", 99, 0..=100);
        self.any("ensembleSize", 51, 1..=255);
        self.any("versionNumberOfExperimentalSuite", 7, OCTET);
        let date = self.date("implementationDate");
        self.set("implementationDateOfModelCycle", 100 * date + 12);
        self.any("numberOfReforecastYearsInModelClimate", 18, THREE_OCTETS);
        self.any("numberOfDaysInClimateSamplingWindow", 31, THREE_OCTETS);
        self.any("sampleSizeOfModelClimate", 450, THREE_OCTETS);
        self.any("versionOfModelClimate", 2, THREE_OCTETS);
    }

    fn cosmo_clustering(&mut self) {
        let total = self.any("totalNumberOfClusters", 6, OCTET);
        self.at_most("clusterNumber", 2, OCTET, total);
        self.any("clusteringMethod", 3, OCTET);
        self.area(29, 1000);

        let members = self.count("numberOfForecastsInCluster", 5, ROOM_FOR_LISTS / 7);
        let date = self.date("baseDateEPS");
        let time = 100 * self.draw.between("baseHourEPS", 12, 0..=23);
        // Every other member is from a run at another time of day.
        let times = (0..members).map(|member| (time + member % 2 * 1230) % 2400);
        self.keys.extend([
            ("baseDateEPS", Value::Ints(vec![date; members as usize])),
            ("baseTimeEPS", Value::Ints(times.collect())),
        ]);
        self.list("number", members, 17, 256);

        let room = (ROOM_FOR_LISTS - 7 * members) / 2;
        let parameters = self.count("numberOfParametersUsedForClustering", 4, room);
        self.list("parameterCode", parameters, 133, 256);
        self.list("tableCode", parameters, 128, 256);
        let room = room - parameters;
        let levels = self.count("numberOfPressureLevelsUsedForClustering", 3, room);
        self.list("pressureLevel", levels, 700, 65_536);
        let steps = self.count("numberOfStepsUsedForClustering", 2, room - levels);
        self.list("stepForClustering", steps, 96, 65_536);
    }

    /// The edges are chosen in millidegrees.
    fn area(&mut self, definition: u8, per_degree: i64) {
        let north = self.draw.between("areaNorth", 75_125, -90_000..=90_000);
        let west = self.draw.between("areaWest", -27_500, -180_000..=360_000);
        let south = (self.draw).at_most("areaSouth", 30_250, -90_000..=90_000, north);
        let east = self.draw.between("areaEast", 45_750, -180_000..=360_000);
        let keys = AreaCoding::of(definition)
            .into_iter()
            .flat_map(|it| it.keys);
        for (key, edge) in keys.zip([north, west, south, east]) {
            self.set(key, edge * per_degree / 1000);
        }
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
    fn list(&mut self, key: &'static str, count: i64, usual: i64, modulus: i64) {
        let first = self.draw.between(key, usual, 0..=modulus - 1);
        let numbers = (0..count).map(|index| (first + 221 * index) % modulus);
        self.keys.push((key, Value::Ints(numbers.collect())));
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
        self.set(key, number);
        number
    }

    fn set(&mut self, key: &'static str, number: i64) {
        self.keys.push((key, Value::Int(number)));
    }
}
