"""A block as the records that pmxl_blocks.bas draws, in order. Rows and columns count from 1."""

from collections.abc import Iterator

from pmxl.workbooks.block import Block, Entry, Format

RECORD_LENGTH = 10
_NO_FILL = -1


def block_fields(block: Block | None) -> list[object]:
    """Return the block's rows and columns, then its records, each padded to the same length."""
    if block is None:
        return [0, 0]
    padded = ([*record, *[""] * (RECORD_LENGTH - len(record))] for record in _records(block))
    return [block.rows, len(block.widths), *(field for record in padded for field in record)]


def _records(block: Block) -> Iterator[tuple[object, ...]]:
    for column, width in enumerate(block.widths, 1):
        yield "width", column, width
    if plot := block.plot:
        yield "sheet", plot.name
        for entry in plot.workings:
            yield "working", *_place(entry), entry.content, entry.is_array
    for entry in block.entries:
        yield "entry", *_place(entry), entry.content, entry.is_array
    for look in block.formats:
        fill = _colour(look.fill) if look.fill else _NO_FILL
        yield "format", *_place(look), look.number, _colour(look.colour), fill, look.bold, look.layout
    if plot:
        yield "plot", plot.row + 1, plot.column + 1, *plot.points
        for line in plot.lines:
            yield "line", line.name, line.x, line.y, line.look, _colour(line.colour)
        # A chart has no axes until it has a series.
        yield "axis", 1, plot.titles[1], *plot.ends[:2]
        yield "axis", 2, plot.titles[2], *plot.ends[2:]
        yield "title", plot.titles[0]


def _place(part: Entry | Format) -> tuple[int, int, int, int]:
    return part.row + 1, part.column + 1, part.rows, part.columns


def _colour(code: str) -> int:
    return int.from_bytes(bytes.fromhex(code[1:]), "little")
