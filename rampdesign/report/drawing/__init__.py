"""Drawings and charts as files of their own."""
