#!/usr/bin/env python3
"""Asks rust-analyzer for the type of each marked variable in tests/compile/everyday/hover.rs.

The server, and the compiler that builds the derive for it, are those in TOOLCHAIN_BIN. The default is Debian's.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
TOOLCHAIN = Path(os.environ.get("TOOLCHAIN_BIN", "/usr/bin"))
MARK = re.compile(r"let (\w+) = .* //: (.+)$")

Message = dict[str, Any]


class Server:
    """A language server on a pipe."""

    def __init__(self, package: Path) -> None:
        environment = {**os.environ, "CARGO": str(TOOLCHAIN / "cargo"), "RUSTC": str(TOOLCHAIN / "rustc")}
        environment["PATH"] = f"{TOOLCHAIN}:{environment['PATH']}"
        environment.pop("CARGO_TARGET_DIR", None)
        self.process = subprocess.Popen(
            [TOOLCHAIN / "rust-analyzer"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=package, env=environment
        )
        self.requests = 0

    def send(self, message: Message) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self) -> Message:
        assert self.process.stdout
        header = self.process.stdout.readline()
        if not header:
            sys.exit("error: rust-analyzer has ended")
        self.process.stdout.readline()
        message: Message = json.loads(self.process.stdout.read(int(header.split(b":")[1])))
        return message

    def request(self, method: str, params: Message) -> Any:
        self.requests += 1
        self.send({"id": self.requests, "method": method, "params": params})
        while "method" in (answer := self.receive()) or answer["id"] != self.requests:
            pass
        return answer.get("result")

    def start(self, package: Path) -> None:
        """Returns when the package is loaded and its derives can be expanded."""
        options = {"checkOnSave": False, "cachePriming": {"enable": False}}
        capabilities = {"experimental": {"serverStatusNotification": True}}
        self.request(
            "initialize", {"rootUri": package.as_uri(), "capabilities": capabilities, "initializationOptions": options}
        )
        self.send({"method": "initialized", "params": {}})
        while not (status := self.receive().get("params") or {}).get("quiescent"):
            pass
        if status["health"] != "ok":
            sys.exit(f"error: rust-analyzer says: {status.get('message')}")

    def type_of(self, source: Path, line: int, column: int) -> str:
        position = {"line": line, "character": column}
        hover = self.request("textDocument/hover", {"textDocument": {"uri": source.as_uri()}, "position": position})
        declaration = re.search(r"let \w+: (.+)", hover["contents"]["value"] if hover else "")
        return declaration[1] if declaration else "nothing"


def write_package() -> Path:
    """A package outside the workspace, so that the server loads nothing else."""
    package = ROOT / "target/editor"
    (package / "src").mkdir(parents=True, exist_ok=True)
    dependency = f"nanbox-core.path = '{ROOT}/nanbox-core'"
    (package / "Cargo.toml").write_text(
        f"[workspace]\n[package]\nname = 'user'\nedition = '2024'\n[dependencies]\n{dependency}\n"
    )
    shutil.copy(ROOT / "Cargo.lock", package)
    shutil.copy(ROOT / "tests/compile/everyday/hover.rs", package / "src/lib.rs")
    return package


def main() -> None:
    package = write_package()
    source, server = package / "src/lib.rs", Server(package)
    marks = [(line, mark) for line, text in enumerate(source.read_text().splitlines()) if (mark := MARK.search(text))]
    try:
        server.start(package)
        shown = [(mark, server.type_of(source, line, mark.start(1))) for line, mark in marks]
    finally:
        server.process.kill()
    wrong = [f"{mark[1]} is shown as {actual}, not {mark[2]}" for mark, actual in shown if actual != mark[2]]
    if wrong or not marks:
        sys.exit("error: " + "\n       ".join(wrong or ["no variable is marked"]))
    print(f"{len(marks)} variables have their types")


if __name__ == "__main__":
    main()
