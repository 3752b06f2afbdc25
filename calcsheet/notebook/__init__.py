"""Keeps a sheet right in Jupyter, where its cells can be edited and run again."""
