"""Requests and responses: the routes, and what stands before and around them."""
