"""The declared formats of tables. The first that matches reads the sheet."""

from .declaration import TableFormat

TABLE_FORMATS: tuple[TableFormat, ...] = ()
