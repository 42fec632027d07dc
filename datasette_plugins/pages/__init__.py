"""The data of each page. Its route and parameters are declared in `api/pages.py`."""
