"""One renderer to a file. None of them knows a method, or one kind of result from another."""
