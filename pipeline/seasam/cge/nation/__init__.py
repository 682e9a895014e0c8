"""Regions that trade, share workers and owners, and are solved together. Each is the one-region model, unchanged.

What a region takes as given, the others now set: the price of its imports, the demand for its exports, the income
that its people earn elsewhere, and what labor and capital could earn there.
"""
