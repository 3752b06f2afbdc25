"""The built-in design methods, written on the kit in `calcsheet.methods`. One package a method."""
