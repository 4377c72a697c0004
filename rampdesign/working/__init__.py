"""Arithmetic that is written once and runs three ways.

A formula is a plain Python expression. Given floats it checks one wall, given NumPy arrays it
checks a million, and given the terms of a recording `Sheet` it also yields its own symbols and
substituted numbers.
"""
