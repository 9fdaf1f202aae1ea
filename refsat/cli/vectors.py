"""Write the golden vectors, as the reference gives them now, into a folder."""

import argparse
from pathlib import Path

from refsat.api.vectors import vector_files
from refsat.formats.files import writing


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="it is made if need be")


def run(args: argparse.Namespace) -> int:
    args.folder.mkdir(parents=True, exist_ok=True)  # A bad name is refused before the long work.
    files = vector_files()
    for name, data in files.items():
        (args.folder / name).parent.mkdir(parents=True, exist_ok=True)
        with writing(args.folder / name) as stream:
            stream.write(data)
    print(f"Wrote {len(files)} files. Start at {args.folder / 'vectors.json'}.")
    return 0
