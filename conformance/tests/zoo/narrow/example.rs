//! Builds the request that shows a fault. It owes nothing to the vectors.

use grib1_conformance::runner::{KeyType, Op, Value};
use grib1_local::encode_keys;

use super::call::{Call, Set, keys_of};
use super::octets::{Octets, Sections};
use super::packing::{DATA_HEAD, bit_section};

#[derive(Clone)]
pub struct Example {
    pub op: Op,
    pub definition: u8,
    /// The definition that the message has before `encode`.
    pub old_definition: Option<u8>,
    /// Keys of the message that differ from the usual ones.
    pub keys: Set,
    /// The keys to set. For `encode`, those that differ from the usual ones.
    pub set: Set,
    /// Whether the right answer is a refusal.
    pub is_invalid: bool,
    pub size: [usize; 2],
    pub width: usize,
    pub vertical_coordinates: usize,
    pub is_present: Option<fn(usize) -> bool>,
    pub section_changes: Vec<fn(&mut Sections)>,
    pub message_change: fn(&mut Vec<u8>),
    /// Makes the request that goes first out of this one.
    pub previous: Option<fn(&mut Example)>,
}

impl Default for Example {
    fn default() -> Self {
        Self {
            op: Op::Edit,
            definition: 10,
            old_definition: None,
            keys: Vec::new(),
            set: Vec::new(),
            is_invalid: false,
            size: [5, 4],
            width: 8,
            vertical_coordinates: 0,
            is_present: None,
            section_changes: Vec::new(),
            message_change: |_| (),
            previous: None,
        }
    }
}

pub fn int(key: &str, number: i64) -> (String, Value) {
    (key.to_owned(), Value::Int(number))
}

pub fn ints(key: &str, numbers: impl IntoIterator<Item = i64>) -> (String, Value) {
    (key.to_owned(), Value::Ints(numbers.into_iter().collect()))
}

const HEADER: &str = "centre=98 indicatorOfParameter=129 generatingProcessIdentifier=145 \
    yearOfCentury=19 month=3 day=14 hour=12 P1=48";

fn usual_local_keys(definition: u8) -> Set {
    let mut keys = vec![int("localDefinitionNumber", definition.into())];
    keys.extend(parse("class=1 type=62 stream=1035"));
    keys.push(("experimentVersionNumber".into(), Value::Text("0001".into())));
    keys.extend(parse(match definition {
        9 => {
            "forecastOrSingularVectorNumber=7 numberOfIterations=70 \
            numberOfSingularVectorsComputed=35 normAtInitialTime=1 normAtFinalTime=2 \
            multiplicationFactorForLatLong=100 northWestLatitudeOfLPOArea=9000 \
            northWestLongitudeOfLPOArea=1000 southEastLatitudeOfLPOArea=3000 \
            southEastLongitudeOfLPOArea=35900 accuracyMultipliedByFactor=1 \
            numberOfSingularVectorsEvolved=25 NINT_LOG10_RITZ=2 NINT_RITZ_EXP=123456"
        }
        10 => {
            "tubeNumber=2 totalNumberOfTubes=5 centralClusterDefinition=1 parameterIndicator=129 \
            levelIndicator=100 northLatitudeOfDomainOfTubing=75000 \
            westLongitudeOfDomainOfTubing=5000 southLatitudeOfDomainOfTubing=30000 \
            eastLongitudeOfDomainOfTubing=45000 numberOfOperationalForecastTube=1 \
            numberOfControlForecastTube=3 heightOrPressureOfLevel=500 referenceStep=144 \
            radiusOfCentralCluster=410 ensembleStandardDeviation=530 \
            distanceFromTubeToEnsembleMean=870 ensembleForecastNumbers=17,4,33,"
        }
        19 => {
            "number=0 ensembleSize=51 versionNumberOfExperimentalSuite=3 \
            implementationDateOfModelCycle=2018060500 numberOfReforecastYearsInModelClimate=20 \
            numberOfDaysInClimateSamplingWindow=31 sampleSizeOfModelClimate=1980 \
            versionOfModelClimate=4 efiOrder=0"
        }
        29 => {
            "clusterNumber=2 totalNumberOfClusters=16 clusteringMethod=1 \
            northernLatitudeOfDomain=60000 westernLongitudeOfDomain=1000 \
            southernLatitudeOfDomain=30000 easternLongitudeOfDomain=30000 \
            baseDateEPS=20190314,20190313, baseTimeEPS=0,1200, number=12,40, \
            parameterCode=129,131, tableCode=128,128, pressureLevel=500,700,850, \
            stepForClustering=96,120,"
        }
        _ => "perturbationNumber=9 numberOfForecastsInEnsemble=51",
    }));
    keys
}

/// Reads `KEY=1 LIST=1,2,`. A list has a comma after each element.
pub fn parse(text: &str) -> Set {
    let number = |text: &str| text.parse().expect("a number");
    let pair = |pair: &str| match pair.split_once('=').expect("KEY=VALUE") {
        (key, list) if list.contains(',') => ints(key, list.split_terminator(',').map(number)),
        (key, single) => int(key, number(single)),
    };
    text.split_whitespace().map(pair).collect()
}

fn overridden(mut keys: Set, overrides: &Set) -> Set {
    for (key, value) in overrides {
        match keys.iter_mut().find(|(name, _)| name == key) {
            Some(pair) => pair.1 = value.clone(),
            None => keys.push((key.clone(), value.clone())),
        }
    }
    if keys.contains(&int("localDefinitionNumber", 9)) && keys.contains(&int("type", 60)) {
        let type_60_lacks = usual_local_keys(9).split_off(6);
        keys.retain(|(key, _)| type_60_lacks.iter().all(|(lacked, _)| key != lacked));
    }
    keys
}

/// The keys that definition 9 gains when it leaves type 60.
pub fn singular_vector_keys() -> Set {
    usual_local_keys(9).split_off(6)
}

impl Example {
    /// The requests in order. The last one shows the fault.
    pub fn calls(&self) -> Vec<Call> {
        let previous = self.previous.map(|change| {
            let mut previous = self.clone();
            change(&mut previous);
            previous.call()
        });
        previous.into_iter().chain([self.call()]).collect()
    }

    fn call(&self) -> Call {
        let mut sections = Sections {
            product: self.product(),
            grid: self.grid(),
            ..self.field()
        };
        self.section_changes
            .iter()
            .for_each(|change| change(&mut sections));
        let section1_keys = keys_of(&sections.product).into_iter().map(|(key, _)| key);
        let usual = usual_local_keys(self.definition);
        let body_keys: &[_] = match self.size {
            _ if sections.grid.is_empty() => &["values"],
            [ni, nj] if ni * nj > 1000 => &["numberOfPoints", "average"],
            _ => &["numberOfPoints", "values", "points"],
        };
        // The built-in target goes by a key's name alone.
        let want = (usual.iter().map(|(key, _)| key.as_str()))
            .chain(section1_keys.map(|key| -> &str { key }))
            .chain(body_keys.iter().copied())
            .map(|key| (key.to_owned(), KeyType::Int))
            .collect();
        let set = match self.op {
            Op::Encode => overridden(usual, &self.set),
            _ => self.set.clone(),
        };
        let mut message = sections.join();
        (self.message_change)(&mut message);
        Call::new(self.op, message, set, want)
    }

    fn product(&self) -> Vec<u8> {
        let definition = match self.op {
            Op::Encode => self.old_definition,
            _ => Some(self.definition),
        };
        let mut keys = parse(HEADER);
        keys.extend(definition.into_iter().flat_map(usual_local_keys));
        let keys = overridden(keys, &self.keys);
        let keys = crate::first_failure::coded_keys(&keys);
        encode_keys(&keys).unwrap_or_else(|error| panic!("{error}: {keys:?}"))
    }

    fn grid(&self) -> Vec<u8> {
        let [ni, nj] = self.size.map(|count| count as u64);
        let increment = if ni * nj > 1000 { 10 } else { 1500 };
        let mut grid = vec![0; 32];
        grid.put(4, 4, self.vertical_coordinates as u64);
        grid.put(
            5,
            5,
            if self.vertical_coordinates > 0 {
                33
            } else {
                255
            },
        );
        grid.put(7, 10, ni << 16 | nj);
        grid.put(11, 16, 60_000 << 24 | 5000);
        grid.put(17, 17, 0x80);
        grid.put(18, 20, 60_000 - (nj - 1) * increment);
        grid.put(21, 23, 5000 + (ni - 1) * increment);
        grid.put(24, 27, increment << 16 | increment);
        let coordinates = 0..self.vertical_coordinates as u32;
        grid.extend(coordinates.flat_map(|index| (0x4312_3457 + index * 0x1111).to_be_bytes()));
        grid
    }

    fn field(&self) -> Sections {
        let points = self.size[0] * self.size[1];
        let (bitmap, count) = match self.is_present {
            Some(is_present) => (
                bit_section(6, 1, (0..points).map(|point| is_present(point).into())),
                (0..points).filter(|&point| is_present(point)).count(),
            ),
            None => (Vec::new(), points),
        };
        let numbers = (1..=count as u64).map(|index| index.wrapping_mul(0x9e37_79b1));
        let mut data = if count > 100_000 {
            // Packing so many numbers one by one is slow.
            let mut data = vec![0x5a; (DATA_HEAD + count * self.width / 8).next_multiple_of(2)];
            data[3] = 8;
            data
        } else {
            bit_section(DATA_HEAD, self.width, numbers)
        };
        data.put(5, 10, 0x4311_1000);
        data[10] = self.width as u8;
        Sections {
            bitmap,
            data,
            ..Sections::default()
        }
    }
}
