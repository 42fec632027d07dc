"""The JSON API as declarations, from which the routes, /openapi.json and the manual's list are all made."""
