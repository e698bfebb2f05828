"""Proofs by the signs of polynomial factors, which are tried before any solver."""
