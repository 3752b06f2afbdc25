"""Turns a report's content into HTML, measured in the bundled fonts so that its lines fit."""
