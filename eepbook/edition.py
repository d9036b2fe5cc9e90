"""Tells workbooks whose formulas or catalogues differ. scripts/snapshot.py writes this file."""

EDITION = "vaffc54"
