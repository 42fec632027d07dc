"""How large an edition's file may be."""

MAX_MEGABYTES = 30
MAX_PAGES = 400
