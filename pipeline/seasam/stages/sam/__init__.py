"""The ledger, and the balanced SAM."""
