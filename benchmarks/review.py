"""How soon the review page follows an answer: `python benchmarks/review.py MODEL [ROUNDS]`.

It runs the real command on a copy of the model, and Chromium on its page. Each round clicks an option, and then takes
it back. The times are taken in the page, from the click until the counts and the viewer's colours are set, and until
the next question can be answered.
"""

import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

OPTIONS = ".cards:not([inert]) .option:not(.other)"
# The page confirms an answer only after it has taken over the new verdicts and colours.
CLICK = """async (option) => {
  const shown = (selector) => new Promise((resolve) => {
    const look = () => document.querySelector(selector) && (watcher.disconnect(), resolve(performance.now() - start));
    const watcher = new MutationObserver(look);
    watcher.observe(document.body, { subtree: true, childList: true });
    look();
  });
  const start = performance.now();
  option.click();
  return [await shown("#toast [data-key=undo]"), await shown(".cards:not([inert]), .finished")];
}"""


def measure(address: str, rounds: int) -> list[list[float]]:
    times = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
        page.set_default_timeout(300_000)
        page.goto(address)
        for number in range(rounds):
            page.wait_for_selector(f"body:not(.busy) {OPTIONS}")
            page.screenshot()  # Waits until the model is drawn, as a user would.
            options = page.locator(OPTIONS)
            times.append(options.nth(number % options.count()).evaluate(CLICK))
            page.click("#toast [data-key=undo]")
            page.wait_for_selector("#toast [data-key=undo]", state="detached")
    return times


def main(model: Path, rounds: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copyfile(model, Path(folder, model.name))
        command = [sys.executable, "-m", "ifccheck", "review", str(copy), "--no-browser"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
            try:
                times = measure(server.stdout.readline().strip(), rounds)
            finally:
                server.terminate()
    for name, column in zip(("verdicts and colours", "next question"), zip(*times, strict=True), strict=True):
        print(f"{name}: median {statistics.median(column) / 1000:.2f} s, at most {max(column) / 1000:.2f} s")


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 5)
