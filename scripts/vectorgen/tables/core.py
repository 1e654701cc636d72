"""Definitions 9, 10, 19 and 29."""

from ..definition import definition
from ..plausible import DATE, TIME, between, one_of
from ..sheet import Sheet
from . import common


@definition(9, 62, 1035, variants={"type-60": {"type": 60}}, selector="type")
def singular_vectors(s: Sheet) -> None:
    s.unsigned("forecastOrSingularVectorNumber", (50, 51), 17)
    s.ends(92)
    if s.number("type") == 60:
        s.other_length, s.length_ruling = 93, "d9-type-60-length"
    else:
        common.singular_vectors(s, "LPOArea")
        s.at_most("forecastOrSingularVectorNumber", "numberOfSingularVectorsComputed")


@definition(10, 24, 1035)
def tubes(s: Sheet) -> None:
    tube = s.unsigned("tubeNumber", 50, 3)
    total = s.unsigned("totalNumberOfTubes", 51, 6)
    s.at_most("tubeNumber", "totalNumberOfTubes")
    s.unsigned("centralClusterDefinition", 52, 2, one_of(1, 2))
    s.unsigned("parameterIndicator", 53, 130)
    s.unsigned("levelIndicator", 54, 100)
    sides = ("northLatitude", "westLongitude", "southLatitude", "eastLongitude")
    common.area(s, [f"{side}OfDomainOfTubing" for side in sides], 55, 3, 1000, "d10-coordinates")
    s.unsigned("numberOfOperationalForecastTube", 67, 4, between(0, total, 254))
    s.unsigned("numberOfControlForecastTube", 68, 254, between(0, total, 254))
    s.unsigned("heightOrPressureOfLevel", (69, 70), 850)
    s.unsigned("referenceStep", (71, 72), 96)
    s.unsigned("radiusOfCentralCluster", (73, 74), 1234)
    s.unsigned("ensembleStandardDeviation", (75, 76), 2345)
    sample = 3456 if tube else 65535
    distance = s.unsigned("distanceFromTubeToEnsembleMean", (77, 78), sample, can_be_missing=True)
    s.require((distance == 65535) == (tube == 0))
    forecasts = s.count("numberOfForecastsInTube", 79, 5)
    s.integers("ensembleForecastNumbers", 80, forecasts, common.member_numbers, ruling="d10-list")
    s.require_distinct("ensembleForecastNumbers")
    s.ends(334)


@definition(19, 27, 1035)
def extreme_forecast_index(s: Sheet) -> None:
    number = s.unsigned("number", 50, 90, ruling="d19-labels")
    # In a Shift of Tails it is a percentile.
    s.require(s.number("type") != 38 or number <= 100)
    s.unsigned("ensembleSize", 51, 51, between(1, 255))
    s.unsigned("versionNumberOfExperimentalSuite", 52, 7)
    s.unsigned("implementationDateOfModelCycle", (53, 56), 2008031100, between(0, 2099123123))
    s.unsigned("numberOfReforecastYearsInModelClimate", (57, 59), 18)
    s.unsigned("numberOfDaysInClimateSamplingWindow", (60, 62), 31)
    s.unsigned("sampleSizeOfModelClimate", (63, 65), 450)
    s.unsigned("versionOfModelClimate", (66, 68), 2)
    s.unsigned("efiOrder", 69, 99, between(0, 100))
    s.unsigned("efiVersion", 70, 0, one_of(0), role="optional", ruling="d19-efi-version")
    s.ends(80)


@definition(29, 14, 1035)
def cosmo_clustering(s: Sheet) -> None:
    common.cluster(s, 255)
    common.cluster_domain(s, 54, "d29-coordinates")
    m = s.count("numberOfForecastsInCluster", 66, 5)
    n = s.count("numberOfParametersUsedForClustering", 67, 4)
    p = s.count("numberOfPressureLevelsUsedForClustering", 68, 7)
    r = s.count("numberOfStepsUsedForClustering", 69, 8)
    ruling = "d29-list-offsets"
    s.integers(
        "baseDateEPS",
        (80, 83),
        m,
        lambda i: 20240301 + (13 + 11 * i) % 28,
        DATE,
        stride=7,
        ruling=ruling,
    )
    s.integers(
        "baseTimeEPS", (84, 85), m, lambda i: (12 + 7 * i) % 24 * 100, TIME, stride=7, ruling=ruling
    )
    s.integers("number", 86, m, common.member_numbers, stride=7, ruling="d29-number")
    s.require_distinct("baseDateEPS", "baseTimeEPS", "number")
    at = 80 + 7 * m.length
    s.integers("parameterCode", at, n, lambda i: (133 + 61 * i) % 256, stride=2, ruling=ruling)
    s.integers("tableCode", at + 1, n, lambda i: (128 + 43 * i) % 256, stride=2, ruling=ruling)
    at += 2 * n.length
    s.integers(
        "pressureLevel", (at, at + 1), p, lambda i: 10 + (690 + 415 * i) % 1013, ruling=ruling
    )
    at += 2 * p.length
    s.integers("stepForClustering", (at, at + 1), r, lambda i: (96 + 264 * i) % 769, ruling=ruling)
    s.ends(960, ruling="d29-capacity", is_on_page=True)
