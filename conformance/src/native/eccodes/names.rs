//! Where ecCodes' keys are not the suite's.

/// Lists that set their own count. Setting it first leaves old elements behind, or misplaces new
/// ones. The other lists do not exist until their count is set.
const SELF_COUNTING: [(&str, &str); 11] = [
    ("ensembleForecastNumbers", "numberOfForecastsInTube"),
    ("pressureLevel", "numberOfPressureLevelsUsedForClustering"),
    ("stepForClustering", "numberOfStepsUsedForClustering"),
    ("scaledDirections", "numberOfDirections"),
    ("scaledFrequencies", "numberOfFrequencies"),
    ("listOfScaledFrequencies", "numberOfFrequencies"),
    (
        "horizontalCoordinateSupplement",
        "numberInHorizontalCoordinates",
    ),
    (
        "mixedCoordinateDefinition",
        "numberInMixedCoordinateDefinition",
    ),
    ("auxiliary", "numberInTheAuxiliaryArray"),
    ("freeFormData", "numberOfBytesOfFreeFormatData"),
    ("freeFormData", "Extra_Data_FreeFormat_0_none"),
];

/// Lists that set their own count once they exist, which is when that count is above 0.
const SELF_COUNTING_ONCE_THERE: [(&str, &str); 2] = [
    ("ensembleForecastNumbers", "numberOfForecastsInCluster"),
    ("forecastSteps", "numberOfForcasts"),
];

const LABEL: [(&str, &str, &str); 4] = [
    ("class", "marsClass", "thisMarsClass"),
    ("type", "marsType", "thisMarsType"),
    ("stream", "marsStream", "thisMarsStream"),
    (
        "experimentVersionNumber",
        "experimentVersionNumber",
        "thisExperimentVersionNumber",
    ),
];

/// Whether `list` sets `count` when it is written.
pub fn sets_count(list: &str, count: &str, list_exists: bool) -> bool {
    SELF_COUNTING.contains(&(list, count))
        || (list_exists && SELF_COUNTING_ONCE_THERE.contains(&(list, count)))
}

/// Whether ecCodes has no way to write a key: definition 8's list, and every list of texts.
pub fn is_read_only(definition: Option<i64>, key: &str) -> bool {
    key == "unsignedIntegers"
        || (definition == Some(18) && key == "ccccIdentifiers")
        || key.starts_with("Used_Model_LBC")
        || key.starts_with("Missing_Model_LBC")
}

/// ecCodes' name for a key of a definition, or `None` if it has none that is unambiguous.
pub fn translate(definition: Option<i64>, key: &str) -> Option<String> {
    let label = |key: &str| LABEL.into_iter().find(|(own, ..)| *own == key);
    let nested = key
        .strip_prefix("sub[")
        .and_then(|rest| rest.split_once("]."));
    let name = match (definition, nested) {
        // `number` is its alias for `clusterNumber`, and octet 70 its padding.
        (Some(29), _) if key == "number" => return None,
        (_, None) if key == "efiVersion" => return None,
        // It gives the start of a period only as a step, and the end as the validity time.
        (_, None) if key.starts_with("periodStart") => return None,
        (_, None) if key == "periodEndDate" => "validityDate",
        (_, None) if key == "periodEndTime" => "validityTime",
        // In 190 the outer and the nested definitions share their key names.
        (Some(190), None) if label(key).is_some() => return None,
        (Some(190), Some(("0", "localDefinitionNumber"))) => "localDefNumberOne",
        (Some(190), Some(("1", "localDefinitionNumber"))) => "localDefNumberTwo",
        (Some(192), None) => label(key).map_or(key, |(.., outer)| outer),
        (Some(192), Some((index @ ("0" | "1"), inner))) if !inner.contains('[') => {
            let place = if index == "0" { 1 } else { 2 };
            return Some(match (inner, label(inner)) {
                (_, Some((_, name, _))) => format!("{name}{place}"),
                ("localDefinitionNumber", _) => format!("subLocalDefinitionNumber{place}"),
                ("subLocalDefinitionLength", _) => format!("{inner}{place}"),
                _ => return translate(None, inner),
            });
        }
        (_, Some(_)) => return None,
        // `marsType` is MARS' label, which for type 40 is on purpose not the coded number.
        (_, None) if key == "type" => "dataType",
        (_, None) => label(key).map_or(key, |(_, name, _)| name),
    };
    Some(name.to_owned())
}
