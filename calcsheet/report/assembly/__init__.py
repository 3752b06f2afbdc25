"""Prints each part of a report as its own PDF, and joins them into one with pages and links."""
