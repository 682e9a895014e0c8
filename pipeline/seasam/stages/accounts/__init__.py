"""Regional accounts: a team's exports, or stand-ins from public statistics."""
