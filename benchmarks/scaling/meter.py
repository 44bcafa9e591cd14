"""Runs a command, and prints its wall seconds and peak bytes of memory. For Linux and macOS.

A process starts with its parent's peak as its own, so this small one stands in between.
"""

import resource
import subprocess
import sys
import time

if __name__ == "__main__":
    began = time.perf_counter()
    status = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL).returncode
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    print(time.perf_counter() - began, peak if sys.platform == "darwin" else 1024 * peak)
    sys.exit(status)
