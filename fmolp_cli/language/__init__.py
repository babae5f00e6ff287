"""The expression language. Text is parsed to syntax, bound to a tree, and evaluated to arrays of terms."""
