"""Outputs that may be shared without giving confidential landings away."""
