"""The files that are measured. Each is written when it is first needed, and so is in the cache."""

from __future__ import annotations

import gzip
import json
import os
import subprocess
import sys
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

MIB = 1 << 20
SMALL_MESSAGES = 200_000
# ecCodes takes a minute over all the small messages, so it is timed on these first ones.
FIRST_MESSAGES = 10_000
LARGE_MESSAGES = 667
FOLDER_FILES = 200
FIELDS = 100
WIDTHS = (12, 16, 24)
GRIB_MARKERS = "bare GRIB markers"
MARKERS_OF_8_MB = "markers that declare 8 MB"
MARKERS_OF_1_TB = "markers that declare 1 TB"
# The status that check gives for each kind of repeated input.
REPEATED = {
    "good messages": 0,
    "damaged messages": 1,
    GRIB_MARKERS: 1,
    MARKERS_OF_8_MB: 1,
    MARKERS_OF_1_TB: 1,
}


@dataclass
class Inputs:
    binary: Path
    scratch: Path

    @cached_property
    def messages(self) -> list[bytes]:
        """No two are alike."""
        records = [record for serial in range(250) for record in four_records(serial)]
        rest = subprocess.check_output(
            [self.binary, "encode", "-", "-o", "-"], input=json.dumps(records).encode()
        )
        encoded = []
        while rest:
            length = int.from_bytes(rest[4:7])
            encoded.append(rest[:length])
            rest = rest[length:]
        return [dated(encoded[serial % len(encoded)], serial) for serial in range(SMALL_MESSAGES)]

    @cached_property
    def small(self) -> Path:
        return self.counted(self.file("small", b"".join(self.messages)), SMALL_MESSAGES)

    @cached_property
    def like(self) -> Path:
        """As many of one product, which differ in level, date, time and step."""
        messages = (dated(self.messages[1], serial) for serial in range(SMALL_MESSAGES))
        return self.file("like", b"".join(messages))

    @cached_property
    def first_small(self) -> Path:
        return self.file("first-small", b"".join(self.messages[:FIRST_MESSAGES]))

    @cached_property
    def four_small(self) -> Path:
        """What a tool takes on these is its time to start."""
        return self.file("four-small", b"".join(self.messages[:4]))

    @cached_property
    def large(self) -> Path:
        path = self.file("large", enlarged(self.messages[1]), LARGE_MESSAGES)
        return self.counted(path, LARGE_MESSAGES)

    @cached_property
    def compressed(self) -> Path:
        return self.file("compressed", gzip.compress(enlarged(self.messages[1]), 1), 100)

    @cached_property
    def folder(self) -> Path:
        (self.scratch / "folder").mkdir()
        content = b"".join(self.messages[: FIRST_MESSAGES // 2])
        for serial in range(FOLDER_FILES):
            self.file(f"folder/{serial}", content)
        return self.scratch / "folder"

    def fields(self, width: int) -> Path:
        """Fields of a million points. Each width replaces the file of the last."""
        return self.counted(
            self.file("fields", enlarged(self.messages[1], 1000, width), FIELDS), FIELDS
        )

    def repeated(self, kind: str, mib: int) -> Path:
        good = b"".join(self.messages[:1000])
        unit = {
            "good messages": good,
            "damaged messages": good.replace(b"7777GRIB", b"777?GRIB")[:-1] + b"?",
            GRIB_MARKERS: b"GRIB" * 1024,
            MARKERS_OF_8_MB: b"GRIB\x7f\xff\xff\x01" * 512,
            MARKERS_OF_1_TB: (b"GRIB\0\0\0\x02" + (10**12).to_bytes(8)) * 256,
        }[kind]
        # Each size replaces the file of the last kind, which keeps the folder small.
        return self.file(f"repeated-{mib}", unit, mib * MIB // len(unit))

    def file(self, name: str, unit: bytes, copies: int = 1) -> Path:
        path = self.scratch / f"{name}.grib"
        batch = max(1, MIB // len(unit))
        with path.open("wb") as out:
            for done in range(0, copies, batch):
                out.write(unit * min(batch, copies - done))
            out.flush()
            os.fsync(out.fileno())
        return path

    def counted(self, path: Path, count: int) -> Path:
        """A fast run that missed messages would prove nothing."""
        report = subprocess.check_output([self.binary, "check", "--strict", "--format=json", path])
        ours = json.loads(report)["summary"]["messages"]
        found = (ours, int(subprocess.check_output(["grib_count", path])))
        if found != (count, count):
            sys.exit(f"error: {path} has {count} messages, but check and grib_count find {found}")
        return path


def dated(message: bytes, serial: int) -> bytes:
    """The message at a pressure level, date, time and step of its own, in octets 10-19."""
    level = (1 + serial % 997).to_bytes(2)
    date = [1 + serial // 336 % 99, 1 + serial // 28 % 12, 1 + serial % 28]
    time = [serial % 23, 0, 1, serial % 241]
    return message[:17] + bytes([100, *level, *date, *time]) + message[27:]


def four_records(serial: int) -> list[dict[str, object]]:
    """Plausible records of definitions 9, 10, 19 and 29, with lists of an everyday length."""
    label = {"class": "od", "stream": "enfo", "expver": 1, "indicatorOfParameter": 129}
    members = [(serial + 7 * index) % 51 for index in range(3 + serial % 15)]
    vectors = {
        "localDefinitionNumber": 9, "type": "sv", "forecastOrSingularVectorNumber": serial % 50,
        "numberOfIterations": 70, "numberOfSingularVectorsComputed": 50, "normAtInitialTime": 3,
        "normAtFinalTime": 4, "multiplicationFactorForLatLong": 1000,
        "northWestLatitudeOfLPOArea": 90000, "northWestLongitudeOfLPOArea": -180000,
        "southEastLatitudeOfLPOArea": 30000, "southEastLongitudeOfLPOArea": 180000,
        "accuracyMultipliedByFactor": 10, "numberOfSingularVectorsEvolved": 25,
        "NINT_LOG10_RITZ": -4, "NINT_RITZ_EXP": 100000 + serial,
    }  # fmt: skip
    tubes = {
        "localDefinitionNumber": 10, "type": "tu", "tubeNumber": 1 + serial % 6,
        "totalNumberOfTubes": 6, "centralClusterDefinition": 1, "parameterIndicator": 129,
        "levelIndicator": 100, "domain": [75000, -20000, 30000, 45000],
        "numberOfOperationalForecastTube": 0, "numberOfControlForecastTube": 254,
        "heightOrPressureOfLevel": 500, "referenceStep": 96, "radiusOfCentralCluster": 400,
        "ensembleStandardDeviation": 300, "distanceFromTubeToEnsembleMean": 500 + serial,
        "ensembleForecastNumbers": members,
    }  # fmt: skip
    index = {
        "localDefinitionNumber": 19, "type": "efi", "number": serial % 51, "ensembleSize": 51,
        "versionNumberOfExperimentalSuite": 1, "implementationDateOfModelCycle": 2008031100,
        "numberOfReforecastYearsInModelClimate": 18, "numberOfDaysInClimateSamplingWindow": 31,
        "sampleSizeOfModelClimate": 450, "versionOfModelClimate": 0, "efiOrder": 0,
    }  # fmt: skip
    clusters = {
        "localDefinitionNumber": 29, "type": "cm", "clusterNumber": 1 + serial % 16,
        "totalNumberOfClusters": 16, "clusteringMethod": 1, "northernLatitudeOfDomain": 60000,
        "westernLongitudeOfDomain": -10000, "southernLatitudeOfDomain": 30000,
        "easternLongitudeOfDomain": 30000, "baseDateEPS": [20240314] * len(members),
        "baseTimeEPS": [1200] * len(members), "number": members,
        "parameterCode": [129, 131, 132, 133], "tableCode": [128] * 4,
        "pressureLevel": [500, 700, 850], "stepForClustering": [96, 120],
    }  # fmt: skip
    return [{**label, **record} for record in (vectors, tubes, index, clusters)]


def enlarged(message: bytes, columns: int = 1500, width: int = 8) -> bytes:
    """One of encode's messages with 1000 rows of random values. The defaults make 1.5 MB."""
    grid_at = 8 + int.from_bytes(message[8:11])
    grid = bytearray(message[grid_at : grid_at + 32])
    grid[6:10] = columns.to_bytes(2) + (1000).to_bytes(2)
    # The increments no longer fit, so they are not given.
    grid[16], grid[23:27] = 0, b"\xff" * 4
    padded = os.urandom(columns * 1000 * width // 8 + 1)
    data = (11 + len(padded)).to_bytes(3) + b"\x08" + bytes(6) + bytes([width]) + padded
    body = message[8:grid_at] + grid + data + b"7777"
    return b"GRIB" + (8 + len(body)).to_bytes(3) + b"\x01" + body
