"""One cut in catch, through every model."""
