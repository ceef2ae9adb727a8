"""Renders printed pages as PNG for a developer: ``python -m pmxl.workbooks.kit.pictures FILE DIR``.

Needs LibreOffice and pdftoppm.
"""

import argparse
import subprocess
import tempfile
from pathlib import Path

MAX_PAGES = 40


def render(workbook: bytes, folder: Path, stem: str) -> list[Path]:
    """Write the first pages of a workbook as STEM-1.png and so on, in place of earlier ones."""
    folder.mkdir(parents=True, exist_ok=True)
    pattern = f"{stem}-[0-9]*.png"
    for old in folder.glob(pattern):
        old.unlink()
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch, f"{stem}.xlsx")
        source.write_bytes(workbook)
        profile = f"-env:UserInstallation={Path(scratch, 'profile').as_uri()}"
        pdf = f'pdf:calc_pdf_Export:{{"PageRange":{{"type":"string","value":"1-{MAX_PAGES}"}}}}'
        for command in (
            ["soffice", profile, "--headless", "--convert-to", pdf, "--outdir", scratch, str(source)],
            ["pdftoppm", "-png", "-r", "96", str(source.with_suffix(".pdf")), str(folder / stem)],
        ):
            subprocess.run(command, check=True, capture_output=True, timeout=300)
    return sorted(folder.glob(pattern))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Render a workbook's printed pages as PNG.")
    parser.add_argument("file", type=Path)
    parser.add_argument("folder", type=Path)
    options = parser.parse_args()
    print(*render(options.file.read_bytes(), options.folder, options.file.stem), sep="\n")
