"""Starts the given pvserver command on a free loopback port, and runs a client against it."""

import socket
import subprocess
import sys

divider = sys.argv.index("--client")
with socket.socket() as probe:
    probe.bind(("127.0.0.1", 0))
    port = str(probe.getsockname()[1])

command = sys.argv[1:divider] + ["--server-port=" + port, "--hostname=localhost"]
with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
    try:
        assert any("Accepting connection" in line for line in server.stdout), "pvserver ended"
        subprocess.run(sys.argv[divider + 1:] + [port], check=True, timeout=240)
    finally:
        server.terminate()
