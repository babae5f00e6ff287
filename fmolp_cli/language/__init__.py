"""The expression language: text to syntax, and syntax to arrays of terms."""
