"""The accounts and fishery of any US county or state, estimated from the public statistics in data/."""
