"""Typesets formulas as HTML, and breaks them into lines that fit the page."""
