"""The pieces from which `permscape code` puts a module together.

A piece is a statement at the top level, with the comment above it. It brings along every piece whose name its code
uses, so a local variable must not share a piece's name.
"""
