"""One folder for each file in rules/."""
