"""The benchmark. It prints the tables of docs/performance.md, and draws its plot."""

import argparse

import against_peers
import growth
import process
import through_python

PARTS = {
    "peers": against_peers.report,
    "process": process.report,
    "growth": growth.report,
    "python": through_python.report,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS, action="append", help="run just this part")
    for part in parser.parse_args().only or PARTS:
        PARTS[part]()
