"""The database: its schema (`models`), connections, substance lookup and the SQL functions.

Importing this is quick: SQLModel comes only with `permea.db.models`.
"""

from .connection import connect
from .functions import FUNCTIONS, FunctionError
from .location import DatabaseError, database_path
from .substances import Register, UnknownSubstanceError

__all__ = [
    "FUNCTIONS",
    "DatabaseError",
    "FunctionError",
    "Register",
    "UnknownSubstanceError",
    "connect",
    "database_path",
]
