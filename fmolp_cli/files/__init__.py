"""Reading the files that people save: text, tables and existing models; and writing models."""
