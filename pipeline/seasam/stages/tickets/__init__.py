"""Landings by region, gear and species."""
