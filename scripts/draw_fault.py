#!/usr/bin/env python3
"""Saves the matrix page's picture of the first misplaced field in a report, as a PNG file.

Usage: draw_fault.py SUITE REPORT.json OUT.png. Needs `scripts/setup.sh browser`.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from browser import start_browser
from selenium.webdriver.common.by import By

suite, report, picture = sys.argv[1:]
with tempfile.TemporaryDirectory() as folder, start_browser() as browser:
    page = Path(folder) / "matrix.html"
    page.write_bytes(subprocess.check_output([suite, "matrix", report]))
    browser.set_window_size(1000, 1000)
    browser.get(page.as_uri())
    browser.find_element(By.CSS_SELECTOR, '[data-id="latlon"] td button').click()
    browser.find_element(By.CSS_SELECTOR, ".picture").screenshot(picture)
