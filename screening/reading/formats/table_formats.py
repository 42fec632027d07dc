"""The declared formats of tables. The first that matches reads the sheet."""

from .aquo_csv import AQUO_CSV
from .assessed import ASSESSED
from .declaration import TableFormat
from .foreign import FOREIGN
from .gar_csv import GAR_CSV
from .numbered import NUMBERED

TABLE_FORMATS: tuple[TableFormat, ...] = (GAR_CSV, AQUO_CSV, *FOREIGN, ASSESSED, NUMBERED)
