"""Whom a signature is from, and when: trust anchors, purposes, revocation and timestamps."""
