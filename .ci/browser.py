"""Drives the HTML reports in Chromium, from file://.

Usage: browser.py SMALL SAMPLE, two folders of reports: those of `markup_class` in
crates/cli/tests/cli/escaping.rs, and those of the sample course. The test
`the_pages_work_in_a_browser` writes them and runs this.
"""

import json
import os
import shutil
import sys
import unittest
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

SMALL, SAMPLE = (Path(folder).resolve() for folder in sys.argv[1:3])
MARKUP = "<img src=x onerror=window.injected=1>"
FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--disable-dev-shm-usage",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


def luminance(colour):
    """Of `rgb(r, g, b)`, as WCAG defines it."""
    channels = [int(part) / 255 for part in colour[4:-1].split(",")]
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
    return sum(weight * c for weight, c in zip([0.2126, 0.7152, 0.0722], linear))


class Pages(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("google-chrome") or shutil.which("chromium")
        for flag in FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []):
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self):
        # Script errors end up here, and so does whatever the page's policy blocked.
        self.assertEqual(self.browser.get_log("browser"), [])

    def open(self, page, width=1200, scheme="light"):
        send = self.browser.execute_cdp_cmd
        send(
            "Emulation.setDeviceMetricsOverride",
            {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False},
        )
        send("Emulation.setEmulatedMedia", {"features": [{"name": "prefers-color-scheme", "value": scheme}]})
        self.browser.get(page.as_uri())

    def evaluate(self, expression):
        return self.browser.execute_script(f"return {expression}")

    def texts(self, selector):
        return [e.get_attribute("textContent") for e in self.browser.find_elements(By.CSS_SELECTOR, selector)]

    def press(self, *keys):
        webdriver.ActionChains(self.browser).send_keys(*keys).perform()

    def tab_to(self, selector):
        for _ in range(100):
            self.press(Keys.TAB)
            if self.evaluate(f"document.activeElement.matches({json.dumps(selector)})"):
                return
        self.fail(f"the keyboard does not reach {selector}")

    def test_the_grid_sorts_from_the_keyboard(self):
        self.open(SMALL / "index.html")
        self.tab_to("#marks thead th:nth-child(2) button")
        ascending = [MARKUP, "student-02", "student-01"]  # 0, 8 and 12 out of 20
        for key, order, names in [
            (Keys.ENTER, "ascending", ascending),
            (Keys.SPACE, "descending", ascending[::-1]),
        ]:
            self.press(key)
            self.assertEqual(self.texts("#marks tbody th"), names)
            self.assertEqual(self.texts(f"#marks th[aria-sort={order}]"), ["/ 20"])

    def test_a_word_steps_through_the_students_own_automaton(self):
        self.open(SMALL / "students/student-01.html")
        self.tab_to(".stepper input")
        field = self.browser.switch_to.active_element
        self.assertEqual(field.get_attribute("value"), "aab")

        def shows(run, state):
            self.assertEqual(self.texts(".stepper output")[0], run)
            current = self.browser.find_elements(By.CSS_SELECTOR, "[data-state].current")
            self.assertEqual({node.get_attribute("data-state") for node in current}, set(state))

        self.press(Keys.ENTER)
        shows("0 ─a→ 1", "1")
        self.press(Keys.ENTER, Keys.ENTER)
        shows("0 ─a→ 1 ─a→ 0 ─b→ 0 ✗ rejected", "0")
        field.clear()
        field.send_keys("ab")
        self.browser.find_element(By.NAME, "end").send_keys(Keys.ENTER)
        shows("0 ─a→ 1 ─b→ 2 ✓ accepted", "2")
        self.browser.find_element(By.NAME, "back").send_keys(Keys.ENTER)
        shows("0 ─a→ 1", "1")
        field.send_keys("<")
        shows("not a word over this alphabet", "")

    def test_markup_in_names_stays_text(self):
        self.open(SMALL / "index.html")
        self.assertEqual(self.evaluate("[document.images.length, window.injected]"), [0, None])
        self.browser.find_element(By.LINK_TEXT, MARKUP).send_keys(Keys.ENTER)
        self.assertEqual(self.texts("h1"), [MARKUP])
        self.browser.find_element(By.NAME, "end").click()
        self.assertIn(MARKUP, self.texts(".stepper output")[0])
        self.assertEqual(self.evaluate("[document.images.length, window.injected]"), [0, None])

    def test_every_page_loads_nothing_and_fits_a_phone(self):
        pages = sorted([*SMALL.rglob("*.html"), *SAMPLE.rglob("*.html")])
        self.assertGreater(len(pages), 4)
        for page in pages:
            with self.subTest(page=str(page)):
                self.browser.get_log("performance")
                self.open(page, width=360)
                self.evaluate("document.querySelectorAll('details').forEach((box) => (box.open = true))")
                root = "document.documentElement"
                self.assertLessEqual(self.evaluate(f"{root}.scrollWidth"), self.evaluate(f"{root}.clientWidth"))
                events = [json.loads(entry["message"])["message"] for entry in self.browser.get_log("performance")]
                urls = {e["params"]["request"]["url"] for e in events if e["method"] == "Network.requestWillBeSent"}
                self.assertEqual({url for url in urls if not url.startswith("data:")}, {page.as_uri()})

    def test_both_schemes_are_readable(self):
        for page in [SMALL / "index.html", SMALL / "students/student-01.html"]:
            for scheme in ["light", "dark"]:
                with self.subTest(page=page.name, scheme=scheme):
                    self.open(page, scheme=scheme)
                    paper = luminance(self.evaluate("getComputedStyle(document.body).backgroundColor"))
                    self.assertEqual(paper < 0.2, scheme == "dark")
                    for selector, paint in [("h1", "color"), ("a", "color"), ("svg text", "fill")]:
                        ink = luminance(self.evaluate(f"getComputedStyle(document.querySelector('{selector}')).{paint}"))
                        self.assertGreater((max(ink, paper) + 0.05) / (min(ink, paper) + 0.05), 4.5, selector)


unittest.main(argv=sys.argv[:1])
