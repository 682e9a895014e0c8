"""The contracts, the database, the handover files and the manifest."""
