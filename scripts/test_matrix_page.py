#!/usr/bin/env python3
"""Opens the matrix page in Chromium. Needs `scripts/setup.sh browser`, and a debug build."""

import json
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

from browser import start_browser
from selenium.webdriver.common.by import By
from selenium.webdriver.remote.webelement import WebElement

ROOT = Path(__file__).resolve().parent.parent
SUITE = ROOT / "target/debug/grib1-conformance"
STORED = ROOT / "conformance/tests/stored"
RIGHT, MISPLACED, OLD = 1, 2, 3
MARKUP = "</script><img src=x onerror=\"document.title='ran'\">"


def report_of(*flags: str) -> Any:
    return json.loads(subprocess.check_output([SUITE, "run", *flags, "--format", "json"]))


def write_page(folder: Path) -> Path:
    """Its columns are a right report, one with misplaced points, and many from version 1.0.0."""
    right = report_of("--group", "local,latlon,lookup", "--definition", "9,10")
    misplaced = json.loads((STORED / "1.1.0/report.json").read_text())
    old = json.loads((STORED / "1.0.0/report.json").read_text())
    old["implementation"]["name"] = MARKUP
    old["results"][0]["mismatches"][1]["actual"] = MARKUP
    report_of("--filter", "latlon/pack/baseline", "--save-written", str(folder / "written"))
    reads = report_of("--vectors", str(folder / "written"))
    for name, report in {
        "right": right,
        "misplaced": misplaced,
        "old": old,
        "reads": reads,
    }.items():
        (folder / name).write_text(json.dumps(report))
    page = folder / "matrix.html"
    command: list[Path | str] = [SUITE, "matrix", "right", "misplaced", *["old"] * 9, "reads"]
    page.write_bytes(subprocess.check_output(command, cwd=folder))
    return page


class MatrixPage(unittest.TestCase):
    @classmethod
    def setUpClass(cls) -> None:
        cls.page = write_page(Path(cls.enterClassContext(tempfile.TemporaryDirectory())))
        cls.browser = cls.enterClassContext(start_browser())

    def setUp(self) -> None:
        self.browser.set_window_size(1280, 900)
        self.browser.implicitly_wait(1)
        self.browser.get(self.page.as_uri())
        self.find('input[value="all"]').click()

    def find(self, selector: str) -> WebElement:
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def cell(self, row: int | str, column: int, level: str = "all") -> WebElement:
        return self.find(f'[data-level={level}] [data-id="{row}"] td:nth-of-type({column}) button')

    def passed_in(self, cell: WebElement) -> list[str]:
        cell.click()
        self.find("dialog summary").click()
        ids = self.find("dialog pre").text.split()
        self.find("dialog form button").click()
        return ids

    def test_the_page_opens_on_common_and_all_is_a_click_away(self) -> None:
        self.browser.get(self.page.as_uri())
        common, whole = (self.cell("latlon", RIGHT, level) for level in ("common", "all"))
        self.assertEqual([common.is_displayed(), whole.is_displayed()], [True, False])
        few = self.passed_in(common)
        self.find("label:last-of-type").click()
        self.assertEqual([common.is_displayed(), whole.is_displayed()], [False, True])
        many = self.passed_in(whole)
        self.assertLess(set(few), set(many))
        self.assertIn("latlon/decode/scanning/westward-southward", set(many) - set(few))

    def test_each_level_has_the_new_groups_the_writers_and_their_readers(self) -> None:
        for level in ("common", "all"):
            self.find(f'input[value="{level}"]').click()
            rows = self.browser.find_elements(By.CSS_SELECTOR, f"[data-level={level}] [data-id]")
            ids = [row.get_attribute("data-id") for row in rows]
            self.assertEqual(ids[:2], ["9", "10"])
            for row in ("lookup", "latlon/pack", ids[-1]):
                self.assertRegex(self.cell(row, RIGHT, level).text, "^[✓◐]")
            self.assertTrue(ids[-1].startswith("by "))

    def test_a_wrong_cell_opens_to_its_cause_with_expected_and_actual(self) -> None:
        self.cell(9, OLD).click()
        text = " ".join(self.find("dialog").text.split())
        self.assertRegex(text, "Ni is wrong[^:]*: 1 vector d9/decode/type-60/baseline")
        self.assertIn("Ni expected 3 actual 768", text)
        self.find("dialog form button").click()
        self.assertFalse(self.find("dialog").is_displayed())

    def test_a_topic_opens_to_its_own_vectors(self) -> None:
        self.cell("missing", RIGHT).click()
        self.find("dialog summary").click()
        text = self.find("dialog pre").text
        self.assertIn("d10/decode/distanceFromTubeToEnsembleMean/max", text)
        self.assertNotIn("d10/decode/baseline", text)

    def test_a_misplaced_field_opens_to_a_picture_of_expected_beside_actual(self) -> None:
        self.cell("latlon", MISPLACED).click()
        expected, actual = self.find(".picture").find_elements(By.TAG_NAME, "svg")
        self.assertEqual(expected.location["y"], actual.location["y"])
        self.assertLess(expected.location["x"], actual.location["x"])
        [right, given] = [
            {
                tuple(dot.get_attribute(name) for name in ("cx", "cy", "fill"))
                for dot in panel.find_elements(By.CSS_SELECTOR, "circle[stroke]")
            }
            for panel in (expected, actual)
        ]
        self.assertGreater(len(right), 5)
        self.assertEqual(len(right), len(given))
        self.assertNotEqual(right, given)

    def test_the_states_differ_in_sign_and_in_colour(self) -> None:
        cells = [self.cell(9, OLD), self.cell(9, RIGHT), self.cell(22, OLD)]
        self.assertEqual([cell.text for cell in cells], ["✗1", "✓", "–"])
        marks = self.browser.find_elements(By.CSS_SELECTOR, ".legend .mark")
        self.assertEqual(len({mark.text for mark in marks}), 10)
        colours = {mark.value_of_css_property("background-color") for mark in marks}
        # Not offered and not run are both grey, and a reader's fault is red like a wrong answer.
        self.assertEqual(len(colours), 8)

    def test_text_from_an_adapter_stays_text(self) -> None:
        self.cell(9, OLD).click()
        self.assertEqual(self.find("dialog").text.count(MARKUP), 2)
        self.assertEqual(self.browser.find_elements(By.TAG_NAME, "img"), [])

    def test_a_narrow_window_scrolls_the_table_and_not_the_page(self) -> None:
        self.browser.set_window_size(380, 700)
        overflows = "return arguments[0].scrollWidth > arguments[0].clientWidth"
        self.assertTrue(self.browser.execute_script(overflows, self.find("[data-level=all]")))
        self.assertFalse(self.browser.execute_script(overflows, self.find("html")))
        self.assertLess(self.cell(9, RIGHT).location["y"], self.find(".legend").location["y"])


if __name__ == "__main__":
    unittest.main()
