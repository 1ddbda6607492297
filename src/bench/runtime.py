"""A Lambda Runtime API on loopback, and a process that polls it."""

from __future__ import annotations

import os
import queue
import subprocess
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Function:
    """Starts `command` as a Lambda function. An event given at the start is waiting when it first asks."""

    def __init__(self, command: list[str], env: dict[str, str], first: bytes | None = None) -> None:
        events: queue.Queue[bytes | None] = queue.Queue()
        replies: queue.Queue[tuple[str, bytes]] = queue.Queue()

        class Api(BaseHTTPRequestHandler):
            protocol_version = "HTTP/1.1"
            disable_nagle_algorithm = True

            def answer(self, status: int, body: bytes) -> None:
                self.send_response(status)
                self.send_header("Lambda-Runtime-Aws-Request-Id", "bench")
                self.send_header("Lambda-Runtime-Deadline-Ms", str(int(time.time() * 1000) + 900_000))
                self.send_header("Content-Length", str(len(body)))
                self.end_headers()
                self.wfile.write(body)

            def do_GET(self) -> None:
                event = events.get()
                if event is None:
                    self.close_connection = True
                else:
                    self.answer(200, event)

            def do_POST(self) -> None:
                body = self.rfile.read(int(self.headers["Content-Length"]))
                replies.put((self.path, body))
                self.answer(202, b"")

            def log_message(self, *ignored: object) -> None:
                pass

        self.events, self.replies = events, replies
        self.server = ThreadingHTTPServer(("127.0.0.1", 0), Api)
        self.server.handle_error = lambda *ignored: None
        threading.Thread(target=self.server.serve_forever, args=(0.02,), daemon=True).start()
        if first is not None:
            events.put(first)
        address = {"AWS_LAMBDA_RUNTIME_API": f"127.0.0.1:{self.server.server_port}", "PATH": os.environ["PATH"]}
        address["DISABLE_SIGNAL_HANDLERS"] = "true"  # as in deploy/template.yaml
        self.spawned = time.perf_counter()
        self.process = subprocess.Popen(command, env=address | env, stdout=subprocess.DEVNULL)

    def reply(self) -> bytes:
        path, body = self.replies.get(timeout=900)
        if not path.endswith("/response"):
            raise RuntimeError(f"The function failed: {body!r}")
        return body

    def invoke(self, event: bytes) -> bytes:
        self.events.put(event)
        return self.reply()

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        self.events.put(None)
        self.server.shutdown()
        self.server.server_close()
