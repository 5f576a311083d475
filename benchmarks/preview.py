"""Times the live preview, from a save to the arrival of the new page. The browser's own drawing is not counted."""

import json
import re
import statistics
import subprocess
import time
from pathlib import Path
from urllib.request import ProxyHandler, build_opener


def delay(budget, example, rounds):
    text, file = example.read_text("utf-8"), Path("previewed.yaml")
    file.write_text(text, "utf-8")
    command = [budget, "serve", file, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
            fetch = build_opener(ProxyHandler({})).open
            view, delays = json.load(fetch(f"{address}view")), []
            for size in range(31, 31 + rounds):
                start = time.perf_counter()
                file.write_text(text.replace("30 µm", f"{size} µm"), "utf-8")
                view = json.load(fetch(f"{address}view?after={view['version']}"))
                delays.append(time.perf_counter() - start)
                assert f"±{size}" in view["html"]
        finally:
            server.terminate()
    return statistics.median(delays)
