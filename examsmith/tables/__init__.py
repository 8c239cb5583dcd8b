"""Reading text files and tables as people and their spreadsheets save them."""

from examsmith.tables.cells import Row, heading, id_stem, tidy, tidy_id
from examsmith.tables.mapping import ColumnMap
from examsmith.tables.table import Fit, Table, read_table
from examsmith.tables.text import read_text

__all__ = ["ColumnMap", "Fit", "Row", "Table", "heading", "id_stem", "read_table", "read_text", "tidy", "tidy_id"]
