"""The peers in Python: `read FILE` times pandas, and `handler` is a Lambda function that fits a GEV with SciPy."""

from __future__ import annotations

import json
import os
import sys
import time


def read(path: str) -> None:
    """Prints the median wall seconds, CPU seconds and peak megabytes of reading a file, its dates left as text."""
    import resource

    import pandas

    runs = []
    for _ in range(5):
        wall, cpu = time.perf_counter(), time.process_time()
        pandas.read_csv(path)
        runs.append((time.perf_counter() - wall, time.process_time() - cpu))
    print(*sorted(runs)[2], resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6)


def handler() -> None:
    from http.client import HTTPConnection

    from scipy.stats import genextreme

    api = HTTPConnection(os.environ["AWS_LAMBDA_RUNTIME_API"])
    while True:
        api.request("GET", "/2018-06-01/runtime/invocation/next")
        event = api.getresponse()
        fit = genextreme.fit(json.load(event)["values"])
        levels = genextreme.isf([1 / period for period in (2, 5, 10, 25, 50, 100, 250, 500, 1000)], *fit)
        reply = json.dumps({"model": list(fit), "returnLevels": list(levels)}).encode()
        api.request("POST", f"/2018-06-01/runtime/invocation/{event.headers['Lambda-Runtime-Aws-Request-Id']}/response", reply)
        api.getresponse().read()


if __name__ == "__main__":
    read(sys.argv[2]) if sys.argv[1] == "read" else handler()
