"""The solver's equations, a block a file, each with its derivatives. ``cge.system`` joins them.

A name that begins with ``d_`` is a derivative: of prices by their own log local price, of quantities by their own
industry's input, and otherwise by the unknowns that its shape names.
"""
