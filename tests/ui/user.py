"""What a user does and sees in Chromium."""

import re
from urllib.parse import parse_qsl, urlencode, urlsplit

from tests.harness import settle, visit

_OPEN_FILE = "[class*=st-key-open_file] input[type=file]"
# Fills the boxes in order, up to the first that is not there yet. Returns how many it filled.
_FILL = """boxes => {
    const inputs = [...document.querySelectorAll('input[type=text]')];
    const missing = boxes.findIndex(([label, text]) => {
        const input = inputs.find(each => each.ariaLabel === label && each.checkVisibility());
        if (!input || input.disabled) return true;
        input.value = text;
        input.dispatchEvent(new Event('change'));
    });
    return missing < 0 ? boxes.length : missing;
}"""


class User:
    def __init__(self, page, url):
        self.page, self.url, self.faults = page, url, []
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: self.faults.append(error.message))
        page.on("dialog", lambda dialog: (self.faults.append(dialog.message), dialog.dismiss()))
        page.on("request", self._note_other_hosts)  # which the browser cannot reach

    def _note_other_hosts(self, request):
        if re.match(r"https?://(?!127\.0\.0\.1:)", request.url):
            self.faults.append(request.url)

    def settle(self):
        settle(self.page)
        assert self.page.get_by_test_id("stException").count() == 0

    def open(self, path="/", **query):
        visit(self.page, f"{self.url}{path}{'?' * bool(query)}{urlencode(query)}")
        return self

    def reload(self):
        self.page.reload()
        self.settle()

    def back(self):
        self.page.go_back()
        self.settle()

    def in_first_screen(self, selector):
        """How many of these are wholly in view without scrolling."""
        return self.page.locator(selector).evaluate_all(
            """all => all.filter(e => e.checkVisibility()
                && e.getBoundingClientRect().bottom <= innerHeight).length"""
        )

    def open_groups(self):
        self.page.locator(".compact details").evaluate_all("all => all.map(e => (e.open = true))")
        return self

    def go(self, name):
        self.page.locator(".st-key-navigation").get_by_role("link", name=name).click()
        self.page.wait_for_function("name => document.title.startsWith(name)", arg=name)
        self.settle()

    def click(self, text):
        self.page.get_by_text(text, exact=True).locator("visible=true").last.click()
        self.settle()

    def box(self, label):
        return self.page.locator(f'input:not([type=range])[aria-label^="{label}"]').first

    def slider(self, label):
        return self.page.locator(f'input[type=range][aria-label^="{label}"]')

    def type(self, label, text):
        self.box(label).fill("")
        self.box(label).press_sequentially(text)
        self.box(label).press("Enter")
        self.settle()

    def fill(self, texts):
        """Many boxes by their labels, in as few runs of the page as their appearing allows."""
        boxes = list(texts.items())
        while boxes:
            self.page.get_by_role("textbox", name=boxes[0][0], exact=True).wait_for()
            filled = self.page.evaluate(_FILL, boxes)
            assert filled, boxes[0]
            del boxes[:filled]
        self.settle()

    def slide(self, label, key="ArrowRight"):
        self.slider(label).press(key)
        self.settle()

    def choose(self, label, option):
        """From one of our lists, or from one of Streamlit's."""
        if (ours := self.page.locator(f'select[aria-label^="{label}"]')).count():
            ours.first.select_option(label=option)
        else:
            self.box(label).click()
            self.box(label).fill(option)
            self.page.get_by_role("option", name=option, exact=True).click()
        self.settle()

    def upload(self, name, data):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        self.page.locator("input[type=file]").set_input_files(file)
        self.page.get_by_text(name).first.wait_for()
        self.settle()

    def open_file(self, name, data):
        """A saved lease or a term sheet, by Open in the bar."""
        if not self.page.locator(_OPEN_FILE).count():
            self.page.locator(".st-key-files").get_by_role("button", name="Open").first.click()
            self.settle()
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        self.page.locator(_OPEN_FILE).set_input_files(file)
        self.page.wait_for_timeout(400)
        self.settle()

    def download(self, label):
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=label).click()
        return started.value.path().read_bytes()

    def wait_for(self, text):
        self.page.get_by_text(text).first.wait_for()
        self.settle()

    @property
    def text(self):
        """The page without its sidebar, and without the word joiners that keep text literal."""
        return self.page.get_by_test_id("stMain").inner_text().replace("\u2060", "")

    @property
    def sidebar(self):
        return self.page.get_by_test_id("stSidebar").inner_text()

    @property
    def query(self):
        return dict(parse_qsl(urlsplit(self.page.url).query))

    def figure(self, label):
        """The number in a headline figure."""
        text = self.page.locator(".metrics div", has=self.page.get_by_text(label, exact=True))
        return float(re.sub(r"[^\d.]", "", text.locator("dd").inner_text().split("\n")[0]))

    def table(self, caption):
        """Each row's other cells, by its first."""
        rows = self.page.locator(f'table[aria-label="{caption}"] tr').evaluate_all(
            "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
        )
        return {first: rest for first, *rest in rows}

    def charts(self):
        """Each chart's traces, by name."""
        found = self.page.locator(".js-plotly-plot").evaluate_all("all => all.map(c => c.data)")
        return [{trace["name"]: trace for trace in traces} for traces in found]
