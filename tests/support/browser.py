"""A real browser that can reach nothing but this machine."""

import re
from contextlib import contextmanager

from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import sync_playwright

from tests.support import needs

WIDE = {"width": 1280, "height": 900}
NARROW = {"width": 375, "height": 740}

# Playwright matches a pattern by itself, where a function would bring every request here.
ELSEWHERE = re.compile(r"^(?!https?://(127\.0\.0\.1|localhost)(:\d+)?/)")
# A second barrier, for what the browser asks of its own accord.
_NO_OTHER_HOSTS = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"
_ARGUMENTS = [_NO_OTHER_HOSTS, "--no-proxy-server", "--disable-gpu"]
# The first is the same engine without a browser's window around it, and far cheaper.
_PROGRAMS = ("chromium-headless-shell", "chromium", "chromium-browser")
_AUDIT = """async () => {
  const slight = axe._audit.rules.filter((rule) => ["minor", "moderate"].includes(rule.impact));
  const { violations } = await axe.run({
    rules: Object.fromEntries(slight.map((rule) => [rule.id, { enabled: false }])),
    resultTypes: ["violations"],
    selectors: false,
    // It would fetch style sheets and set inline styles, which the policy forbids.
    preload: false,
  });
  return violations.flatMap((rule) => rule.nodes.map((node) => `${rule.id}: ${node.html}`));
}"""


@contextmanager
def chromium():
    program = needs.program(*_PROGRAMS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=_ARGUMENTS)
        try:
            yield browser
        finally:
            browser.close()


@contextmanager
def open_page(browser, viewport=WIDE, image=None):
    """A page that fails the test on a script error or a breach of the content security policy.

    Remote images fail to load, unless `image` gives the PNG bytes to show for each of them.
    """
    faults = []

    def answer(route):
        if image and route.request.resource_type == "image":
            route.fulfill(body=image, content_type="image/png")
        else:
            route.abort()

    context = browser.new_context(viewport=viewport, has_touch=viewport != WIDE)
    context.route(ELSEWHERE, answer)
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
    try:
        yield page
    finally:
        context.close()
    assert not faults, faults


def accessibility_faults(page):
    """The serious and critical findings of axe."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE_SCRIPT)
    return page.evaluate(_AUDIT)


def overflows(page):
    """Whether the page scrolls sideways."""
    return page.evaluate("document.documentElement.scrollWidth > document.documentElement.clientWidth")
