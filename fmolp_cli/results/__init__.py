"""What the commands find, as typed values. Each result's `to_dict` is its JSON document."""
