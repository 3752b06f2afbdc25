"""Expression trees go in; measured lines of HTML come out."""
