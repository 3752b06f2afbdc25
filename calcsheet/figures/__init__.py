"""Draws the figures of a sheet from its values, as `Drawing`s at most 110 mm wide."""
