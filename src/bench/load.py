"""Sixty-four clients that send a mix of requests to one server for a minute."""

from __future__ import annotations

import random
import statistics
import time
from concurrent.futures import ThreadPoolExecutor

from targets import Server, Work, megabytes

CLIENTS = 64
SECONDS = 60


def run(server: Server, mix: dict[str, Work]) -> bool:
    """Prints what happened. True if every answer was the one that the same request gets alone."""
    alone = {name: server.send(work) for name, work in mix.items()}
    end = time.perf_counter() + SECONDS

    def client(seed: int) -> list[tuple[str, float, int, bool]]:
        rng, seen = random.Random(seed), []
        while (started := time.perf_counter()) < end:
            name = rng.choice(list(mix))
            answer = server.send(mix[name])
            seen.append((name, time.perf_counter() - started, answer[0], answer == alone[name]))
        return seen

    with ThreadPoolExecutor(CLIENTS) as pool:
        clients = [pool.submit(client, seed) for seed in range(CLIENTS)]
        resident = []
        for _ in range(6):
            time.sleep(SECONDS / 6)
            resident.append(f"{megabytes(server.process.pid, 'VmRSS'):.0f}")
        seen = [request for each in clients for request in each.result()]

    print("| Request | Count | 5xx | Other answer than alone | Median s | Longest s |\n|---|---|---|---|---|---|")
    for name in mix:
        _, waits, statuses, same = zip(*(request for request in seen if request[0] == name))
        failed = sum(status >= 500 for status in statuses)
        print(f"| {name} | {len(waits)} | {failed} | {same.count(False)} | {statistics.median(waits):.2f} | {max(waits):.2f} |")
    print(f"\nResident MB, every ten seconds: {', '.join(resident)}")
    return all(request[3] for request in seen)
